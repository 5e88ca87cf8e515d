(define-library (local shapes)
  (import (scheme base))
  (export area)
  (begin (define (area side) (* side side))))
