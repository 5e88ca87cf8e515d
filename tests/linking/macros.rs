//! A library's macros, in the code that uses it.

use crate::shop::{cart, till};
use crate::written;
use inline_scheme::{Frame, scheme, scheme_library};

scheme_library! {
    mod tools => r#"
      (define-library (tools)
        (import (scheme base) (srfi 8) (inline-scheme textbook))
        (export tick! ticks define-getter pick into both odd-data secret-of swap-handler! handle
                (rename if whenever) (rename car head) nil receive)
        (begin
          (define count 0)
          (define (ticks) count)
          (define-syntax bump! (syntax-rules () ((_ place) (set! place (+ place 1)))))
          (define-syntax tick! (syntax-rules () ((_) (bump! count))))

          (define (handler) 'old)
          (define (handle) (handler))
          (define-syntax swap-handler! (syntax-rules () ((_ new) (set! handler new))))

          (define (tag x) (list 'tag x))
          (define-syntax define-getter
            (syntax-rules ()
              ((_ name value) (define-syntax name (syntax-rules () ((_) (tag value)))))))

          (define-syntax into (syntax-rules ()))
          (define-syntax pick
            (syntax-rules ::: (into else)
              ((_ into x :::) (list 'into x :::))
              ((_ else) 'else)
              ((_ any :::) 'other)))

          (define-syntax define-secret
            (syntax-rules ()
              ((_ name) (begin (define hidden 'inner)
                               (define-syntax name (syntax-rules () ((_) hidden)))))))
          (define hidden 'outer)
          (define-secret secret-of)
          (define-syntax both (syntax-rules () ((_) (receive (a b) (values (secret-of) hidden) (list a b)))))

          (define-syntax odd-data
            (syntax-rules ()
              ((_) '(|a b| "q\"\\\n" #\space #\x0 1/2 -0.0 1e21 #u8(1) #(λ 12) |7| (x . y)))))))"#
}

/// The same text, compiled and evaluated.
macro_rules! both_ways {
    ($library:ident, $text:literal) => {{
        let compiled =
            std::thread::spawn(|| written(scheme! { #![use($library)] #![allow(unused)] $text }));
        let frame = Frame::sandbox();
        frame.import(&$library::LIBRARY).unwrap();
        let evaluated = written(frame.eval($text));
        assert_eq!(compiled.join().unwrap(), evaluated);
        evaluated
    }};
}

#[test]
fn a_macro_reaches_its_private_helpers_whatever_the_user_has_bound() {
    let result =
        both_ways!(cart, r"(define filled 0) (let ((list vector)) (cart-items (cart-of 1 2)))");
    assert_eq!(result, "(1 2)");
}

#[test]
fn a_macro_reaches_the_private_helper_of_a_second_library() {
    assert_eq!(both_ways!(till, r"(with-receipt 1 2)"), "(receipt 6)");
}

#[test]
fn a_macro_assigns_to_its_librarys_variables() {
    assert_eq!(
        both_ways!(tools, r"(tick!) (let ((count 5)) (tick!) (list count (ticks)))"),
        "(5 2)"
    );
    assert_eq!(both_ways!(tools, r"(swap-handler! (lambda () 'new)) (handle)"), "new");
}

#[test]
fn a_macro_defines_a_macro() {
    assert_eq!(both_ways!(tools, r"(define-getter get 1) (define tag 0) (get)"), "(tag 1)");
    assert_eq!(both_ways!(tools, r"(both)"), "(inner outer)");
}

#[test]
fn literals_match_by_their_bindings() {
    let result =
        both_ways!(tools, r"(list (pick into 1 2) (pick else) (let ((into 0)) (pick into)))");
    assert_eq!(result, "((into 1 2) else other)");
}

#[test]
fn standard_names_are_exported_again() {
    assert_eq!(both_ways!(tools, r"(receive (a) (head '(1)) (whenever a nil 2))"), "()");
}

#[test]
fn data_in_a_template_arrive_unchanged() {
    let here =
        scheme!(r#"'(|a b| "q\"\\\n" #\space #\x0 1/2 -0.0 1e21 #u8(1) #(λ 12) |7| (x . y))"#);
    assert_eq!(both_ways!(tools, r"(odd-data)"), written(here));
}

#[test]
fn a_macro_that_comes_by_two_routes_is_one_macro() {
    scheme_library! {
        #![use(cart)]
        mod relay => (define-library (relay) (import (shop cart)) (export cart-of cart-total))
    }
    let result =
        scheme! { #![use(relay, cart)] (import (relay) (shop cart)) (cart-total (cart-of 3)) };
    assert_eq!(written(result), "6");
}
