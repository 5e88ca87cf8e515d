(define-library (srfi 31)
  (export rec)
  (import (scheme base))
  (begin
    (define-syntax rec
      (syntax-rules ()
        ((_ (name . formals) body ...) (rec name (lambda formals body ...)))
        ((_ name value) (let () (define name value) name))))))
