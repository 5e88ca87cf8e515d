use inline_scheme::{scheme, scheme_library, scheme_module};

#[scheme_module]
mod world {
    #[derive(inline_scheme::SchemeObject)]
    pub struct Player;

    impl Player {
        pub fn new() -> Self {
            Player
        }

        pub fn heal(&mut self, _amount: u32) {}
    }

    pub fn greeting(name: &str, _times: Option<u8>) -> String {
        name.to_owned()
    }
}

scheme_library! {
    mod prices => (define-library (prices) (export double) (import (scheme base))
        (begin (define (double x) (* 2 x)) (define spare 1)))
}

fn main() {
    let _ = scheme! { #![use(world)] (player-heal (player-new) "ten") };
    let _ = scheme! { #![use(world)] (player-heal 5 10) };
    let _ = scheme! { #![use(world, prices)] (double (greeting "Ada" #f)) };
    compile_error!("so that the warnings are shown");
}
