//! The host's side of the game: what Rust offers to Scheme.

#[inline_scheme::scheme_module(name = "game world")]
pub mod world {
    use inline_scheme::SchemeObject;

    pub const MAX_HEALTH: u32 = 30;

    #[derive(SchemeObject)]
    pub struct Fighter {
        name: String,
        health: u32,
    }

    impl Fighter {
        pub fn new(name: &str) -> Self {
            Self { name: name.to_owned(), health: MAX_HEALTH }
        }

        pub fn name(&self) -> &str {
            &self.name
        }

        pub fn health(&self) -> u32 {
            self.health
        }

        #[scheme(rename = "hurt!")]
        pub fn hurt(&mut self, by: u32) {
            self.health = self.health.saturating_sub(by);
        }

        #[scheme(rename = "heal!")]
        pub fn heal(&mut self, by: u32) {
            self.health = self.health.saturating_add(by).min(MAX_HEALTH);
        }
    }

    pub fn announce(fighter: &Fighter, deed: &str) {
        println!("{} {deed}.", fighter.name);
    }
}
