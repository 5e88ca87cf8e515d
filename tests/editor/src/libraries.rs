use inline_scheme::{Error, Value, scheme, scheme_functions, scheme_library, scheme_module};

#[scheme_module(name = "game world")]
pub mod world {
    pub const MAX_HEALTH: u32 = 100;

    #[derive(inline_scheme::SchemeObject)]
    pub struct Player {
        pub health: u32,
    }

    impl Player {
        #[scheme(rename = "alive?")]
        pub fn is_alive(&self) -> bool {
            self.health > 0
        }
    }

    pub fn roll_dice(sides: u32) -> u32 {
        sides / 2
    }
}

scheme_library! {
    pub mod cart => (define-library (shop cart)
        (import (scheme base))
        (export total (rename add-tax with-tax))
        (begin
            (define (add-tax total) (* total 119/100))
            (define (total prices) (apply + prices))))
}

scheme_library! {
    #![use(world)]
    mod rules => (define-library (game rules)
        (import (scheme base) (game world))
        (export roll-dice attack)
        (begin (define (attack) (roll-dice 20))))
}

scheme_functions! {
    #![use(rules)]
    pub fn damage() -> Result<u32, Error>;

    (define (damage) (+ (attack) (roll-dice 4)))
}

pub fn play(hero: &world::Player) -> Result<Value, Error> {
    scheme! {
        #![use(world, cart)]
        (list (alive? {hero}) (player? 1) (with-tax (total (list (roll-dice 6) max-health))))
    }
}

pub fn in_a_block() -> Result<Value, Error> {
    scheme_library! {
        mod near => (define-library (near) (import (scheme base)) (export one) (begin (define one 1)))
    }
    #[derive(inline_scheme::SchemeObject)]
    struct Local;
    scheme! { #![use(near)] (list (+ one 1) {Local}) }
}
