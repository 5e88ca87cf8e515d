;;; The syntax of SRFI 2.

(define-syntax and-let*
  (syntax-rules ()
    ((_ ()) #t)
    ((_ () first more ...) (let () first more ...))
    ((_ ((name value))) (let ((name value)) name))
    ((_ ((test))) test)
    ((_ ((name value) claw ...) body ...)
     (let ((name value)) (if name (and-let* (claw ...) body ...) #f)))
    ((_ ((test) claw ...) body ...) (if test (and-let* (claw ...) body ...) #f))
    ((_ ((part ...) claw ...) body ...)
     (syntax-error "expected `(name value)`, `(test)` or a name in `and-let*`, found" (part ...)))
    ((_ (name claw ...) body ...) (and-let* ((name) claw ...) body ...))))
