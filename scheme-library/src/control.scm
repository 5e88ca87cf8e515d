;;; Multiple values, and the dynamic state: winds, exception handlers and parameters.
;;;
;;; The machine keeps each of the three in a register that a continuation captures and restores.
;;; Several values travel as one object, so a variable can hold whatever a thunk returns.

(define (call-with-values producer consumer)
  (%apply-values consumer (producer)))

;;; Winds

(define (dynamic-wind before thunk after)
  (require-procedure before)
  (require-procedure thunk)
  (require-procedure after)
  (before)
  (let ((outer (%winds)))
    (%set-rewinder! rewind)
    (%set-winds!
     (cons (%record 'wind (+ (wind-depth outer) 1) before after (%handler) (%parameters)) outer))
    (let ((result (thunk)))
      (%set-winds! outer)
      (after)
      result)))

(define (wind-depth winds)
  (if (null? winds) 0 (%record-ref (car winds) 'wind 0 'dynamic-wind)))

;; Leaves and enters extents until the winds are `target`. Depths say which side is the farther
;; from the common tail, so only the extents that are crossed are visited.
(define (rewind target)
  (let ((here (%winds)))
    (cond ((eq? here target))
          ((> (wind-depth here) (wind-depth target))
           (%set-winds! (cdr here))
           (call-beside-wind (car here) (%record-ref (car here) 'wind 2 'dynamic-wind))
           (rewind target))
          (else
           (rewind (cdr target))
           (call-beside-wind (car target) (%record-ref (car target) 'wind 1 'dynamic-wind))
           (%set-winds! target)))))

;; Calls `thunk` with the handler and parameters of the `dynamic-wind` call that made `wind`.
(define (call-beside-wind wind thunk)
  (call-with-handler (%record-ref wind 'wind 3 'dynamic-wind)
                     (lambda ()
                       (call-with-parameters (%record-ref wind 'wind 4 'dynamic-wind) thunk))))

;;; Exceptions

(define (call-with-handler handler thunk)
  (let ((outer (%handler)))
    (%set-handler! handler)
    (let ((result (thunk)))
      (%set-handler! outer)
      result)))

;; An installed handler takes the condition and the manner of the raise: #f from `raise`, #t from
;; `raise-continuable`, or `declined` from a guard that had no clause for what `raise` gave it.
(define-syntax installed-handler
  (syntax-rules ()
    ((_ outer (condition manner) body ...)
     (lambda (condition manner)
       (call-with-handler
        outer
        (lambda ()
          (let ((result (begin body ...)))
            (if manner
                result
                (error "exception handler returned from a non-continuable raise of" condition)))))))))

(define (with-exception-handler handler thunk)
  (require-procedure handler)
  (require-procedure thunk)
  (let ((outer (%handler)))
    (call-with-handler (installed-handler outer (condition manner) (handler condition)) thunk)))

;; This alone reaches the handlers outside a call from Rust. All else goes back to Rust as an error.
(define (raise-continuable condition)
  (let ((handler (%continuable-handler)))
    (if handler (handler condition #t) (raise condition))))

;; Offers the current handler a condition that a guard has no clause for.
(define (decline condition manner)
  (cond ((eq? manner #t) (raise-continuable condition))
        ((procedure? (%handler)) ((%handler) condition 'declined))
        (else (raise condition))))

;; `clauses` runs outside the body's extent. Its second argument is a thunk that goes back to the
;; point of the raise, and offers the condition to the outer handler from there. There is no way
;; back into a call from Rust, so then the condition is raised where the guard is.
(define (%guard body clauses)
  (let* ((outer (%handler))
         (run (%run-number))
         (outcome
          ;; Only the handler holds `leave`, and it is out of reach once the body has returned.
          (%call-with-escape
           (lambda (leave)
             (call-with-handler
              (installed-handler outer (condition manner)
                (call-with-current-continuation
                 (lambda (go-back)
                   (leave (%record 'caught condition (and (eq? run (%run-number)) go-back)))))
                (decline condition manner))
              body)))))
    (if (%record? outcome 'caught)
        (let ((condition (%record-ref outcome 'caught 0 'guard))
              (go-back (%record-ref outcome 'caught 1 'guard)))
          (clauses condition (lambda () (if go-back (go-back #f) (raise condition)))))
        outcome)))

;;; Parameters

(define make-parameter
  (case-lambda
    ((value) (%make-parameter value #f #f))
    ((value converter) (%make-parameter (converter value) converter convert-and-set!))))

(define (convert-and-set! parameter value)
  (%set-parameter! parameter ((%parameter-converter parameter) value)))

(define (call-with-parameters bindings thunk)
  (let ((outer (%parameters)))
    (%set-parameters! bindings)
    (let ((result (thunk)))
      (%set-parameters! outer)
      result)))

(define-syntax with-binding
  (syntax-rules ()
    ((_ parameter setting bindings)
     (let* ((key (%parameter-key parameter))
            (converter (%parameter-converter parameter))
            (value (if converter (converter setting) setting)))
       (cons (cons key value) (if (assq key bindings) (without-binding key bindings) bindings))))))

(define (%parameterize parameters settings thunk)
  (let loop ((parameters parameters) (settings settings) (bindings (%parameters)))
    (if (null? parameters)
        (call-with-parameters bindings thunk)
        (loop (cdr parameters)
              (cdr settings)
              (with-binding (car parameters) (car settings) bindings)))))

(define (%parameterize-one parameter setting thunk)
  (let ((bindings (%parameters)))
    (call-with-parameters (with-binding parameter setting bindings) thunk)))

;; Dropping the shadowed binding keeps look-ups quick under a recursive `parameterize`.
(define (without-binding key bindings)
  (if (eq? (car (car bindings)) key)
      (cdr bindings)
      (cons (car bindings) (without-binding key (cdr bindings)))))
