//! The libraries that several tests use.

use inline_scheme::scheme_library;

scheme_library! {
    /// Shopping carts.
    pub mod cart => (define-library (shop cart)
        (import (scheme base) (scheme case-lambda))
        (export make-cart cart? cart-items add! cart-total cart-of carts-made rate
                next-ticket area first-item wide count-down)
        (begin
            (define-record-type cart (new-cart items) cart? (items cart-items set-cart-items!))
            (define rate 2)
            (define carts-made 0)
            (define (make-cart)
                (set! carts-made (+ carts-made 1))
                (new-cart (list)))
            (define (add! cart price) (set-cart-items! cart (cons price (cart-items cart))))
            (define (cart-total cart) (* rate (apply + (cart-items cart))))
            (define (first-item cart) (car (cart-items cart)))
            (define (filled prices) (new-cart prices))
            (define-syntax cart-of (syntax-rules () ((_ price ...) (filled (list price ...)))))
            (define next-ticket (let ((last 0)) (lambda () (set! last (+ last 1)) last)))
            (define area (case-lambda ((side) (* side side)) ((a b . more) (apply * a b more))))
            (define (wide a b c d e f g) (if (= a 0) (list b c d e f g) (wide (- a 1) c d e f g b)))
            (define (count-down n then) (if (= n 0) (then) (+ 1 (count-down (- n 1) then))))))
}

scheme_library! { #![use(cart)] pub mod till => include_scheme!("till.sld") }
