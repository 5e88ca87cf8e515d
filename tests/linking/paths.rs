//! `#![use]` takes any path that Rust resolves where it is written.

use crate::{get, written};
use inline_scheme::{scheme, scheme_library};

mod outer {
    mod private {
        inline_scheme::scheme_library! {
            pub(in crate::paths) mod base => (define-library (base)
                (import (scheme base))
                (export twice)
                (begin
                    (define (double x) (let loop ((n x) (sum 0)) (if (= n 0) sum (loop (- n 1) (+ sum 2)))))
                    (define-syntax twice (syntax-rules () ((_ x) (double x))))))
        }
    }

    inline_scheme::scheme_library! {
        #![use(self::private::base)]
        pub mod front => (define-library (front)
            (import (scheme base) (base))
            (export four-times)
            (begin (define-syntax four-times (syntax-rules () ((_ x) (twice (twice x)))))))
    }

    pub use front as renamed;
}

#[test]
fn a_private_library_is_reached_through_a_public_one() {
    use outer::front as local;
    assert_eq!(get::<u8>(scheme! { #![use(outer::front)] (four-times 1) }), 4);
    assert_eq!(get::<u8>(scheme! { #![use(crate::paths::outer::renamed,)] (four-times 2) }), 8);
    assert_eq!(
        get::<u8>(scheme! { #![use(local)] #![use(super::paths::outer::front)] (four-times 3) }),
        12
    );
}

#[test]
fn a_library_may_stand_in_a_block_and_after_its_use() {
    const STEP: u8 = 5;
    assert_eq!(get::<u8>(scheme! { #![use(second)] (+ next {STEP}) }), 11);
    scheme_library! {
        #![use(first)]
        pub mod second => (define-library (second)
            (import (scheme base) (first)) (export next) (begin (define next (+ step 1))))
    }
    scheme_library! {
        mod first => (define-library (first) (import (scheme base)) (export step) (begin (define step {STEP})))
    }
}

macro_rules! counter {
    ($module:ident) => {
        mod $module {
            inline_scheme::scheme_library! {
                pub mod vec => (define-library (counter)
                    (import (scheme base))
                    (export next!)
                    (begin (define n 0) (define (next!) (set! n (+ n 1)) n)))
            }
        }
    };
}

counter!(left);
counter!(right);

#[test]
fn one_text_that_a_macro_writes_twice_makes_two_libraries() {
    macro_rules! next {
        ($path:path) => {
            scheme! { #![use($path)] (next!) }
        };
    }
    assert_eq!(
        [next!(left::vec), next!(left::vec), next!(right::vec)].map(written),
        ["1", "2", "1"]
    );
}

scheme_library! {
    #![use(crate::shop::cart)]
    #[cfg(any())]
    mod absent => (define-library (absent) (import (shop cart)) (export rate))
}
