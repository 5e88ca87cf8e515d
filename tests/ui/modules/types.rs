#[inline_scheme::scheme_module]
mod world {
    use std::fs::File;
    use std::time::Instant;

    #[derive(inline_scheme::SchemeObject)]
    pub struct Player;

    impl Player {
        pub fn retire(self) {}

        pub fn heal(&mut self) -> &mut Self {
            self
        }
    }

    pub struct Plain;

    impl Plain {
        pub fn look(&self) {}
    }

    pub fn close(_file: File) {}

    pub fn size(_file: &File) {}

    pub fn push(_items: &mut Vec<u8>) {}

    pub fn now() -> Instant {
        Instant::now()
    }

    pub const NOTHING: Plain = Plain;
}

fn main() {}
