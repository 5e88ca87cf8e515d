//! What an `Error` holds.

use crate::{get, message, written};
use inline_scheme::{Error, ErrorKind, Value, scheme};
use std::error::Error as _;
use std::num::ParseIntError;

#[test]
fn a_fault_names_the_procedure_the_value_and_the_place() {
    let (error, line) = (scheme! { (car {5}) }.unwrap_err(), line!());
    assert_eq!(error.kind(), ErrorKind::Type);
    assert_eq!(error.to_string(), format!("car: expected a pair, got 5 at {}:{line}:36", file!()));
}

#[test]
fn the_backtrace_lists_the_unfinished_calls() {
    let first = line!();
    let result = scheme! {
        (define (inner x) (+ 1 (vector-ref x 0)))
        (define (outer x) (* 2 (inner x)))
        (list (outer {7}))
    };
    let error = result.unwrap_err();
    let calls = error.backtrace().iter();
    let calls: Vec<_> = calls.map(|c| (c.procedure.as_deref(), c.location.line - first)).collect();
    assert_eq!(calls, [(Some("inner"), 2), (Some("outer"), 3), (None, 4)]);
    assert!(format!("{error:?}").contains("\n    in outer at "), "{error:?}");
}

#[test]
fn a_long_backtrace_is_cut() {
    let result =
        scheme! { (let dive ((n {500})) (if (= n 0) (error "bottom") (+ 1 (dive (- n 1))))) };
    let error = result.unwrap_err();
    assert_eq!(error.backtrace().len(), 64);
    assert!(format!("{error:?}").ends_with(" times)\n    ..."), "{error:?}");
}

#[test]
fn the_backtrace_goes_on_through_rust() {
    let result = scheme! {
        (define (inner) (+ 1 (raise 'up)))
        (define (outer) (+ 1 ({|thunk: Value| thunk.call(())} inner)))
        (+ 1 (outer))
    };
    let error = result.unwrap_err();
    let names: Vec<_> = error.backtrace().iter().map(|call| call.procedure.as_deref()).collect();
    assert_eq!(names, [Some("inner"), Some("outer"), None]);
}

#[test]
fn huge_and_circular_irritants_are_cut() {
    let huge = message(scheme! { (error "big" (make-vector 100000 'x) (make-string 100000 'y')) });
    assert!(huge.len() < 500 && huge.ends_with("..."), "{huge}");
    assert!(message(scheme! { (apply error "many" (iota 1000)) }).ends_with(" 15 ..."));
    assert_eq!(message(scheme! { (error "ring" (circular-list 1 2)) }), "ring #0=(1 2 . #0#)");
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn the_raised_object_is_readable_on_its_own_thread_only() {
    let error = scheme! { (raise (list 'code 42)) }.unwrap_err();
    assert_eq!(error.message(), "uncaught exception: (code 42)");
    let elsewhere = std::thread::spawn(move || {
        let _own = scheme! { (raise (list 'other)) };
        assert!(error.raised().is_none());
        error
    });
    let error = elsewhere.join().unwrap();
    inline_scheme::collect_garbage();
    assert_eq!(format!("{:?}", error.raised().unwrap()), "(code 42)");
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn an_error_from_another_thread_can_be_raised_here() {
    let foreign = std::thread::spawn(|| scheme! { (error "far" 1) }.unwrap_err()).join().unwrap();
    let fail = || Err::<(), _>(foreign.clone());
    let caught = get::<String>(scheme! { (guard (e (#t (error-object-message e))) ({fail})) });
    assert!(caught.starts_with("far 1 at "), "{caught}");
}

#[test]
fn a_host_error_is_the_source() {
    let parse = |text: String| text.parse::<i32>();
    let error = scheme! { (guard (e ((string? e) e)) ({parse} "x")) }.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Host);
    assert_eq!(error.message(), "parse: invalid digit found in string");
    assert!(error.location().is_some());
    assert!(error.source().unwrap().is::<ParseIntError>());
}

#[test]
fn passing_an_error_on_raises_the_same_object() {
    let call = |thunk: Value| -> Result<Value, Error> { thunk.call(()) };
    let same = scheme! {
        (define token (list 'token))
        (guard (e (#t (eq? e token))) ({call} (lambda () (raise token))))
    };
    assert_eq!(written(same), "#t");
}

#[test]
fn exit_gives_its_status_through_rust_and_past_guard() {
    let kind = |result: Result<Value, Error>| result.unwrap_err().kind();
    assert_eq!(kind(scheme! { (exit) }), ErrorKind::Exit(0));
    assert_eq!(kind(scheme! { (exit #f) }), ErrorKind::Exit(1));
    let mut has_wound = false;
    let result = scheme! {
        (dynamic-wind
          (lambda () #f)
          (lambda () (guard (e (#t 0)) ({|thunk: Value| thunk.call(())} (lambda () (exit 7)))))
          {|| has_wound = true})
    };
    assert_eq!((kind(result), has_wound), (ErrorKind::Exit(7), true));
}

#[test]
fn an_emergency_exit_skips_the_wind_thunks_outside_rust_too() {
    let mut has_wound = false;
    let result = scheme! {
        (dynamic-wind
          (lambda () #f)
          (lambda () ({|thunk: Value| thunk.call(())} (lambda () (emergency-exit 3))))
          {|| has_wound = true})
    };
    assert_eq!((result.unwrap_err().kind(), has_wound), (ErrorKind::Exit(3), false));
}

#[test]
fn errors_work_with_the_question_mark() {
    fn fail() -> Result<i32, Box<dyn std::error::Error + Send + Sync + 'static>> {
        Ok(scheme! { (/ 1 {0}) }?.to()?)
    }
    assert_eq!(fail().unwrap_err().downcast::<Error>().unwrap().kind(), ErrorKind::Runtime);
}

#[test]
fn a_wrapper_that_hides_an_ending_does_not_make_it_catchable() {
    // Like `anyhow::Error`, this gives the source of the error inside, and not that error.
    let call = |thunk: Value| thunk.call(()).map_err(std::io::Error::other);
    let escaped = scheme! { (call/cc (lambda (k) (guard (e (#t 0)) ({call} (lambda () (k 1)))))) };
    assert_eq!(written(escaped), "1");
    let exited = scheme! { (guard (e (#t 0)) ({call} (lambda () (exit 7)))) };
    assert_eq!(exited.unwrap_err().kind(), ErrorKind::Exit(7));
    let huge = || scheme! { (make-vector {1_i64 << 50}) }.map_err(std::io::Error::other);
    assert!(scheme! { (guard (e (#t 0)) ({huge})) }.unwrap_err().kind().is_limit());
    let caught = scheme! { (guard (e (#t 0)) ({call} (lambda () (error "ordinary")))) };
    assert_eq!(written(caught), "0");
}
