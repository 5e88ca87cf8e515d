//! `mu`, whose frame lies below its caller's.

use crate::{assert_fails, evaluated, written};
use inline_scheme::{ErrorKind, Frame, scheme};

/// Checks a program closed, open, traced and evaluated.
macro_rules! assert_everywhere {
    ($expected:literal, $text:tt) => {
        assert_eq!(written(scheme!($text)), $expected);
        assert_eq!(written(scheme!(in Frame::global() => $text)), $expected);
        assert_eq!(written(scheme!(#![trace] in Frame::global() => $text)), $expected);
        assert_eq!(evaluated($text), $expected);
    };
}

#[test]
fn mu_sees_its_callers_variables_and_lambda_does_not() {
    assert_everywhere!(
        "20",
        r"(define y 2) (define f (mu (x) (* x y))) (define g (lambda (y z) (f z))) (g 5 4)"
    );
    assert_everywhere!(
        "8",
        r"(define y 2) (define f (lambda (x) (* x y))) (define g (lambda (y z) (f z))) (g 5 4)"
    );
}

#[test]
fn its_frame_has_the_callers_as_its_parent() {
    let frames = scheme! {
        (define f (mu (x) (the-environment)))
        (define g (lambda (y z) (list (f z) (the-environment))))
        (g 5 4)
    };
    let (of_f, of_g) = frames.unwrap().to::<(Frame, Frame)>().unwrap();
    assert_eq!(of_f.parent(), Some(of_g));
}

#[test]
fn it_works_through_map_and_apply() {
    assert_everywhere!(
        "((10 20) 30 (40) #(50) 11)",
        r"(define scale (mu (x) (* x factor)))
          (define bump! (mu () (set! factor (+ factor 1))))
          (define (use factor)
            (list (map scale '(1 2)) (apply scale '(3)) (apply map scale '((4)))
                  (vector-map scale #(5)) (begin (bump!) factor)))
          (use 10)"
    );
}

#[test]
fn it_takes_rest_arguments_and_makes_closures() {
    assert_everywhere!(
        "(7 1 2 3 4 5)",
        r"(define later (mu (a . rest) (lambda () (cons y (cons a rest)))))
          ((let ((y 7)) (later 1 2 3 4 5)))"
    );
}

#[test]
fn faults_are_found_when_it_runs() {
    assert_fails(scheme! { ((mu () nowhere)) }, ErrorKind::Unbound, "unbound variable: nowhere");
    let wrong_count = Frame::global().eval("(define f (mu (x) x)) (f 1 2)");
    assert_fails(wrong_count, ErrorKind::Arity, "f: expected 1 argument, got 2");
}

#[test]
fn a_caller_without_frames_is_an_error_and_never_a_wrong_value() {
    let env = Frame::global();
    env.eval("(define y 2) (define f (mu (x) (* x y)))").unwrap();
    assert_eq!(written(scheme! { in env => (f 4) }), "8");
    let message = "its caller has no frame";
    assert_fails(scheme! { in env => ((lambda (y) (f 4)) 5) }, ErrorKind::Runtime, message);
    assert_fails(
        scheme! { #![allow(unused)] in env => (let ((y 5)) (map f (list 4))) },
        ErrorKind::Runtime,
        message,
    );
    assert_fails(env.lookup("f").unwrap().call((4,)), ErrorKind::Runtime, message);
}
