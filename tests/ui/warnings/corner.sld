(define-library (corner)
  (export good bad)
  (import (scheme base))
  (begin
    (define (good) 1)
    (define (bad) (missing (good 1)))))
