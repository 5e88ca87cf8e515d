use crate::libraries::cart;
use inline_scheme::{Error, Value, include_scheme, scheme, scheme_functions, scheme_library};

// Without `-` or `+` these need no positions to be read.
pub fn imported() -> Result<Value, Error> {
    scheme! { (import (scheme base) (local shapes)) (define side 3) (area side) }
}

pub fn included() -> Result<Value, Error> {
    scheme! { (include "twice.scm") (twice 21) }
}

pub fn with_use() -> Result<Value, Error> {
    scheme! { #![use(cart)] (include "twice.scm") (twice (total (list 1))) }
}

pub async fn waiting() -> Result<Value, Error> {
    scheme! { #![async] (include "twice.scm") (twice 2) }.await
}

pub fn shipped() -> Result<Value, Error> {
    scheme! { (import (scheme base) (srfi 1)) (define all (iota 3)) (fold + 0 all) }
}

pub fn raw() -> Result<Value, Error> {
    scheme!(r#"(import (scheme base) (local shapes)) (include "twice.scm") (twice (area 2))"#)
}

pub fn whole_file() -> Result<Value, Error> {
    include_scheme!(#![use(cart)] "program.scm")
}

scheme_functions! {
    pub fn twice(number: i64) -> Result<i64, Error>;
    (include "twice.scm")
}

scheme_functions! {
    #[scheme(rename = "twice")]
    pub fn doubled(number: i64) -> Result<i64, Error>;
    include_scheme!("twice.scm")
}

scheme_library! { pub mod shapes => include_scheme!("local/shapes.sld") }

scheme_library! {
    pub mod doubling => (define-library (doubling)
        (import (scheme base) (local shapes))
        (export twice)
        (include "twice.scm"))
}

pub fn from_libraries() -> Result<Value, Error> {
    scheme! { #![use(shapes)] (area 5) }.and(scheme! { #![use(doubling)] (twice 5) })
}
