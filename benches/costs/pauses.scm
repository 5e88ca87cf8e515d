;;; Keeps replacing the small lists in a vector, and prints the longest wait in microseconds.
(import (scheme base) (scheme read) (scheme time) (scheme write))

(define slots (read))
(define table (make-vector slots '()))

(define (replace! step)
  (vector-set! table (remainder (* step 7919) slots) (list step step step step)))

(define (longest-wait steps)
  (let loop ((step 0) (before (current-jiffy)) (longest 0))
    (if (>= step steps)
        longest
        (do ((next step (+ next 1)))
            ((= next (+ step 100))
             (let ((now (current-jiffy))) (loop next now (max longest (- now before)))))
          (replace! next)))))

(write (quotient (* (longest-wait (* 4 slots)) 1000000) (jiffies-per-second)))
(newline)
