//! `syntax-rules`, hygiene, and the macros that ship.

use crate::{check, expand_with, show};
use scheme_compiler::Options;
use scheme_compiler::core::{Expr, Item};

#[test]
fn patterns_and_templates() {
    for (rules, operands, wanted) in [
        ("() ((_ (a b ...) ...) '((b ... a) ...))", "(1 2 3) (4)", "'((2 3 1) (4))"),
        ("() ((_ (a ...) ...) '(a ... ...))", "(1 2) () (3)", "'(1 2 3)"),
        ("() ((_ (a b ...) ...) '((a b) ... ...))", "(x 1 2) (y 3)", "'((x 1) (x 2) (y 3))"),
        ("() ((_ (a ...) b ...) '((a b ...) ...))", "(x y) 1 2 3", "'((x 1 2 3) (y 1 2 3))"),
        ("() ((_ a ... y z) '(z y a ...))", "1 2 3 4", "'(4 3 1 2)"),
        ("() ((_ (a ... . z) ...) '((z a ...) ...))", "(1 . 2) (3) 4", "'((2 1) (() 3) (4))"),
        ("() ((_ a . z) '(z . a))", "(1) 2", "'((2) 1)"),
        ("() ((_ #(a b ...)) '#(b ... a))", "#(1 2 3)", "'#(2 3 1)"),
        ("() ((_ a) '(... (a ...)))", "1", "'(1 ...)"),
        ("etc () ((_ a etc) '(... a etc))", "1 2", "'(... 1 2)"),
        ("(... _) ((m _ ...) 1) ((m a b) '(a ...))", "_ x", "'(_ ...)"),
        ("(in) ((_ in ... x) 1) ((_ . x) 2)", "in on 3", "2"),
        ("() ((_ 1 \"a\") 1) ((_ _ _) 2)", "1 \"a\"", "1"),
        ("() ((_ a) '(a a))", "#5=(x . #5#)", "'(#0=(x . #0#) #0#)"),
        ("() ((_ (a . b)) 'b)", "#5=(x . #5#)", "'#0=(x . #0#)"),
        ("() ((_) '#5=(x #5#))", "", "'#0=(x #0#)"),
    ] {
        let text = format!("(define-syntax m (syntax-rules {rules})) (m {operands})");
        assert_eq!(show(&text), wanted, "{rules}");
    }
}

#[test]
fn hygiene() {
    check(&[
        (
            "(define-syntax m (syntax-rules () ((_ e) (let ((t 1)) (if t e car)))))
             (lambda (t if car) (m t))",
            "(lambda (t if car) (let (t~' 1) (if t~' t #car)))",
        ),
        (
            "(lambda (x) (let-syntax ((m (syntax-rules () ((_) x)))) (lambda (x) (m))))",
            "(lambda (x) (let () (lambda (x') x)))",
        ),
        ("(letrec-syntax ((m (syntax-rules () ((_) 0) ((_ a) (m))))) (m 1))", "(let () 0)"),
        ("(let-syntax ((car (syntax-rules () ((_) (car 1))))) (car))", "(let () (#car 1))"),
        (
            "(define-syntax m (syntax-rules (else) ((_ else) 1) ((_ x) 2)))
             (m else) (lambda (else) (m else))",
            "1 (lambda (else) 2)",
        ),
        (
            "(lambda () (define-syntax m (syntax-rules () ((_) (g)))) (define (f) (m)) (define (g) 1) f)",
            "(lambda () (define f (lambda () (g))) (define g (lambda () 1)) f)",
        ),
        (
            "(define-syntax m (syntax-rules () ((_) 1))) (lambda () (m))
             (define-syntax m (syntax-rules () ((_) 2))) (m)",
            "(lambda () 1) 2",
        ),
    ]);
}

#[test]
fn shipped_macros() {
    for (form, wanted) in [
        ("(and-let* ((x 1) (2) x) 3)", "(let (x 1) (if x (if 2 (if x (let () 3) #f) #f) #f))"),
        ("(and-let* ((x 1) x))", "(let (x 1) (if x x #f))"),
        ("(receive (a) 1 a)", "(#call-with-values (derived () 1) (derived (a) a))"),
        (
            "(cut <> 1 <> <...>)",
            "(let () (lambda (slot~ slot~' . others~) (#apply slot~ 1 slot~' others~)))",
        ),
        ("(cute 1 <>)", "(let (value~ 1) (lambda (slot~) (value~ slot~)))"),
        (
            "(cons-stream 1 stream-null)",
            "(#%stream-cons (#%make-forced 1) (#%stream-lazy (derived () (#%stream-null))))",
        ),
        ("(define-stream (f) 1)", "(define f (lambda () (#%stream-lazy (derived () 1))))"),
    ] {
        assert_eq!(show(&format!("(import (srfi 2) (srfi 8) (srfi 26) (srfi 41)) {form}")), wanted);
    }
}

#[test]
fn a_shipped_macro_takes_the_span_of_its_use() {
    let (_, program) = expand_with("  (cons-stream 1 2)", &Options::default());
    let [Item::Expr(Expr::Call(_, _, span))] = program.unwrap().top_level.items[..] else {
        panic!("one call");
    };
    assert_eq!((span.start, span.end), (2, 19));
}
