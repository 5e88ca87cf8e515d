#lang sicp
;;; The line above selects (inline-scheme sicp). This program redefines names that check.scm needs,
;;; so it has a `check` of its own.

(define checks 0)

(define-syntax check
  (syntax-rules (=>)
    ((_ expression => expected)
     (let ((got expression))
       (if (equal? got 'expected) (set! checks (+ checks 1)) (error "wrong:" 'expression got))))))

(define (complaint thunk)
  (guard (raised (#t (condition/report-string raised))) (thunk)))

;;; The book's names

(check (list (inc 1) (dec 1) (1+ 1) (-1+ 1) (cube 2) (identity 3)) => (2 0 2 0 8 3))
(check (list nil null true false (false? #f) (false? '()) ()) => (() () #t #f #t #f ()))
(check (eq? (void 1) (if #f #f)) => #t)
(check (list (exact-integer? (runtime)) (inexact? (real-time)) (exact? (current-time))) => (#t #t #t))
(check (list (random 1) (inexact? (random 1.0))) => (0 #t))
(check (eval '(* 2 3) user-initial-environment) => 6)
(check (eval '(* 2 3) system-global-environment) => 6)
(check (begin (put 'add '(a b) 1) (put-coercion 'a 'b 2) (2d-put! 'a 'b 3) (get 'a 'b)) => #f)
(check (list (get 'add (list 'a 'b)) (get-coercion 'a 'b) (2d-get 'a 'b)) => (1 2 3))
(check (let ((x 2)) (parallel-execute (lambda () (set! x (* x x))) (lambda () (set! x (+ x 1)))) x) => 5)
(check (((make-serializer) -) 1) => -1)
(check (let* ((a (amb 1 2 3)) (b (amb 4 5))) (if (= (* a b) 10) (list a b) (amb))) => (2 5))

;;; Errors

(check (complaint (lambda () (error "no method:" 'add "x"))) => "no method: add \"x\"")
(check (complaint (lambda () (error 'add "no method" 1))) => "add: no method 1")
(check (complaint (lambda () (error 'add: "no method"))) => "add: no method")
(check (complaint (lambda () (error 'add "~a or ~s" "a" "b"))) => "add: a or \"b\"")
(check (complaint (lambda () (error 'add "about ~5" 1))) => "add: about ~5 1")
(check (complaint (lambda () (error 'oops))) => "oops")

;;; Streams

(define (from n) (cons-stream n (from (+ n 1))))

(check (let ((s (from 1))) (list (car s) (promise? (cdr s)) (car (force (cdr s))))) => (1 #t 2))
(check (list the-empty-stream stream-nil (stream-null? '()) (empty-stream? (from 1))) => (() () #t #f))
(check (list (stream-pair? (from 1)) (stream-pair? '(1))) => (#t #f))
(check (list (stream-first (stream-rest (from 1))) (stream-car (stream-cdr (from 1)))) => (2 2))
(check (stream->list (stream-head (stream-filter odd? (stream-map * (from 1) (from 1))) 3)) => (1 9 25))
(check (stream->list (stream-append (stream 1) (stream) (from 5)) 3) => (1 5 6))
(check (stream->list (cons-stream 1 (car 0)) 1) => (1))
(check (list (stream-ref (from 0) 1000) (car (stream-tail (from 0) 2))) => (1000 2))
(check (stream-length (list->stream '(a b))) => 2)
(check (with-output-to-string (lambda () (stream-for-each display (stream 1 2)))) => "12")
(check (complaint (lambda () (stream-cdr '()))) => "stream-cdr: expected a stream that is not empty, got ()")
(check (complaint (lambda () (stream-ref (from 0) -1)))
       => "stream-ref: expected a non-negative exact integer, got -1")
(check (complaint (lambda () (stream-head (stream 1) 2))) => "stream-head: the stream has fewer items than 2")

;;; MIT Scheme's syntax

(define ((adder a) . more) (apply + a more))
(define-integrable (double x) (* 2 x))
(define (valueless) (define unused 1))
(define level)
(set! level 1)
(define (current-level) level)

(check (eq? (valueless) (void)) => #t)
(check (list ((adder 1) 2 3) (double 2) ((named-lambda (f x) (* x x)) 3)) => (6 4 9))
(check (list (fluid-let ((level 2)) (current-level)) level) => (2 1))
(check (list (call-with-escape-continuation (lambda (k) (fluid-let ((level 3)) (k level)))) level) => (3 1))

;;; MIT Scheme's procedures

(check (map (lambda (make)
              (let ((table (make)))
                (hash-table/put! table (list 1) 'found)
                (hash-table/get table (list 1) 'lost)))
            (list make-equal-hash-table make-strong-eqv-hash-table make-eqv-hash-table make-eq-hash-table))
       => (found lost lost lost))
(check (let ((table (make-string-hash-table)))
         (hash-table/put! table "a" 1)
         (hash-table-set! table "b" 2)
         (hash-table/remove! table "a")
         (list (hash-table/count table) (hash-table/key-list table) (hash-table/datum-list table)))
       => (1 ("b") (2)))
(check (list (floor->exact 1.5) (ceiling->exact 1.5) (round->exact 2.5) (truncate->exact -1.5)) => (1 2 2 -1))
(check (list (exact-nonnegative-integer? -1) (exact-rational? 1/2)) => (#f #t))
(check (list (list-head '(1 2 3) 2) (sublist '(1 2 3) 1 2) (except-last-pair '(1 2))) => ((1 2) (2) (1)))
(check (list (fold-left list 0 '(1 2) '(a b)) (reduce-left - 0 '(5 1 1))) => (((0 1 a) 2 b) 3))
(check (list (make-initialized-list 2 inc) (subvector (make-initialized-vector 3 inc) 1 3)) => ((1 2) #(2 3)))
(check (del-assq 'a (del-assv 1 (del-assoc "b" '((a) (1) ("b") (c))))) => ((c)))
(check (list (string-head "abc" 1) (string-tail "abc" 1) (symbol-append 'a 'b) (symbol<? 'a 'b)) => ("a" "bc" ab #t))
(check (eq? (generate-uninterned-symbol) (generate-uninterned-symbol)) => #f)
(check (call-with-output-string (lambda (port) (write-line "a" port) (pp '(b) port))) => "\"a\"\n(b)\n")

;;; Standard names are the program's to define, in any order

(define (choice) (list (unless #f 'usual 'exceptional) (abs 1) (stream-ref (from 0) 2) (inc 1) mu))
(define (unless condition usual exceptional) (if condition exceptional usual))
(define (abs x) 'mine)
(define (inc n) 'mine)
(define mu 5)
(define underlying-apply apply)
(define (apply procedure . rest) (underlying-apply procedure (underlying-apply cons* rest)))

(check (choice) => (usual mine 2 mine 5))
(check (apply + 1 '(2)) => 3)

checks
