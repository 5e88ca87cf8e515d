;;; SRFI 64: tests. `language/testing.rs` has what a failure does to a run.

(import (scheme base) (srfi 64))
(include "../check.scm")

;; What `observe` makes of the runner at the end of each check.
(define (observed observe thunk)
  (let ((runner (test-runner-null)))
    (test-runner-aux-value! runner '())
    (test-runner-on-test-end!
     runner
     (lambda (runner)
       (test-runner-aux-value! runner (cons (observe runner) (test-runner-aux-value runner)))))
    (test-with-runner runner (thunk))
    (reverse (test-runner-aux-value runner))))

(define-syntax check-kinds
  (syntax-rules ()
    ((_ kinds form ...) (check (observed test-result-kind (lambda () form ...)) => 'kinds))))

(check-kinds (pass fail fail) (test-assert 0) (test-assert "named" #f) (test-assert (car 5)))
(check-kinds (pass fail fail pass) (test-eq 'a 'a) (test-eqv 1 1.0) (test-equal (car 5) 1)
  (test-equal "a" "a"))
(check-kinds (pass fail fail) (test-approximate 1 1.05 0.1) (test-approximate 1 2 0.1)
  (test-approximate 1 +nan.0 9))
(check-kinds (pass fail pass fail)
  (test-error (raise 1)) (test-error #t 1) (test-error "typed" symbol? (raise 'a))
  (test-error symbol? (raise 1)))
(check-kinds (xfail xpass fail) (test-expect-fail 2) (test-assert #f) (test-assert #t)
  (test-assert #f))
(check-kinds (pass skip skip pass)
  (test-skip (test-match-any "b" (test-match-all (test-match-nth 2 2) (test-match-name "c"))))
  (for-each (lambda (name) (test-assert name #t)) '("a" "b" "c" "c")))
(check-kinds (skip pass) (test-group "inner" (test-skip "a") (test-assert "a" #t))
  (test-assert "a" #t))
(check-kinds () (test-skip "whole") (test-group "whole" (test-assert #f)))
(check-kinds (skip pass pass)
  (test-apply "b" (lambda () (test-assert "a" #t) (test-assert "b" #t)))
  (test-assert "a" #t))
(check (let ((steps '()))
         (guard (raised (#t (cons raised steps)))
           (test-with-runner (test-runner-null)
             (test-group-with-cleanup "tidy" (define oops 'raised) (raise oops)
                                      (set! steps '(cleaned))))))
       => '(raised cleaned))

(check (observed (lambda (runner)
                   (list (test-runner-test-name runner) (test-runner-group-path runner)
                         (test-runner-group-stack runner) (test-passed?)
                         (map (lambda (name) (test-result-ref runner name 'none))
                              '(expected-value actual-value source-form actual-error))))
                 (lambda () (test-group "a" (test-group "b" (test-eqv "sum" 3 (+ 1 1))))))
       => '(("sum" ("a" "b") ("b" "a") #f (3 2 (test-eqv 3 (+ 1 1)) none))))
(check (apply - (observed (lambda (runner) (test-result-ref runner 'source-line))
                          (lambda () (test-assert #t)
                                     (test-assert #t))))
       => -1)
(check (observed test-runner-test-name (lambda () (test-assert "outer" (test-assert "inner" #t))))
       => '("inner" "outer"))

(define runner (test-runner-null))
(define calls '())
(define (noting name) (lambda (runner . details) (set! calls (cons (cons name details) calls))))
(for-each (lambda (set-hook! name) (set-hook! runner (noting name)))
          (list test-runner-on-test-begin! test-runner-on-group-begin! test-runner-on-group-end!
                test-runner-on-bad-count! test-runner-on-bad-end-name! test-runner-on-final!)
          '(test begin end count name final))
(test-apply runner (lambda () (test-begin "a" 5) (test-assert #t) (test-group "b" (test-assert #f))
                     (test-end "z")))
(check (reverse calls)
       => '((begin "a" 5) (test) (begin "b" #f) (test) (end) (name "a" "z") (count 2 5) (end)
            (final)))

(define (counts)
  (map (lambda (count) (count runner))
       (list test-runner-pass-count test-runner-fail-count test-runner-xpass-count
             test-runner-xfail-count test-runner-skip-count)))
(check (counts) => '(1 1 0 0 0))
(test-runner-reset runner)
(check (counts) => '(0 0 0 0 0))
(test-result-set! runner 'a 1)
(test-result-set! runner 'b 2)
(test-result-remove runner 'a)
(check (test-result-alist runner) => '((b . 2)))
(test-result-clear runner)
(check (test-result-kind runner) => #f)

(check (map (lambda (hook) (hook (test-runner-create)))
            (list test-runner-on-test-begin test-runner-on-test-end test-runner-on-group-begin
                  test-runner-on-group-end test-runner-on-bad-count test-runner-on-bad-end-name
                  test-runner-on-final))
       => (list test-on-test-begin-simple test-on-test-end-simple test-on-group-begin-simple
                test-on-group-end-simple test-on-bad-count-simple test-on-bad-end-name-simple
                test-on-final-simple))
(test-runner-factory (lambda () runner))
(check (list (test-runner-current) (begin (test-begin "a") (test-runner-get))
             (begin (test-end) (test-runner-current)))
       => (list #f runner #f))
(test-runner-factory test-runner-simple)
(check (map test-runner? (list runner 5)) => '(#t #f))
(check (test-read-eval-string "(+ 3 4)") => 7)

(check-error (test-read-eval-string "1 2"))
(check-error (test-end) "test-end: there is no group to end: expected a `test-begin` first")
(check-error (test-skip 1) "test-skip: there is no test runner: call `test-begin` first")
(check-error (test-with-runner 5 1))

(check-report)
