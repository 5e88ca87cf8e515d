;;; R7RS 6.12: environments and evaluation, and `load` from 6.14.

(import (scheme base) (scheme eval) (scheme file) (scheme load) (scheme repl) (scheme time)
        (scheme write)
        (only (scheme r5rs) null-environment scheme-report-environment))
(include "../check.scm")

(define base (environment '(scheme base)))

(check (eval '(* 6 7) base) => 42)
(check (map (lambda (datum) (eval datum base)) '(1/2 "text" #\a #(1 x) #u8(1) #t '(a . b)))
       => '(1/2 "text" #\a #(1 x) #u8(1) #t (a . b)))
(check ((eval '(lambda (f x) (f (f x))) base) list 0) => '((0)))
(check (call-with-values (lambda () (eval '(values 1 2) base)) list) => '(1 2))
(check (eval '(let-syntax ((twice (syntax-rules () ((_ e) (list e e))))) (twice 1)) base) => '(1 1))

;;; An environment has what it imports, and nothing of the caller's.
(check (eval '(b:car (b:quote (1))) (environment '(prefix (only (scheme base) car quote) b:))) => 1)
(check (eval '(char-upcase (string-ref "a" 0)) (environment '(scheme base) '(scheme char))) => #\A)
(check (eval 1 (environment)) => 1)
(check-error (eval '(char-upcase #\a) base))
(check-error (eval 'check-count base))
(check-error (let ((local 1)) (eval 'local base)))
(check-error (environment '(no such library)))
(check-error (environment 'base))

(check (eval '(exact->inexact 1/2) (scheme-report-environment 5)) => 0.5)
(check ((eval '(lambda (add) (if #t (add 1 2))) (null-environment 5)) +) => 3)
(check-error (eval '(+ 1 2) (null-environment 5)))
(check-error (scheme-report-environment 4))
(check-error (null-environment 'five))

;;; Definitions last in the interaction environment.
(eval '(define evaluated-total 1) (interaction-environment))
(eval '(define-syntax evaluated-add! (syntax-rules () ((_ n) (set! evaluated-total (+ evaluated-total n)))))
      (interaction-environment))
(check (eval '(begin (evaluated-add! 4) evaluated-total) (interaction-environment)) => 5)

;;; Control passes through eval.
(check (guard (raised (#t raised)) (eval '(raise 'up) base)) => 'up)
(check (call/cc (lambda (k) ((eval '(lambda (out) (+ 1 (out 'left))) base) k))) => 'left)
(check (let* ((passes 0) (k (eval '(call/cc values) base)))
         (set! passes (+ passes 1))
         (if (< passes 3) (k k) passes))
       => 3)
(check (let ((port (open-output-string)))
         (parameterize ((current-output-port port)) (eval '(write-string "in") base))
         (get-output-string port))
       => "in")
(check (guard (condition (#t (error-object? condition))) (eval '(if) base)) => #t)
(check-error (eval '(car 1) base))
(check-error (eval 1 'not-an-environment))

(check-report)
