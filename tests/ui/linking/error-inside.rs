use inline_scheme::{Error, Frame, scheme, scheme_functions, scheme_library};

scheme_library! {
    mod cart => (define-library (shop cart)
        (import (scheme base))
        (export total)
        (begin (define (total prices) (aply + prices))))
}

scheme_library! { #![use(cart)] mod till => (define-library (shop till) (import (shop cart)) (export total)) }

scheme_functions! {
    #![use(till)]
    fn total(prices: Vec<u8>) -> Result<u8, Error>;
}

fn main() {
    let _ = scheme! { #![use(cart)] (total {vec![1]}) };
    let _ = (total(vec![1]), Frame::global().import(&till::LIBRARY));
}
