use inline_scheme::{FromScheme, scheme_functions};

#[derive(FromScheme)]
#[scheme(skip)]
struct Order {
    #[scheme(skip = true)]
    cache: u8,
    #[scheme(default = 3)]
    count: u8,
    #[scheme(default = Vec::new())]
    lines: Vec<u8>,
    #[scheme(skip, rename = "sum")]
    total: u8,
}

#[derive(FromScheme)]
#[scheme(default)]
enum Shape {
    #[scheme(default)]
    Dot,
    Line(#[scheme(default)] u8, u16),
}

#[derive(FromScheme)]
struct Metres(#[scheme(skip)] u8);

scheme_functions! {
    #[scheme(skip)]
    fn one() -> Result<u8, inline_scheme::Error>;

    (define (one) 1)
}

fn main() {}
