#[derive(inline_scheme::SchemeObject)]
struct View<'a>(&'a str);

#[inline_scheme::scheme_module]
mod world {
    #[derive(inline_scheme::SchemeObject)]
    pub struct Cursor<'a>(pub &'a str);

    impl Cursor<'_> {
        pub fn advance(&mut self) {}
    }
}

fn main() {}
