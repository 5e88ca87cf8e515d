#![deny(warnings)]

use inline_scheme::scheme;

fn main() {
    let _ = scheme! { (car 5) };
    let _ = scheme! { #![allow(types, unused)] (let ((x 1)) (car 5)) };
    let _ = scheme! { #![deny(types)] (car 5) };
    let _ = scheme! { #![deny(everything)] 1 };
}
