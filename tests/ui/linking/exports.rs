use inline_scheme::{scheme, scheme_library, scheme_module};

scheme_library! {
    mod cart => (define-library (shop cart)
        (import (scheme base))
        (export total rate)
        (begin (define rate 2) (define (sum prices) (apply + prices)) (define (total prices) (sum prices))))
}

#[scheme_module]
mod world {
    pub const MAX_HEALTH: u8 = 100;

    pub fn max_distance(x: f64, y: Option<f64>) -> f64 {
        x.max(y.unwrap_or(x))
    }
}

fn main() {
    let _ = scheme! { #![use(cart)] (totl nil) };
    let _ = scheme! { #![use(cart)] (total 1 2) };
    let _ = scheme! { #![use(cart)] (sum nil) };
    let _ = scheme! { #![use(cart)] (set! rate 3) };
    let _ = scheme! { #![use(cart)] (import (only (shop cart) totl)) };
    let _ = scheme! { #![use(world)] (max_distance 1.0) };
    let _ = scheme! { #![use(world)] (max-distance) };
    let _ = scheme! { #![use(world)] (set! max-health 1) };
}
