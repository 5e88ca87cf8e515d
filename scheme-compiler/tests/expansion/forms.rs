//! What each special form becomes, and what a top level is in each scope.

use crate::{check, expand_with, show_with};
use scheme_compiler::{Options, Target, expand};

#[test]
fn binding_forms() {
    check(&[
        ("(let ((x 1)) (let ((x 2) (y x)) x))", "(let (x 1) (let (x' 2 y x) x'))"),
        ("(let* ((x 1) (x x)) x)", "(let (x 1) (let (x' x) x'))"),
        (
            "(letrec ((f (lambda () g)) (g 1)) f)",
            "(let () (define f (lambda () g)) (define g 1) f)",
        ),
        ("(let car ((x car)) (car x))", "(let () (define car (lambda (x) (car x))) (car #car))"),
        ("(lambda (x . y) (define x 1) x)", "(lambda (x . y) (define x' 1) x')"),
        ("(case-lambda ((a) a) (r r))", "(lambda (a) a (. r) r)"),
        (
            "(do ((i 0 (cdr i)) (k 1)) ((not i) k) 5)",
            "(let () (define do~ (derived (i k) (if (#not i) k (begin 5 (do~ (#cdr i) k))))) (do~ 0 1))",
        ),
        (
            "(let-values (((car) 1) (b car)) b)",
            "(#call-with-values (derived () 1) (derived (car) \
             (#call-with-values (derived () #car) (derived (. b) b))))",
        ),
        (
            "(let*-values (((car) 1) (b car)) b)",
            "(#call-with-values (derived () 1) (derived (car) \
             (#call-with-values (derived () car) (derived (. b) b))))",
        ),
        (
            "(define-values (a . b) 1)",
            "(define values~ (#call-with-values (derived () 1) (derived (a~' . b~') (#vector a~' b~')))) \
             (define a (#vector-ref values~ 0)) (define b (#vector-ref values~ 1))",
        ),
    ]);
}

#[test]
fn conditionals_and_control() {
    check(&[
        ("(and) (or) (and 1 2) (or 1 2)", "#t #f (if 1 2 #f) (let (test~ 1) (if test~ test~ 2))"),
        ("(when 1 2 3) (unless 1 2)", "(if 1 (begin 2 3) void) (if 1 void 2)"),
        ("(cond (1 2) (3 => car) (else 4))", "(if 1 2 (let (test~ 3) (if test~ (#car test~) 4)))"),
        ("(let ((=> 1)) (cond (2 => 3)))", "(let (=> 1) (if 2 (begin => 3) void))"),
        ("(case 1 ((a) 2) (else => car))", "(let (key~ 1) (if (#memv key~ '(a)) 2 (#car key~)))"),
        (
            "(guard (e (e 1)) 2)",
            "(#%guard (derived () 2) (derived (e reraise~) (if e 1 (reraise~))))",
        ),
        ("(parameterize ((1 2)) 3)", "(#%parameterize (#list 1) (#list 2) (derived () 3))"),
        ("(delay 1)", "(#%make-lazy (derived () (#%make-forced 1)))"),
        ("(delay-force 1)", "(#%make-lazy (derived () 1))"),
        ("(cond-expand (chibi 1) ((and r7rs (not (library (no such)))) 2) (else 3))", "2"),
    ]);
}

#[test]
fn records() {
    check(&[(
        "(define-record-type p (make y) p? (x get) (y gy put!))",
        "(define p~' (#%make-record-type 'p '(x y))) (define p p~') \
         (define make (record (y~) (#%record p~' void y~))) \
         (define p? (record (object~) (#%record? object~ p~'))) \
         (define get (record (record~) (#%record-ref record~ p~' 0 'get))) \
         (define gy (record (record~') (#%record-ref record~' p~' 1 'gy))) \
         (define put! (record (record~'' value~) (#%record-set! record~'' p~' 1 value~ 'put!)))",
    )]);
}

