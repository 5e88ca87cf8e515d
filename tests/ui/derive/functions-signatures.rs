use inline_scheme::scheme_functions;

scheme_functions! {
    fn no_result(count: u32);
    fn has_body() -> Result<u8, inline_scheme::Error> { Ok(1) }
    const fn folds() -> Result<u8, inline_scheme::Error>;
    fn method(&self) -> Result<u8, inline_scheme::Error>;

    (define (late) 1)
    fn late() -> Result<u8, inline_scheme::Error>;
}

scheme_functions! {
    (define (alone) 1)
}

scheme_functions! {
    fn framed() -> Result<u8, inline_scheme::Error>;
    in env => (define (framed) 1)
}

fn main() {}
