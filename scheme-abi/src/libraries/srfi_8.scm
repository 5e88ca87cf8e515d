;;; The syntax of SRFI 8.

(define-syntax receive
  (syntax-rules ()
    ((_ formals expression first more ...)
     (let-values ((formals expression)) first more ...))))
