//! The ways in which a snippet ends without a value.

use crate::written;
use inline_scheme::ErrorKind::{Exit, Raised};
use inline_scheme::{Error, Value, include_scheme, scheme};

#[track_caller]
fn assert_mentions(result: Result<Value, Error>, parts: &[&str]) {
    let message = result.unwrap_err().to_string();
    assert!(parts.iter().all(|part| message.contains(part)), "{message} lacks one of {parts:?}");
}

#[test]
fn a_fault_names_the_procedure_the_value_and_the_place() {
    let place = |line: u32, column: u32| format!("{}:{line}:{column}", file!());
    let (tokens, line) = (scheme! { #![allow(types)] (+ 1 (car 'oak)) }, line!());
    assert_mentions(tokens, &["car", "oak", &place(line, 59)]);
    let (text, line) = (scheme!(r"(+ 1 (vector-ref #(1) 77))"), line!());
    assert_mentions(text, &["vector-ref", "77", &place(line, 40)]);
    assert_mentions(
        include_scheme!(#![allow(types)] "faulty.scm"),
        &["string-length", "elm", "faulty.scm:2:3"],
    );
}

#[test]
fn a_fault_in_a_library_procedure_is_placed_at_its_call() {
    let (result, line) = (scheme! { #![allow(types)] (list (fold + 0 'ash)) }, line!());
    assert_mentions(result, &["fold", "ash", &format!("{}:{line}:60", file!())]);
}

#[test]
fn allowed_mistakes_become_conditions() {
    assert_mentions(
        scheme! { #![allow(unbound)] (list missing) },
        &["unbound variable", "missing"],
    );
    assert_mentions(scheme! { #![allow(arity)] (define (pair a b) a) (pair 1) }, &["pair", "2"]);
    let caught = scheme! {
        #![allow(unbound, arity)]
        (map (lambda (thunk) (guard (fault (#t (error-object? fault))) (thunk)))
             (list (lambda () missing) (lambda () (set! missing 1)) (lambda () (car))))
    };
    assert_eq!(written(caught), "(#t #t #t)");
}

#[test]
fn exit_gives_its_status_to_rust() {
    let status = |result: Result<Value, Error>| result.unwrap_err().kind();
    assert_eq!(status(scheme! { (exit) }), Exit(0));
    assert_eq!(status(scheme! { (exit #t) }), Exit(0));
    assert_eq!(status(scheme! { (exit #f) }), Exit(1));
    assert_eq!(status(scheme! { (guard (any (#t 'caught)) (exit 7)) }), Exit(7));
    assert_eq!(status(scheme! { (emergency-exit 3) }), Exit(3));
    assert_eq!(status(scheme! { (raise 7) }), Raised);
    assert_eq!(written(scheme! { (+ 1 2) }), "3");
}

#[test]
fn exit_runs_the_wind_thunks_and_emergency_exit_does_not() {
    let trail = |leave: Value| {
        let trail = scheme! { (list nil) }.unwrap();
        let result = scheme! {
            (define (room name thunk)
              (dynamic-wind list thunk (lambda () (set-car! {&trail} (cons name (car {&trail}))))))
            (room 'outer (lambda () (room 'inner {leave})))
        };
        assert!(result.is_err());
        trail.to_string()
    };
    assert_eq!(trail(scheme! { exit }.unwrap()), "((outer inner))");
    assert_eq!(trail(scheme! { emergency-exit }.unwrap()), "(())");
}
