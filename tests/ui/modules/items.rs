#[inline_scheme::scheme_module]
mod world {
    use inline_scheme::{Rest, SchemeObject};

    pub fn first<T>(item: T) -> T {
        item
    }

    pub fn show(_: impl ToString) {}

    pub unsafe fn peek() {}

    pub static LEVEL: u8 = 1;

    pub fn keep(_: &'static str) {}

    pub fn sum(_: Rest<u8>, _: u8) {}

    pub fn log(#[cfg(any())] _: u8) {}

    #[derive(SchemeObject)]
    pub struct Bag<T>(pub T);

    pub struct Pair<T>(pub T, pub T);

    impl<T> Pair<T> {
        pub fn swap(&mut self) {}
    }
}

fn main() {
    let _ = inline_scheme::scheme! { #![use(world)] (first 1) };
}
