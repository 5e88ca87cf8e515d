//! Generated code is clean under the strictest lints, whatever names its caller has taken.
//! `tests/builds` compiles this file in edition 2021 too.

#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic, rust_2018_idioms, unused_qualifications, unused_results)]
#![deny(trivial_casts, trivial_numeric_casts, unreachable_pub, missing_debug_implementations)]

macro_rules! every_kind_of_snippet {
    () => {{
        let frame = ::inline_scheme::Frame::global();
        let mut calls = 0;
        [
            ::inline_scheme::include_scheme!("square.scm"),
            ::inline_scheme::scheme! {
                (define-record-type point (make-point x) point? (x point-x set-point-x!))
                (define (_unused ignored) (error "never"))
                (define (spin) (spin))
                (define (sum n) (do ((i 0 (+ i 1)) (x 0.0 (+ x i))) ((= i n) x)))
                (define (deep n . rest) (if (= n 0) (call/cc (lambda (k) (k 0))) (+ 1 (deep (- n 1)))))
                (list (sum 3) (deep 4) (point-x (make-point "λ")) (procedure? spin))
            },
            ::inline_scheme::scheme!(#![unoptimized] r"(guard (e (#t `(,e))) (raise 'up))"),
            ::inline_scheme::scheme! { ({|step: i64| { calls += step; calls }} {2}) },
            ::inline_scheme::scheme! { in frame => (define (f x) ((mu () x))) (f 5) },
            ::inline_scheme::scheme! { #![trace] in frame => (f 6) },
        ]
        .map(|result| ::std::string::ToString::to_string(&result.unwrap()))
    }};
}

const EXPECTED: [&str; 6] = ["(1 4 9)", "(3.0 4 λ #t)", "(up)", "2", "5", "6"];

#[test]
fn no_lint_fires() {
    assert_eq!(every_kind_of_snippet!(), EXPECTED);
}

#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
#[allow(missing_debug_implementations, clippy::upper_case_acronyms)]
mod shadowed {
    #![no_implicit_prelude]

    macro_rules! take {
        ($($name:ident)*) => { $(struct $name;)* };
    }
    take!(Ok Err Some None Option Result Box Vec String Value Error Frame Word Machine Snippet);
    take!(bool u8 u32 u64 usize f64 str machine value arguments scope host generated SNIPPET);
    mod core {}
    mod std {}
    mod inline_scheme {}
    macro_rules! include_bytes {
        () => {};
    }
    macro_rules! option_env {
        () => {};
    }
    macro_rules! vec {
        () => {};
    }

    #[::core::prelude::v1::test]
    fn the_callers_names_do_not_matter() {
        ::std::assert_eq!(every_kind_of_snippet!(), super::EXPECTED);
    }
}
