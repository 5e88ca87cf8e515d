//! The ways into the textbook's dialect. `programs/extensions/sicp.scm` has its names.

use crate::{assert_fails, evaluated, written};
use inline_scheme::{ErrorKind, Frame, scheme};

#[test]
fn a_sandbox_has_the_dialect_and_stays_shut() {
    let sandbox = Frame::sandbox();
    assert_eq!(written(sandbox.eval("#lang sicp (inc 1)")), "2");
    for text in ["(eval 'load user-initial-environment)", "(import (inline-scheme sicp)) load"] {
        assert_fails(sandbox.eval(text), ErrorKind::Unbound, "load");
    }
    assert_fails(sandbox.eval("(#%require (only racket load))"), ErrorKind::Syntax, "load");
}

#[test]
fn a_raw_string_and_an_open_snippet_may_name_it() {
    let (one, frame) = (1, Frame::global());
    assert_eq!(written(scheme!(r"#lang sicp (force (cdr (cons-stream 0 (inc {one}))))")), "2");
    scheme!(in frame => r"#lang sicp (define two (inc 1))").unwrap();
    assert_eq!(written(frame.eval("two")), "2");
}

#[test]
fn its_library_is_a_whole_language_and_goes_with_the_standard_ones() {
    assert_eq!(written(scheme! { (import (inline-scheme sicp)) (car (cons-stream 1 2)) }), "1");
    for result in [
        scheme! { (import (scheme base) (inline-scheme sicp)) (error 'f "no") },
        scheme! { (import (inline-scheme sicp) (scheme base)) (error 'f "no") },
        Frame::global().eval(r#"(import (inline-scheme sicp)) (error 'f "no")"#),
    ] {
        assert_fails(result, ErrorKind::Raised, "f: no at ");
    }
}

#[test]
fn other_code_keeps_its_streams_and_its_strictness() {
    assert_eq!(evaluated("#lang r7rs (pair? (cons-stream 1 2))"), "#f");
    for text in ["()", "(define x)", "(lambda () (define x 1))", "(define ((f a) b) 1)"] {
        assert_fails(Frame::global().eval(text), ErrorKind::Syntax, "expected");
    }
}

#[test]
fn a_second_file_keeps_what_the_first_defined() {
    let frame = Frame::global();
    frame.eval("#lang sicp (define (inc n) 'mine)").unwrap();
    assert_eq!(written(frame.eval("#lang sicp (inc 1)")), "mine");
    assert_eq!(frame.bindings().into_iter().map(|(name, _)| name).collect::<Vec<_>>(), ["inc"]);
}

#[test]
fn its_errors_are_at_the_users_call() {
    let run = |text| Frame::global().eval(&format!("#lang sicp\n {text}"));
    assert_fails(run("(error \"no\" 1)"), ErrorKind::Raised, "no 1 at <eval>:2:2");
    assert_fails(run("(inc 'a)"), ErrorKind::Type, "inc: expected a number, got a at <eval>:2:2");
    assert_fails(run("(amb)"), ErrorKind::Runtime, "amb: there are no more choices");
    assert_fails(Frame::global().eval("#lang racket"), ErrorKind::Read, "`#lang racket` is not");
}
