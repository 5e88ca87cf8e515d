;;; As in Racket, a check that fails says so on the error port, and the program goes on.

(define-library (rackunit)
  (export check check-equal? check-eqv? check-eq? check-not-equal? check-not-eq? check-= check-within
          check-true check-false check-not-false check-pred check-exn check-not-exn exn:fail?
          test-case test-begin test-suite run-tests)
  (import (inline-scheme default))
  (begin
    (define failures 0)

    (define (expect holds? name message . operands)
      (unless holds?
        (set! failures (+ failures 1))
        (parameterize ((current-output-port (current-error-port)))
          (display "FAILURE: ")
          (write (cons name operands))
          (for-each (lambda (text) (display " ") (display text)) message)
          (newline))))

    (define-syntax define-check
      (syntax-rules ()
        ((_ (name operand ...) test)
         (define (name operand ... . message) (expect test 'name message operand ...)))))

    (define (near? this that tolerance)
      (cond ((and (number? this) (number? that)) (<= (magnitude (- this that)) tolerance))
            ((and (pair? this) (pair? that))
             (and (near? (car this) (car that) tolerance) (near? (cdr this) (cdr that) tolerance)))
            (else (equal? this that))))

    (define (exn:fail? value) (error-object? value))

    (define-check (check compare actual expected) (compare actual expected))
    (define-check (check-equal? actual expected) (equal? actual expected))
    (define-check (check-eqv? actual expected) (eqv? actual expected))
    (define-check (check-eq? actual expected) (eq? actual expected))
    (define-check (check-not-equal? actual other) (not (equal? actual other)))
    (define-check (check-not-eq? actual other) (not (eq? actual other)))
    (define-check (check-= actual expected tolerance) (near? actual expected tolerance))
    (define-check (check-within actual expected tolerance) (near? actual expected tolerance))
    (define-check (check-true value) (eq? value #t))
    (define-check (check-false value) (not value))
    (define-check (check-not-false value) value)
    (define-check (check-pred test value) (test value))
    (define-check (check-exn test thunk) (guard (raised (#t (test raised))) (thunk) #f))
    (define-check (check-not-exn thunk) (guard (raised (#t #f)) (thunk) #t))

    (define-syntax test-begin
      (syntax-rules ()
        ((_ form ...) (let () form ... (if #f #f)))))

    (define-syntax test-case
      (syntax-rules ()
        ((_ name form ...) (test-begin form ...))))

    (define-syntax test-suite
      (syntax-rules ()
        ((_ name form ...) (lambda () (test-begin form ...)))))

    ;; Gives the count of the suite's failures.
    (define (run-tests suite . verbosity)
      (let ((before failures))
        (suite)
        (- failures before)))))
