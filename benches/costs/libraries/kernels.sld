;; What the hot loops beside this file call.
(define-library (kernels)
  (import (scheme base))
  (export make-point point-x point-y set-point-x! damp blend fib total tally!)
  (begin
    (define-record-type point (make-point x y) point? (x point-x set-point-x!) (y point-y))

    (define (damp speed) (* speed 0.999))
    (define (blend from to share) (+ from (* share (- to from))))

    (define (fib n)
      (cond ((< n 0) (error "negative:" n))
            ((< n 2) n)
            (else (+ (fib (- n 1)) (fib (- n 2))))))

    (define total 0)
    (define calls 0)
    (define (tally! amount)
      (set! calls (+ calls 1))
      (set! total (+ total amount)))))
