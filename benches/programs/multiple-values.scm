;;; Multiple values: from a recursion, from a loop, and from a division.
(import (scheme base) (scheme read) (scheme write))

(define (divide items pivot)
  (if (null? items)
      (values '() '())
      (let-values (((low high) (divide (cdr items) pivot)))
        (if (< (car items) pivot)
            (values (cons (car items) low) high)
            (values low (cons (car items) high))))))

(define (summarize items)
  (let loop ((items items) (count 0) (sum 0))
    (if (null? items) (values count sum) (loop (cdr items) (+ count 1) (+ sum (car items))))))

(define items (do ((i 0 (+ i 1)) (items '() (cons (remainder (* i 17) 61) items))) ((= i 60) items)))

(define (score n)
  (let*-values (((laps pivot) (floor/ n 61))
                ((low high) (divide items pivot))
                ((count sum) (summarize low)))
    (+ laps count sum (length high))))

(define count (read))
(write (do ((n 0 (+ n 1)) (total 0 (+ total (score n)))) ((= n count) total)))
(newline)