#[test]
fn quotation() {
    check(&[
        ("`(a (b) . c) #(a)", "'(a (b) . c) '#(a)"),
        ("`(a ,1 ,@2 b)", "(#append (#list 'a 1) 2 (#list 'b))"),
        ("`(a . ,1) `#(,1 ,@2)", "(#cons 'a 1) (#list->vector (#append (#list 1) 2))"),
        ("`#(a unquote b)", "'#(a unquote b)"),
        ("``(,a ,,1)", "(#list 'quasiquote (#list '(unquote a) (#list 'unquote 1)))"),
        ("``,,@1", "(#list 'quasiquote (#append (#list 'unquote) 1))"),
        ("(let ((unquote 1)) `(,a))", "(let (unquote 1) '((unquote a)))"),
        ("'(a ,b {x}) #({y})", "(#list 'a '(unquote b) {0}) (#list->vector (#list {1}))"),
        ("'#7=(a . #7#) '(b . #1=(c #1#))", "'#0=(a . #0#) '(b . #0=(c #0#))"),
        ("(list '#3=(a) '(#3# #3#))", "(#list '#0=(a) '(#0=(a) #0#))"),
        ("(list #0=(car 1) #0# (not . #1=(2)))", "(#list (#car 1) (#car 1) (#not 2))"),
    ]);
}

#[test]
fn closed_top_level() {
    check(&[
        ("(define x 1) (define x 2) x", "(define x 1) (set! x 2) x"),
        ("(lambda () car) (define car 1)", "(lambda () car) (define car 1)"),
        ("nil true false", "'() #t #f"),
        ("(define nil 1) nil", "(define nil 1) nil"),
        ("nil (define nil 1)", "(define nil '()) nil (set! nil 1)"),
        ("(when 1 2) (define when 3) when", "(if 1 2 void) (define when 3) when"),
        (
            "(lambda () (mu do)) (define mu 1) (define do 2)",
            "(lambda () (mu do)) (define mu 1) (define do 2)",
        ),
        ("1 (define-syntax m (syntax-rules ()))", "1 void"),
    ]);
    let program = expand_with("(define car car)", &Options::default()).1.unwrap();
    assert_eq!(program.variables[0].shadows.map(|builtin| builtin.name), Some("car"));
}

#[test]
fn open_top_level() {
    let open = |text| show_with(text, &Options { target: Target::Open, ..Options::default() });
    assert_eq!(open("(define x (car nil 1)) (set! y x)"), "(define @x (@car @nil 1)) (set! @y @x)");
    assert_eq!(open("(import (srfi 1)) (if car not 1)"), "(if #car @not 1)");
    assert_eq!(
        open("(define-syntax m (syntax-rules () ((_ n) (begin (define t 1) (define n t))))) (m t)"),
        "(define t~ 1) (define @t t~)"
    );
}

#[test]
fn only_our_own_scheme_sees_the_hidden_rows() {
    let library = Options { target: Target::Builtins, ..Options::default() };
    assert_eq!(show_with("(define map (%winds)) map", &library), "(define map (#%winds)) map");
    let expansion =
        expand::Options { allow_unbound: true, allow_arity: true, ..Default::default() };
    let lenient = Options { expansion, ..Options::default() };
    assert_eq!(show_with("(%winds (car))", &lenient), "(unbound:%winds (#car))");
}

#[test]
fn names_free_in_a_mu_are_dynamic() {
    check(&[
        (
            "(let ((y 1)) (mu (x) (set! z (lambda () (car x y)))) y)",
            "(let (y 1) (mu (x) (set! dynamic:z (lambda () (dynamic:car:#car x dynamic:y)))) y)",
        ),
        (
            "(define y 1) (define-syntax m (syntax-rules () ((_) y))) (mu () (m) y)",
            "(define y 1) (mu () y dynamic:y)",
        ),
    ]);
}
