use inline_scheme::{Error, scheme_functions};

struct Rules;

impl Rules {
    scheme_functions! {
        fn double(number: u8) -> Result<u8, Error>;
        (define (double number) (* 2 number))
    }
}

scheme_functions! {
    fn half(&self) -> Result<u8, Error>;
    (define (half rules) 1)
}

fn main() {}
