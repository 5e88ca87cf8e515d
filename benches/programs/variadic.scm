;;; Rest arguments and `apply`: procedures that wrap others, and that take any number of values.
(import (scheme base) (scheme read) (scheme write))

(define calls 0)
(define (counted procedure)
  (lambda arguments
    (set! calls (+ calls 1))
    (apply procedure arguments)))

(define (largest first . rest)
  (if (null? rest) first (max first (apply largest rest))))
(define (scale n . options) (* n (if (null? options) 2 (car options))))

(define add (counted +))
(define widest (counted largest))

(define count (read))
(write (do ((i 0 (+ i 1))
            (total 0 (add total (widest 3 (remainder i 11) 5 1 4) (scale i) (apply scale i '(3)))))
           ((= i count) (list total calls))))
(newline)
