(define-library (srfi 145)
  (export assume)
  (import (scheme base))
  (begin
    (define-syntax assume
      (syntax-rules ()
        ((_ test message ...) (or test (error "assume: this is false:" 'test message ...)))))))
