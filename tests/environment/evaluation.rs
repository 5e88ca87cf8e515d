//! `eval` and `Frame::eval`.

use crate::{assert_fails, evaluated, written};
use inline_scheme::{ErrorKind, Frame, scheme};

#[test]
fn the_value_is_that_of_the_last_form() {
    assert_eq!(evaluated("(define y 1) (set! y 2) y"), "2");
    assert_eq!(evaluated(r#"(define foo (lambda (x) "foo")) (foo 1)"#), r#""foo""#);
    assert_eq!(evaluated(" ; nothing"), "#<unspecified>");
    assert_fails(Frame::global().eval("(set! z 3)"), ErrorKind::Unbound, "z");
}

#[test]
fn macros_stay_in_their_frame() {
    let global = Frame::global();
    let child = global.child();
    global.eval("(define x 1) (define-syntax get-x (syntax-rules () ((_) x)))").unwrap();
    child.eval("(define x 2) (define-syntax own (syntax-rules () ((_) (get-x))))").unwrap();
    assert_eq!(written(child.eval("(list x (own))")), "(2 1)");
    assert_fails(global.eval("(own)"), ErrorKind::Unbound, "own");
    global.define("get-x", 5).unwrap();
    assert_eq!(written(child.eval("get-x")), "5");
}

#[test]
fn a_variable_hides_a_keyword() {
    assert_eq!(evaluated("(define if list) (if 1 2 3)"), "(1 2 3)");
    assert_eq!(evaluated("((lambda (if) (eval '(if 1 2) (the-environment))) list)"), "(1 2)");
}

#[test]
fn errors_are_located() {
    let place = |text| Frame::global().eval(text).unwrap_err().location().unwrap().to_string();
    assert_eq!(place("1\n  (car 5)"), "<eval>:2:3");
    assert_eq!(place("1\r\n(let ((x)) x)"), "<eval>:2:7");
    assert_eq!(place("1\n (list \"open)"), "<eval>:2:8");
    assert_eq!(place("1\n (eval '(car 5))"), "<eval>:2:2");
    assert_eq!(place("1\n (eval '(if))"), "<eval>:2:2");
    let (error, line) = (scheme! { (eval (quote (car 5)) (interaction-environment)) }, line!());
    assert_fails(error, ErrorKind::Type, &format!("evaluation.rs:{line}:"));
}

#[test]
fn a_fault_keeps_what_came_before_it() {
    let frame = Frame::global();
    assert_fails(frame.eval("(define a 1) (lambda) (define b 2)"), ErrorKind::Syntax, "lambda");
    assert_fails(frame.eval("(define c 1) (oops"), ErrorKind::Read, "<eval>:1:14");
    assert_eq!(["a", "b", "c"].map(|name| frame.lookup(name).is_ok()), [true, false, false]);
}

#[test]
fn a_malformed_form_is_a_condition() {
    let caught = scheme! {
        (guard (e ((error-object? e) (string? (error-object-message e))))
          (eval (quote (let ((x)) x)) (interaction-environment)))
    };
    assert_eq!(written(caught), "#t");
    assert_fails(Frame::global().eval("(eval 1 2)"), ErrorKind::Type, "eval: expected a frame");
    assert_fails(Frame::global().eval("(eval)"), ErrorKind::Arity, "eval: expected 1 to 2");
}

#[test]
fn the_reports_environments_have_what_they_name() {
    assert_eq!(evaluated("(eval '(p:+ 1 2) (environment '(prefix (scheme base) p:)))"), "3");
    assert_eq!(evaluated("(eval '(* 7 3) (scheme-report-environment 5))"), "21");
    assert_eq!(evaluated("((eval '(lambda (f x) (f x x)) (null-environment 5)) + 10)"), "20");
    let fails = |text, kind, part| assert_fails(Frame::global().eval(text), kind, part);
    fails("(eval 'car (null-environment 5))", ErrorKind::Unbound, "car");
    fails("(eval '(if 1 2) (environment '(scheme write)))", ErrorKind::Unbound, "if");
    fails("(null-environment 4)", ErrorKind::Type, "the version 5");
    fails("(environment '(no such))", ErrorKind::Syntax, "there is no library (no such)");
}

#[test]
fn closed_snippets_share_an_interaction_environment() {
    scheme! { (eval (quote (define kept 1)) (interaction-environment)) }.unwrap();
    assert_eq!(written(scheme! { (eval (quote kept) (interaction-environment)) }), "1");
    assert_fails(Frame::global().eval("(eval 'kept)"), ErrorKind::Unbound, "kept");
}

#[test]
fn a_library_is_made_once_for_a_global_frame() {
    let text = "
        (define-library (counter) (export next) (import (scheme base))
          (begin (define n 0)
                 (define (bump!) (set! n (+ n 1)) n)
                 (define-syntax next (syntax-rules () ((_) (bump!))))))
        (import (counter))
        (list (next) (eval '(next) (environment '(counter))) (next))";
    assert_eq!(evaluated(text), "(1 2 3)");
}

#[test]
fn a_form_may_hold_any_object() {
    assert_eq!(
        evaluated("(eval (list + 1/2 (expt 10 20) (expt 2 62)))"),
        "209223372036854775809/2"
    );
    assert_eq!(evaluated("(eval `(quote (1.5 #\\a \"s\" #u8(1) #(,car))))"), {
        r#"(1.5 #\a "s" #u8(1) #(#<procedure car>))"#
    });
    let in_macro = "(eval `(define-syntax first (syntax-rules () ((_ x) (,car x)))))";
    assert_fails(Frame::global().eval(in_macro), ErrorKind::Syntax, "no written form");
}

#[test]
fn shared_and_circular_data_stay_finite() {
    assert_eq!(evaluated("(eval (list 'quote (circular-list 1 2)))"), "#0=(1 2 . #0#)");
    let tower = "(define (tower n) (if (= n 0) '(1) (let ((t (tower (- n 1)))) (list '+ t t))))";
    let halves = format!("{tower} (let ((t (eval `',(tower 99)))) (eq? (cadr t) (caddr t)))");
    assert_eq!(evaluated(&halves), "#t");
    assert_fails(Frame::global().eval("(eval (circular-list '+ 1))"), ErrorKind::Syntax, "");
}

#[test]
fn continuations_cross_forms_and_kinds_of_code() {
    let frame = Frame::global();
    let looped = "(define k #f) (define n 0) (call/cc (lambda (c) (set! k c)))
        (set! n (+ n 1)) (if (< n 3) (k #f)) n";
    assert_eq!(written(frame.eval(looped)), "3");
    frame.eval("(+ 100 (call/cc (lambda (c) (set! k c) 1)))").unwrap();
    assert_eq!(written(frame.eval("(k 5)")), "105");
    let escaped = scheme! { (+ 1 (call/cc (lambda (k) (eval (list k 41) (environment))))) };
    assert_eq!(written(escaped), "42");
}

#[test]
fn an_unbound_name_gets_help_beside_its_message() {
    let frame = Frame::global();
    let error = frame.eval("(define (area r) r) (aera 1)").unwrap_err();
    assert_eq!(error.to_string(), "unbound variable: aera at <eval>:1:22");
    assert!(format!("{error:?}").ends_with("\n    help: did you mean `area`?"), "{error:?}");
    let error = frame.eval("list-sort").unwrap_err();
    assert!(format!("{error:?}").ends_with("add `(import (srfi 132))`"), "{error:?}");
    let error = frame.eval("nothing-like-it").unwrap_err();
    assert_eq!(format!("{error:?}"), error.to_string());
}
