use inline_scheme::{scheme, scheme_library, scheme_module};

scheme_library! {
    mod cart => (define-library (shop cart) (import (scheme base)) (export size) (begin (define size 1)))
}

#[scheme_module]
mod world {
    pub const SIZE: u8 = 2;
}

#[scheme_module(name = "world")]
mod other {}

scheme_library! {
    #![use(cart)]
    mod till => (define-library (shop till) (import (scheme base)) (export more) (begin (define more size)))
}

fn main() {
    let _ = scheme! { #![use(cart, world)] (+ size size) };
    let _ = scheme! { #![use(cart, world)] (import (shop cart) (world)) size };
    let _ = scheme! { #![use(cart)] (import (scheme base)) (+ size 1) };
    let _ = scheme! { #![use(cart)] (import (shop crat)) size };
    let _ = scheme! { #![use(cart)] (import (cart)) size };
    let _ = scheme! { (import (shop cart)) size };
    let _ = scheme! { #![use(world, other)] (import (world)) };
}
