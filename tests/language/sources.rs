//! The three forms of source, and what Rust's tokens can spell.

use crate::written;
use inline_scheme::{include_scheme, scheme};

#[test]
fn tokens_a_raw_string_and_a_file_mean_the_same() {
    for result in [
        scheme! { (define (square x) (* x x)) (map square (list 1 2 3)) },
        scheme!((define (square x) (* x x)) (map square (quote (1 2 3)))),
        scheme![(include "square.scm")],
        scheme!(r"(define (square x) (* x x)) (map square '(1 2 3))"),
        include_scheme!("square.scm"),
    ] {
        assert_eq!(written(result), "(1 4 9)");
    }
}

#[test]
fn only_a_raw_string_is_source() {
    assert_eq!(written(scheme!("(+ 1 2)")), r#""(+ 1 2)""#);
    assert_eq!(written(scheme!(r"(+ 1 2)")), "3");
    assert_eq!(written(scheme! { (string-length r"\n") }), "2");
}

#[test]
fn tokens_spell_most_of_the_lexical_syntax() {
    let data = scheme! {
        ; a comment, and then #| another |#
        #| a block #| within |# a block |#
        // Rust's comments are comments too.
        (list 'sym 'list->vector 'a' "a\tb" #t #false #(1 2) #u8(1) 1/2 .5 -7 +inf.0 #x1F 1+2i
              #;ignored (quote |a b|) (quote (a . b)) (quasiquote (1 ,(+ 1 1) ,@(list 3)))
              (quote #0=(x . #0#)) nil true false)
    };
    assert_eq!(
        written(data),
        "(sym list->vector #\\a \"a\\tb\" #t #f #(1 2) #u8(1) 1/2 0.5 -7 +inf.0 31 1+2i |a b| \
         (a . b) (1 2 3) #0=(x . #0#) () #t #f)"
    );
}

#[test]
fn spacing_between_tokens_decides_the_names() {
    let values = scheme! {
        (define a 9) (define b 4) (define a-b 'joined) (define -b 'prefixed)
        (list a-b (- a b) -b (- b) -1 (- 1) (procedure? set-car!))
    };
    assert_eq!(written(values), "(joined 5 prefixed -4 -1 -1 #t)");
}

#[test]
fn tokens_pass_through_macro_rules() {
    macro_rules! forward {
        ($($form:tt)*) => { scheme! { $($form)* } };
    }
    macro_rules! twice_forward {
        ($($form:tt)*) => { forward! { (define (add-one n) (+ n 1)) $($form)* } };
    }
    macro_rules! fill {
        ($name:ident, $start:literal, $rust:expr, $($item:tt)*) => {
            scheme! { (let (($name $start)) (list $name {$rust} $((- $item))*)) }
        };
    }
    macro_rules! text {
        ($source:expr) => {
            scheme!($source)
        };
    }
    assert_eq!(written(forward!((let ((a-b 1) (a 5)) (list a-b (- a 2) 'c->d)))), "(1 3 c->d)");
    assert_eq!(written(twice_forward! { (add-one -3) }), "-2");
    assert_eq!(written(fill!(x, -1, 2 - 5, 3 4)), "(-1 -3 -3 -4)");
    assert_eq!(written(text!(r"(car '(a-b))")), "a-b");
}

#[test]
fn a_snippet_may_redefine_names_and_keeps_them_to_itself() {
    let redefined =
        scheme! { (define x 1) (define x (+ x 1)) (define (car p) 'mine) (list x (car 0)) };
    assert_eq!(written(redefined), "(2 mine)");
    assert_eq!(written(scheme! { (car (list 1)) }), "1");
}

#[test]
fn each_run_starts_afresh() {
    let run = || scheme! { (define runs 0) (set! runs (+ runs 1)) runs };
    assert_eq!([written(run()), written(run())], ["1", "1"]);
}

#[test]
fn square_brackets_work_in_every_source() {
    assert_eq!(written(scheme! { (let ([a-b 1] [c -2]) [list a-b c {3}]) }), "(1 -2 3)");
    assert_eq!(written(scheme!(r"(cond [#f 1] [else '[a . b]])")), "(a . b)");
    assert_eq!(written(scheme! { (read (open-input-string "[1 [#\\Space]]")) }), r"(1 (#\space))");
    let error = scheme! { (read (open-input-string "[1 2)")) }.unwrap_err();
    assert!(error.message().ends_with("found `)` (string, line 1, column 5)"), "{error}");
}
