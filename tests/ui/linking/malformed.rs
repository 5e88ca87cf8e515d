use inline_scheme::{scheme, scheme_library};

scheme_library! { (define-library (nameless) (export)) }
scheme_library! { mod no_arrow (define-library (no-arrow) (export)) }
scheme_library! { mod empty => }
scheme_library! { mod bare => (define x 1) }
scheme_library! { mod two => (define-library (one) (export)) (define-library (two) (export)) }
scheme_library! { mod framed => in env => (define-library (framed) (export)) }
scheme_library! { mod late => #![use(two)] (define-library (late) (export)) }
scheme_library! { mod inner => include_scheme!(#![use(two)] "inner.sld") }
scheme_library! {
    #[allow(dead_code)]
    #![use(two)]
    mod after => (define-library (after) (export))
}

inline_scheme::scheme_functions! {
    fn one() -> Result<u8, inline_scheme::Error>;
    #![use(two)]
    (define (one) 1)
}

fn main() {
    let _ = scheme! { #![use(no_arrow, empty, bare, two, framed, late, inner, after)] x };
}
