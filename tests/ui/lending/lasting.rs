use inline_scheme::{Error, SchemeObject, scheme_functions, scheme_library};

#[derive(SchemeObject)]
struct Player;

scheme_functions! {
    fn ready() -> Result<bool, Error>;
    (define _hero {&mut Player})
    (define (ready) #t)
}

scheme_library! {
    mod cast => (define-library (cast) (import (scheme base)) (export hero) (begin (define hero {&Player})))
}

fn main() {}
