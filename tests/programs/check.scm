;;; The checks of a self-checking program, which includes this file and ends in `(check-report)`.
;;; It needs `(scheme base)`, and `(scheme complex)` too where `check-close` is used.

(import (only (scheme process-context) get-environment-variable))

;; A big size, cut down when the collector runs at every chance.
(define (check-size size)
  (if (get-environment-variable "INLINE_SCHEME_GC_STRESS") (quotient size 100) size))

(define check-count 0)
(define check-failures '())

;; `judge` gets whether the thunk raised, and its value or condition. It gives #f for a pass, and
;; otherwise what was expected.
(define (check-run form thunk judge)
  (let* ((outcome (guard (condition (#t (cons #t condition))) (cons #f (thunk))))
         (raised? (car outcome))
         (got (cdr outcome))
         (complaint (judge raised? got)))
    (set! check-count (+ check-count 1))
    (when complaint
      (set! check-failures
            (cons (append (list form (if raised? 'raised 'gave) (check-describe got)) complaint)
                  check-failures)))))

(define (check-describe value)
  (if (error-object? value)
      (cons (error-object-message value) (error-object-irritants value))
      value))

(define (check-value form thunk same? expected)
  (check-run form thunk
             (lambda (raised? got)
               (and (or raised? (not (same? got expected))) (list 'expected expected)))))

(define (check-raises form thunk)
  (check-run form thunk (lambda (raised? got) (and (not raised?) '(expected an error)))))

;; Within nine digits. A NaN is close to a NaN, and an infinity only to itself.
(define (check-near form thunk size expected)
  (define (nan? z) (not (= z z)))
  (define (close? got expected)
    (and (number? got)
         (or (= got expected)
             (and (nan? got) (nan? expected))
             (< (size (- got expected)) (* 1e-9 (max 1 (size expected)))))))
  (check-value form thunk close? expected))

(define-syntax check
  (syntax-rules (=>)
    ((_ expression => expected) (check-value 'expression (lambda () expression) equal? expected))))

(define-syntax check-close
  (syntax-rules ()
    ((_ expression expected) (check-near 'expression (lambda () expression) magnitude expected))))

(define-syntax check-error
  (syntax-rules ()
    ((_ expression) (check-raises 'expression (lambda () expression)))
    ((_ expression message)
     (check-run 'expression
                (lambda () expression)
                (lambda (raised? got)
                  (and (not (and raised?
                                 (error-object? got)
                                 (equal? (error-object-message got) message)))
                       (list 'expected message)))))))

;; The number of checks, or an error that lists the failures.
(define (check-report)
  (if (null? check-failures)
      check-count
      (apply error "checks failed:" (reverse check-failures))))
