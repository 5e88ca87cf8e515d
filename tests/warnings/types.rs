use crate::{is_silent, warns};
use scheme_compiler::lints::Group::Types;

#[test]
fn a_built_in_gets_the_wrong_type() {
    warns(
        Types,
        &[
            ("(car «5»)", "`car` expects a pair, but this is a number"),
            ("(car «'()»)", "but this is the empty list"),
            (r#"(+ «"a"» 1)"#, "`+` expects a number, but this is a string"),
            ("(+ 1 «(display 1)»)", "the unspecified value"),
            ("(vector-ref (vector 1) «-1»)", "but this is a negative or inexact integer"),
            ("(even? «2.5»)", "a number that is not an integer"),
            (r#"(string-append "a" «(+ 1 2)»)"#, "expects a string"),
            ("(length «(vector 1)»)", "expects a list"),
            ("(map car «5»)", "expects a list"),
            ("(filter «'(1)» (list 1))", "expects a procedure"),
            ("(apply «5» '())", "expects a procedure"),
            ("(define (f . rest) (+ «rest» 1))", "but this is a list"),
        ],
    );
}

#[test]
fn values_are_followed() {
    warns(
        Types,
        &[
            ("(define x 5) (car «x»)", "the value comes from here"),
            ("(let* ((x 5) (y x)) (car «y»))", "a number"),
            ("(define x 5) (define (f) (car «x»))", "a number"),
            ("(define (f x) (if (string? x) (+ «x» 1) 0))", "this test shows its type"),
            ("(define (f x) (if (pair? x) 0 (car «x»)))", "something other than a pair"),
            ("(define (f x) (if (not (null? x)) 0 (car «x»)))", "the empty list"),
            ("(define (f x y) (if (and (char? x) y) (+ «x» 1) 0))", "a character"),
            (
                "(define (f x) (if (or (char? x) (string? x)) (+ «x» 1) 0))",
                "a character or a string",
            ),
            ("(define (f x) (unless (string? x) (error \"no\")) (+ «x» 1))", "a string"),
            ("(define (f x) (car x) (+ «x» 1))", "this call has returned"),
            ("(define (f x) (let ((ok (symbol? x))) (if ok (car «x») 0)))", "a symbol"),
            ("(define (f c) (car «(if c 1 \"a\")»))", "a number or a string"),
            ("(define n 0) (set! n (+ n 1)) (car «n»)", "a number"),
            ("(define (name) \"a\") (+ «(name)» 1)", "a string"),
            ("(define (adder n) (lambda (x) (+ x n))) ((adder 1) «'a»)", "expects a number"),
            (
                "(define (word? x) (or (symbol? x) (string? x))) (define (f x) (and (word? x) (- «x»)))",
                "a string or a symbol",
            ),
        ],
    );
}

#[test]
fn a_procedure_needs_what_its_body_always_needs() {
    warns(
        Types,
        &[
            ("(define (f x) (* x x)) (f «\"a\"»)", "this needs a number"),
            (
                "(define (f x) (g x)) (define (g x) (h x)) (define (h x) (car x)) (f «5»)",
                "`f` expects a pair",
            ),
            (
                "(define (size l) (if (null? l) 0 (+ 1 (size (cdr l))))) (size «5»)",
                "expects a list",
            ),
            ("(define (twice f) (f (f 1))) (twice «2»)", "expects a procedure"),
            ("(define f (case-lambda ((a) (car a)) ((a b) (+ a b)))) (f 1 2) (f «1»)", "a pair"),
        ],
    );
}

#[test]
fn records_have_their_types() {
    let types = "(define-record-type point (make-point x) point? (x point-x set-point-x!))
                 (define-record-type cart (make-cart) cart?)";
    for (program, words) in [
        ("(point-x «5»)", "expects a value of type `point`, but this is a number"),
        ("(set-point-x! «(make-cart)» 1)", "but this is a value of type `cart`"),
        ("(car «(make-point 1)»)", "`point`"),
        ("(define (f p) (if (cart? p) (point-x «p») 0))", "`cart`"),
    ] {
        warns(Types, &[(&format!("{types} {program}"), words)]);
    }
}

#[test]
fn a_linked_library_has_its_types() {
    let library = "; linked
        (define-library (shop) (export make-cart cart? total rate count) (import (scheme base))
          (begin (define-record-type cart (make-cart items) cart? (items items))
                 (define rate 0.5) (define count 0) (set! count 'none)
                 (define (total cart) (length (items cart)))))";
    for (program, words) in [
        ("(total «5»)", "`total` expects a value of type `cart`"),
        ("(car «(total (make-cart '()))»)", "a number"),
        ("(car «rate»)", "a number"),
        ("(define (f x) (if (cart? x) (car «x») 0))", "`cart`"),
    ] {
        warns(Types, &[(&format!("{library} {program}"), words)]);
    }
    is_silent(Types, &[&format!("{library} (symbol->string count)")]);
}

#[test]
fn what_is_called_is_no_procedure() {
    warns(
        Types,
        &[
            ("(«1» + 2)", "the procedure comes first: `(+ 1 2)`"),
            ("(define (f x) x) f(«3»)", "inside the brackets: `(f 3)`"),
            ("(«(+ 1 2)»)", "remove the outer pair"),
            ("(«(display 1)» (newline))", "write `(begin …)`"),
            ("(length («1» 2 3))", "for a list"),
            ("(define x 5) («x»)", "remove them"),
        ],
    );
}

#[test]
fn a_procedure_gets_the_wrong_count() {
    warns(
        Types,
        &[
            ("(map «(lambda (a b) a)» '(1 2))", "takes 2 arguments, but `map` gives it 1"),
            ("(for-each «car» '(1) '(2))", "`car` takes 1 argument, but `for-each` gives it 2"),
            ("(define (f l) (fold «(lambda (x) x)» '() l))", "gives it 2"),
            ("(vector-map «cons» #(1))", "gives it 1"),
            ("(sort '(2 1) «not»)", "gives it 2"),
            ("(call/cc «(lambda () 1)»)", "gives it 1"),
            ("(define (f x) x) (define g f) «(g 1 2)»", "`g` takes 1 argument, but gets 2"),
        ],
    );
}

#[test]
fn a_variable_is_used_before_its_definition() {
    warns(
        Types,
        &[
            ("(define a «b») (define b 1)", "`b` is used before its definition"),
            ("(«f» 1) (define (f x) x)", "move the definition of `f` above this"),
            (
                "(define (main) (helper)) («main») (define (helper) limit) (define limit 1)",
                "this call uses `limit`",
            ),
            ("(letrec ((a (+ «b» 1)) (b 1)) a)", "`b`"),
        ],
    );
}

#[test]
fn a_format_string_does_not_fit() {
    warns(
        Types,
        &[
            (r#"(format «"~a ~a"» 1)"#, "takes 2 arguments, but gets 1"),
            (r#"(format #t «"~a~%"» 1 2)"#, "takes 1 argument, but gets 2"),
            (r#"(format «"~q"» 1)"#, "no directive `~q`"),
            (r#"(format «"~8a"» 1)"#, "a width must be"),
            (r#"(format «"a~"»)"#, "must follow the last"),
            (r#"(format "~a ~d" 1 «"two"»)"#, "expects a number"),
        ],
    );
    is_silent(Types, &[r#"(format #f "~8,2F ~~ ~?~%" 1 "~a" '(1))"#]);
}

#[test]
fn what_may_work_is_not_blamed() {
    is_silent(
        Types,
        &[
            "(define (f c) (car (if c 1 (list 1))))",
            "(define x #f) (define (f) (car x)) (set! x (list 1)) (f)",
            "(define x 5) (if (pair? x) (car x) x)",
            "(define x #f) (and x (car x))",
            "(define (f ok?) (let ((x 5)) (if (ok? x) (car x) x)))",
            "(define l '()) (if (> (length l) 0) (car l) 0)",
            "(define (f x) (if (number? x) (+ x 1) x)) (f \"a\")",
            "(define (f x k) (k 1) (car x)) (call/cc (lambda (k) (f 5 k)))",
            "(define (f x c) (if c (car x) 0)) (f 5 #f)",
            "(define (f x) (set! x (list x)) (car x)) (f 5)",
            "(< 2 1 \"a\")",
            "(map (lambda (a b) a) '())",
            "(define (f) b) (define b 1) (f)",
            "(define (main) (helper)) (main) (define (helper) 1)",
            "(lambda (x) (define (g) (list f)) ((car (g))) (car x) (define (f) (+ x 1)) 1)",
            "(define a (car '(1))) (define (car x) x)",
            "(define x 5) (eval '(set! x (list 1)) (the-environment)) (car x)",
            "(define x 5) (define m (mu () (set! x (list 1)))) (m) (car x)",
            "(define k #f) (define x (call/cc (lambda (c) (set! k c) 1)))
         (define f (if (number? x) (lambda () (car x)) car))",
            "(string-index \"a=b\" #\\=)",
        ],
    );
}

#[test]
fn a_failure_that_is_caught_is_meant() {
    is_silent(
        Types,
        &[
            "(guard (e (#t 0)) (car 5))",
            "(with-exception-handler raise (lambda () (car 5)))",
            "(define (fails? thunk) (guard (e (#t #t)) (thunk) #f)) (fails? (lambda () (car 5)))",
            "(define-syntax test-error (syntax-rules ()
           ((_ form) (let ((thunk (lambda () form))) (guard (e (#t #t)) (thunk))))))
         (test-error (car 5))",
        ],
    );
    warns(Types, &[("(guard (e (#t (car «5»))) 1)", "a pair")]);
}

#[test]
fn what_a_macro_wrote_is_not_blamed() {
    is_silent(Types, &[
        "(define-syntax head (syntax-rules () ((_ x) (car x)))) (head 5)",
        "(define-syntax both (syntax-rules () ((_ x form) (list (let ((x 1)) form) (let ((x '(1))) form)))))
         (both y (car y))",
    ]);
    let wrapped = "(define-syntax id (syntax-rules () ((_ x) x))) (id (car «5»))";
    warns(Types, &[(wrapped, "a pair")]);
}

#[test]
fn the_result_of_the_pass_prints() {
    let text = "(define (size l) (if (null? l) 0 (+ 1 (size (cdr l))))) (define n (size '(1))) (define any (read))";
    assert_eq!(
        crate::analyse(text, |it| it.to_string()),
        "size: (a list) -> a number\nn: a number\n"
    );
}
