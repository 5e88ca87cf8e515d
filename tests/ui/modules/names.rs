#[inline_scheme::scheme_module]
mod world {
    #[derive(inline_scheme::SchemeObject)]
    pub struct Player;

    impl Player {
        pub fn new() -> Self {
            Self
        }
    }

    pub fn player_new() {}

    pub const LEVEL: u8 = 1;

    pub fn level() {}
}

fn main() {}
