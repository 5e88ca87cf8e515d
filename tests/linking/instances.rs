//! A library's one instance on each thread.

use crate::shop::{cart, till};
use crate::{get, message, written};
use inline_scheme::{Error, Frame, Limits, scheme, scheme_functions, scheme_library};
use std::cell::Cell;

#[test]
fn a_record_passes_from_one_snippet_to_the_next() {
    let made = scheme! { #![use(cart)] (define cart (make-cart)) (add! cart 4) cart }.unwrap();
    assert_eq!(
        written(scheme! { #![use(cart)] (list (cart? {&made}) (cart-total {&made})) }),
        "(#t 8)"
    );
    assert_eq!(get::<u8>(scheme! { #![use(till)] (total {made}) }), 8);
}

#[test]
fn each_thread_has_variables_of_its_own() {
    let make =
        || get::<(u8, u8)>(scheme! { #![use(cart)] (make-cart) (list carts-made (next-ticket)) });
    assert_eq!([make(), make()], [(1, 1), (2, 2)]);
    assert_eq!(std::thread::spawn(make).join().unwrap(), (1, 1));
    assert_eq!(written(scheme! { #![use(cart, till)] (ring-up 1 2) carts-made }), "3");
}

#[test]
fn every_shape_of_procedure_is_called_by_name_and_as_a_value() {
    macro_rules! calls {
        ($($header:tt)*) => {
            written(scheme! { #![use(cart)] $($header)* r"
                (list (area 3) (area 2 3) (area 2 3 4) (map area '(1 2)) (wide 2 1 2 3 4 5 6)
                      (apply wide (iota 7)) (map cart? (list 1 (make-cart))) rate)"
            })
        };
    }
    let (expected, frame) =
        ("(9 6 24 (1 4) (3 4 5 6 1 2) (1 2 3 4 5 6) (#f #t) 2)", Frame::global());
    assert_eq!(calls!(), expected);
    assert_eq!(calls!(#![unoptimized]), expected);
    assert_eq!(calls!(in frame =>), expected);
    assert_eq!(calls!(#![trace] in frame =>), expected);
}

#[test]
fn an_export_is_the_same_procedure_everywhere() {
    let one = scheme! { #![use(cart)] add! }.unwrap();
    assert_eq!(
        written(scheme! { #![use(cart, till)] (list (eq? add! {one}) add!) }),
        "(#t #<procedure add!>)"
    );
}

#[test]
fn a_continuation_goes_through_a_library_twice() {
    let result = scheme! { #![use(cart)]
        (define again #f)
        (define seen (list))
        (define value (count-down 3 (lambda () (call/cc (lambda (k) (set! again k) 0)))))
        (set! seen (cons value seen))
        (if (null? (cdr seen)) (again 10) seen)
    };
    assert_eq!(written(result), "(13 3)");
}

#[test]
fn an_error_in_a_library_has_its_place_there_and_the_call() {
    let error = scheme! { #![use(cart)] (list (first-item (make-cart))) }.unwrap_err();
    assert_eq!(error.message(), "car: expected a pair, got ()");
    assert!(error.location().unwrap().to_string().contains("shop.rs"), "{error:?}");
    assert!(
        format!("{error:?}").contains("first-item")
            && format!("{error:?}").contains("instances.rs")
    );

    let error = scheme! { #![use(cart)] #![allow(types)] (cart-items 5) }.unwrap_err();
    assert_eq!(error.message(), "cart-items: expected a record of type cart, got 5");
    assert!(error.location().unwrap().to_string().contains("instances.rs"), "{error:?}");
}

#[test]
fn an_import_chooses_among_the_used_libraries() {
    let result = scheme! { #![use(cart, till)]
        (import (scheme base) (prefix (only (shop till) ring-up) till:))
        (list (till:ring-up 5) (cond-expand ((library (shop cart)) 1) (else 0)))
    };
    assert_eq!(written(result), "(10 1)");
}

#[test]
fn a_snippet_may_define_a_name_that_a_library_exports() {
    assert_eq!(
        written(
            scheme! { #![use(cart)] (define rate (+ rate 1)) (list rate (cart-total (cart-of 1))) }
        ),
        "(3 2)"
    );
}

#[test]
fn rust_signatures_reach_a_library() {
    scheme_functions! {
        #![use(till)]
        fn ring_up(first: u8, second: u8) -> Result<u8, Error>;
    }
    assert_eq!(ring_up(1, 2).unwrap(), 6);
}

thread_local!(static RUNS: Cell<u8> = const { Cell::new(0) });

fn count_run() -> u8 {
    RUNS.set(RUNS.get() + 1);
    assert!(RUNS.get() != 3, "the third run panics");
    RUNS.get()
}

scheme_library! {
    mod shaky => (define-library (shaky)
        (import (scheme base))
        (export run)
        (begin
            (define run ({count_run}))
            (if (= run 1) (error "not yet"))
            (let spin () (if (= run 2) (spin)))))
}

scheme_library! {
    #![use(shaky)]
    mod leaning => (define-library (leaning) (import (shaky)) (export (rename run result)))
}

#[test]
fn a_body_that_has_failed_runs_again_and_then_never() {
    let run = || scheme! { #![use(leaning)] result };
    assert_eq!(message(run()), "not yet");
    let limits = Limits::new().timeout(std::time::Duration::from_millis(200));
    assert!(limits.run(run).unwrap_err().kind().is_limit());
    assert!(std::panic::catch_unwind(run).is_err());
    assert_eq!([get::<u8>(run()), get(run()), RUNS.get()], [4; 3]);
}

#[test]
fn a_library_that_is_not_imported_does_not_run() {
    assert_eq!(get::<u8>(scheme! { #![use(shaky)] (import (scheme base)) 1 }), 1);
    assert_eq!(RUNS.get(), 0);
}

#[test]
fn a_body_that_needs_itself_is_an_error() {
    fn again() -> Result<inline_scheme::Value, Error> {
        scheme! { #![use(selfish)] x }
    }
    scheme_library! {
        mod selfish => (define-library (selfish) (import (scheme base)) (export x) (begin (define x ({again}))))
    }
    assert!(message(again()).contains("import cycle: (selfish) is used while its body runs"));
}

#[test]
fn a_library_may_have_real_frames() {
    scheme_library! {
        mod scoped => (define-library (scoped)
            (import (scheme base) (scheme eval) (inline-scheme textbook))
            (export doubled peek)
            (begin
                (define twice (mu () (* 2 x)))
                (define (doubled x) (twice))
                (define (peek y) (eval (quote y) (the-environment)))))
    }
    assert_eq!(written(scheme! { #![use(scoped)] (list (doubled 4) (peek 5)) }), "(8 5)");
}

#[test]
fn two_record_types_of_one_name_say_how_to_share_one() {
    let made = scheme! { (define-record-type box (make-box) box?) (make-box) }.unwrap();
    let text =
        message(scheme! { (define-record-type box (make-box x) box? (x unbox)) (unbox {made}) });
    assert!(
        text.starts_with("unbox: expected a record of type box, got one of another type"),
        "{text}"
    );
    assert!(text.contains("`scheme_library!`") && text.ends_with("#<box>"), "{text}");
}

mod large {
    use super::*;

    #[test]
    fn deep_recursion_in_a_library_is_suspended_and_resumed() {
        let depth =
            scheme! { #![use(cart)] (count-down 2000000 (lambda () (cart-total (cart-of 1)))) };
        assert_eq!(get::<u32>(depth), 2_000_002);
    }
}
