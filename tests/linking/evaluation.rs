//! Evaluated code, with the libraries and functions that the host gives it.

use crate::shop::{cart, till};
use crate::{get, message, written};
use inline_scheme::{Frame, scheme, scheme_library};

fn sandbox_with_cart() -> Frame {
    let frame = Frame::sandbox();
    frame.import(&cart::LIBRARY).unwrap();
    frame
}

#[test]
fn it_shares_the_instance_with_compiled_code() {
    let frame = sandbox_with_cart();
    frame.define("full", scheme! { #![use(cart)] (make-cart) (cart-of 1 2) }).unwrap();
    assert_eq!(written(frame.eval("(list (cart-total full) carts-made)")), "(6 1)");
    let made = frame.eval("(make-cart)").unwrap();
    assert_eq!(written(scheme! { #![use(cart)] (list (cart? {made}) carts-made) }), "(#t 2)");
    assert_eq!(get::<u8>(frame.lookup("carts-made")), 2);
    assert_eq!(get::<u8>(scheme! { in frame => (make-cart) carts-made }), 3);
    assert_eq!(get::<u8>(frame.child().eval("carts-made")), 3);
}

#[test]
fn assigning_to_an_import_leaves_the_library_alone() {
    let frame = sandbox_with_cart();
    frame.eval("(set! carts-made 50) (set! rate 0) (define (add! . any) 0) (make-cart)").unwrap();
    assert_eq!(written(frame.eval("(list carts-made rate)")), "(50 0)");
    assert_eq!(written(scheme! { #![use(cart, till)] (list carts-made (ring-up 1)) }), "(1 2)");
}

#[test]
fn code_and_libraries_import_it_by_name() {
    let frame = sandbox_with_cart().child();
    let text = "(define-library (mine) (import (scheme base) (shop cart)) (export sample carts-made)
                  (begin (define (sample) (make-cart) (cart-total (cart-of rate)))))
                (import (prefix (mine) my-) (rename (shop cart) (area square)))
                (list (my-sample) my-carts-made (square 3) (eval 'rate (environment '(shop cart))))";
    assert_eq!(written(frame.eval(text)), "(4 1 9 2)");
}

#[test]
fn a_sandbox_sees_only_what_the_host_imported() {
    let (frame, other) = (Frame::sandbox(), Frame::sandbox());
    let (inner, sibling) = (frame.child(), frame.child());
    inner.import(&till::LIBRARY).unwrap();
    assert_eq!(written(inner.eval("(import (shop till)) (with-receipt 1)")), "(receipt 2)");
    assert!(
        message(inner.eval("(import (shop cart))")).starts_with("there is no library (shop cart)")
    );
    assert!(inner.eval("filled").is_err() && inner.eval("make-cart").is_err());
    for frame in [frame, sibling, other] {
        assert!(message(frame.eval("(import (shop till))")).starts_with("there is no library"));
    }
    let taken = message(inner.eval("(define-library (shop till) (export))"));
    assert!(taken.starts_with("the library (shop till) is already defined"), "{taken}");
}

#[test]
fn an_import_does_not_depend_on_what_the_frame_has_defined() {
    let frame = Frame::sandbox();
    frame
        .eval("(define import 1) (define-syntax rate (syntax-rules ())) (define cart-of 2)")
        .unwrap();
    frame.import(&cart::LIBRARY).unwrap();
    assert_eq!(written(frame.eval("(list rate (cart? (cart-of)))")), "(2 #t)");
}

#[test]
fn a_failed_body_binds_nothing() {
    scheme_library! {
        mod broken => (define-library (broken) (import (scheme base)) (export x) (begin (define x 1) (error "no")))
    }
    let frame = Frame::global();
    assert_eq!(frame.import(&broken::LIBRARY).unwrap_err().message(), "no");
    assert!(frame.eval("x").is_err() && frame.eval("(import (broken))").is_err());
}

#[test]
fn an_open_snippet_sees_a_library_change_a_standard_name() {
    scheme_library! {
        mod fickle => (define-library (fickle)
            (import (scheme base))
            (export (rename pick car) switch!)
            (begin (define pick car) (define (switch!) (set! pick cdr))))
    }
    let frame = Frame::global();
    frame.import(&fickle::LIBRARY).unwrap();
    let result =
        scheme! { in frame => (define (f) (car (cons 1 2))) (list (f) (begin (switch!) (f))) };
    assert_eq!(written(result), "(1 2)");
}

#[test]
fn a_defined_function_has_its_name() {
    let (frame, mut total) = (Frame::sandbox(), 0);
    frame
        .define_fn("add-up!", move |n: u8| {
            total += n;
            total
        })
        .unwrap();
    assert_eq!(
        written(frame.eval("(add-up! 1) (list (add-up! 2) add-up!)")),
        "(3 #<procedure add-up!>)"
    );
    assert_eq!(message(frame.eval("(add-up!)")), "add-up!: expected 1 argument, got 0");
}

#[test]
fn a_named_text_has_its_name_in_every_kind_of_error() {
    let frame = Frame::sandbox();
    frame.eval_named("rules.scm", "\n(define (f) (car 0))").unwrap();
    let place = |result: Result<_, inline_scheme::Error>| {
        result.unwrap_err().location().unwrap().to_string()
    };
    assert_eq!(place(frame.eval("(f)")), "rules.scm:2:13");
    assert_eq!(place(frame.eval_named("a b", " (if)")), "a b:1:2");
    assert_eq!(place(frame.eval_named("c", "1 )")), "c:1:3");
}
