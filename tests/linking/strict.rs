//! The generated modules are clean under the strictest lints, whatever names their user has taken.

#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic, rust_2018_idioms, unused_qualifications, unused_results)]
#![deny(trivial_casts, trivial_numeric_casts, missing_debug_implementations)]
#![no_implicit_prelude]

#[::inline_scheme::scheme_module]
mod host {
    #[allow(clippy::upper_case_acronyms, dead_code, non_camel_case_types)]
    mod taken {
        macro_rules! take {
            ($($name:ident)*) => { $(pub(super) struct $name;)* };
        }
        take!(Ok Err Some None Result Value Error Library Instance Linked NAMES INSTANCE m v0 call);
    }
    #[allow(unused_imports, clippy::wildcard_imports)]
    use self::taken::*;

    #[derive(Debug, ::inline_scheme::SchemeObject)]
    pub struct Counter(pub u8);

    impl Counter {
        pub fn add(&mut self, other: ::std::option::Option<&Self>) -> u8 {
            self.0 += other.map_or(1, |other| other.0);
            self.0
        }
    }
}

#[::inline_scheme::scheme_module]
mod empty {}

::inline_scheme::scheme_library! {
    #![use(host)]
    mod rules => (define-library (rules)
        (import (scheme base) (host))
        (export add-up)
        (begin (define (add-up counter n) (if (= n 1) (counter-add counter) (begin (counter-add counter) (add-up counter (- n 1)))))))
}

::inline_scheme::scheme_library! { mod never_used => (define-library (never used)) }

#[::core::prelude::v1::test]
fn no_lint_fires() {
    let result =
        ::inline_scheme::scheme! { #![use(rules, empty)] (add-up {&mut host::Counter(1)} 2) };
    ::std::assert_eq!(result.unwrap().to::<u8>().unwrap(), 3);
}
