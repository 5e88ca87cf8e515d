;;; Searching and splitting: a text is cut into lines and fields, and searched to its end.
(import (scheme base) (scheme read) (scheme write))
(cond-expand
  (guile (import (only (guile) string-contains string-join string-split)))
  (else (import (only (inline-scheme default) string-contains string-join string-split))))

(define (table size)
  (do ((index 0 (+ index 1))
       (lines '() (cons (string-append "item,λ," (number->string (* index 7)) ",needle") lines)))
      ((= index size) (string-join lines "\n"))))

(define (fields text)
  (do ((lines (string-split text #\newline) (cdr lines))
       (total 0 (+ total (length (string-split (car lines) #\,)))))
      ((null? lines) total)))

(define (occurrences text pattern)
  (let loop ((start 0) (total 0))
    (let ((found (string-contains text pattern start)))
      (if found (loop (+ found 1) (+ total 1)) total))))

(define rounds (read))
(define size (read))
(define text (table size))
;; Each place here nearly matches.
(define monotony (make-string (* 10 size) #\a))
(define near-miss (string-append (make-string 20 #\a) "b"))
(write (do ((done 0 (+ done 1))
            (total 0 (+ total (fields text) (occurrences text "7,needle") (occurrences monotony near-miss))))
           ((= done rounds) total)))
(newline)
