;;; The syntax of SRFI 26.

(define-syntax cut
  (syntax-rules ()
    ((_ procedure operand ...) (%cut #f (procedure operand ...) () () ()))))

(define-syntax cute
  (syntax-rules ()
    ((_ procedure operand ...) (%cut #t (procedure operand ...) () () ()))))

;; Moves the parts one by one into the call, gathering a parameter for each slot and, if the
;; first operand is #t, a binding for each expression.
(define-syntax %cut
  (syntax-rules (<> <...>)
    ((_ early? () bindings parameters call)
     (let bindings (lambda parameters call)))
    ((_ early? (<...>) bindings (parameter ...) (procedure operand ...))
     (let bindings (lambda (parameter ... . others) (apply procedure operand ... others))))
    ((_ early? (<...> . parts) bindings parameters call)
     (syntax-error "`<...>` must be the last operand of `cut` or `cute`"))
    ((_ early? (<> . parts) bindings (parameter ...) (done ...))
     (%cut early? parts bindings (parameter ... slot) (done ... slot)))
    ((_ #t (part . parts) (binding ...) parameters (done ...))
     (%cut #t parts (binding ... (value part)) parameters (done ... value)))
    ((_ #f (part . parts) bindings parameters (done ...))
     (%cut #f parts bindings parameters (done ... part)))))
