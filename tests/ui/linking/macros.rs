use inline_scheme::{scheme, scheme_library};

const RATE: u8 = 2;

scheme_library! {
    mod braces => (define-library (braces)
        (import (scheme base))
        (export rate)
        (begin (define-syntax rate (syntax-rules () ((_) {RATE})))))
}

scheme_library! {
    mod tools => (define-library (tools)
        (import (scheme base))
        (export swap! forget! stray)
        (begin
            (define (handler) 1)
            (define-syntax swap! (syntax-rules () ((_ place new) (set! place new))))
            (define-syntax forget! (syntax-rules () ((_) (swap! handler #f))))
            (define-syntax stray (syntax-rules () ((_) (missing))))))
}

fn main() {
    let _ = scheme! { #![use(tools)] (swap! 1) };
    let _ = scheme! { #![use(tools)] (forget!) };
    let _ = scheme! { #![use(tools)] (stray) };
}
