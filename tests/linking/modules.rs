//! `#[scheme_module]`.

use crate::{get, message, written};
use inline_scheme::{Frame, scheme, scheme_library, scheme_module};

#[scheme_module(name = "game world")]
pub mod world {
    //! The host's side of a game.

    use inline_scheme::{Error, FromScheme, IntoScheme, Procedure, Rest, SchemeObject};
    use std::collections::HashMap;

    impl Player {
        pub const STARTING_HEALTH: i64 = { 5 + 5 };

        pub fn new(name: &str, health: Option<i64>) -> Self {
            Self { name: name.to_owned(), health: health.unwrap_or(Self::STARTING_HEALTH) }
        }

        #[allow(clippy::needless_lifetimes, reason = "the wrapper must do without its name")]
        pub fn name<'a>(&'a self) -> &'a str {
            &self.name
        }

        pub fn health(&self) -> i64 {
            self.health
        }

        pub fn hurt(&mut self, mut by: i64) {
            by = by.min(self.secret());
            self.health -= by;
        }

        pub fn drain(&mut self, victim: &mut Self) {
            self.health += std::mem::take(&mut victim.health);
        }

        #[scheme(rename = "stronger?")]
        pub fn is_stronger(&self, other: Option<&Player>) -> bool {
            self.health > other.map_or(0, |other| other.health)
        }

        pub fn inspect(&self, then: Procedure) -> Result<String, Error> {
            Ok(then.call(())?.to_string())
        }

        fn secret(&self) -> i64 {
            self.health
        }
    }

    #[derive(SchemeObject)]
    pub struct Player {
        pub name: String,
        pub health: i64,
    }

    impl Default for Player {
        fn default() -> Self {
            Self::new("nobody", None)
        }
    }

    #[derive(Clone, Copy, Debug, PartialEq, SchemeObject)]
    #[scheme(rename = "vec2")]
    pub struct Vector(pub i32, pub i32);

    impl Vector {
        pub fn plus(self, other: Vector) -> Vector {
            Vector(self.0 + other.0, self.1 + other.1)
        }
    }

    #[derive(FromScheme, IntoScheme)]
    pub struct Loot {
        pub gold: u32,
    }

    impl Loot {
        pub fn doubled(&self) -> Self {
            Self { gold: 2 * self.gold }
        }
    }

    pub const MAX_HEALTH: i64 = 100;
    #[allow(unused, reason = "the `pub`, which exports nothing here")]
    pub const _: () = assert!(MAX_HEALTH > 0);
    pub const LEVELS: [&str; 2] = ["cave", "tower"];

    pub fn distance(x: f64, y: f64) -> f64 {
        x.hypot(y)
    }

    pub fn parse_level(text: &str) -> Result<u8, std::num::ParseIntError> {
        text.parse()
    }

    pub fn join(separator: Option<char>, parts: Rest<String>) -> String {
        parts.join(&separator.unwrap_or(' ').to_string())
    }

    pub fn flags(first: Option<u8>, _: (), (a, b): (u8, u8), last: Option<bool>) -> String {
        format!("{first:?} {a} {b} {last:?}")
    }

    pub fn sizes(items: &[u8], table: HashMap<String, Vec<u8>>) -> (usize, usize) {
        (items.len(), table.len())
    }

    #[cfg(any())]
    pub fn platform() -> &'static str {
        "none"
    }

    #[cfg(not(any()))]
    pub fn platform() -> &'static str {
        "some"
    }

    #[cfg(any())]
    pub fn absent(_: NoSuchType) {}

    #[scheme(skip)]
    pub fn identity<T>(item: T) -> T {
        item
    }
}

#[test]
fn functions_and_constants_are_exported_in_kebab_case() {
    let result = scheme! { #![use(world)]
        (list (distance 3.0 4.0) max-health levels player-starting-health (platform) distance)
    };
    assert_eq!(written(result), r#"(5.0 100 ("cave" "tower") 10 "some" #<procedure distance>)"#);
    assert_eq!(written(scheme! { #![use(world)] (sizes (list 1 2) (list)) }), "(2 0)");
    assert_eq!(format!("{:?}", world::LIBRARY), "(game world)");
}

#[test]
fn what_is_private_or_skipped_is_not() {
    let frame = Frame::sandbox();
    frame.import(&world::LIBRARY).unwrap();
    for name in ["identity", "player-secret", "player-default", "loot?"] {
        assert!(frame.lookup(name).is_err(), "{name}");
    }
    assert_eq!(world::identity(1), 1);
    assert_eq!(
        message(frame.eval("(absent 1)")),
        "absent: a `#[cfg]` has left it out of this build"
    );
}

#[test]
fn methods_work_on_an_object_that_scheme_owns() {
    let result = scheme! { #![use(world)]
        (define ada (player-new "Ada"))
        (define imp (player-new "imp" 3))
        (player-hurt ada 2)
        (player-drain ada imp)
        (list ada (player-name ada) (player-health ada) (player? ada) (player? 1) (vec2? ada)
              (stronger? ada imp) (stronger? ada ada) (stronger? imp) (stronger? ada #f))
    };
    assert_eq!(written(result), r#"(#<player> "Ada" 11 #t #f #f #t #f #f #t)"#);
}

#[test]
fn an_object_that_is_clone_is_taken_by_value() {
    let sum =
        scheme! { #![use(world)] (define v {world::Vector(1, 2)}) (vec2-plus (vec2-plus v v) v) };
    assert_eq!(get::<world::Vector>(sum), world::Vector(3, 6));
}

#[test]
fn a_reference_to_data_is_converted() {
    assert_eq!(written(scheme!(#![use(world)] r"(loot-doubled '((gold . 4)))")), "((gold . 8))");
}

#[test]
fn trailing_options_may_be_left_out() {
    let result = scheme!(#![use(world)] r#"
        (list (join) (join #\- "a" "b") (join #f "a" "b")
              (flags #f (if #f #f) '(1 2)) (flags 7 (if #f #f) '(1 2) #f))"#);
    assert_eq!(written(result), r#"("" "a-b" "a b" "None 1 2 None" "Some(7) 1 2 Some(false)")"#);
}

#[test]
fn errors_carry_the_scheme_name() {
    assert_eq!(
        message(scheme! { #![use(world)] #![allow(types)] (player-hurt 5 1) }),
        "player-hurt: argument 1: expected an object of type player, got 5"
    );
    assert_eq!(
        message(scheme! { #![use(world)] (apply player-new (list)) }),
        "player-new: expected 1 to 2 arguments, got 0"
    );
    let error = scheme! { #![use(world)] (parse-level "x") }.unwrap_err();
    assert_eq!(error.message(), "parse-level: invalid digit found in string");
    assert!(std::error::Error::source(&error).unwrap().is::<std::num::ParseIntError>());
    assert!(get::<bool>(
        scheme! { #![use(world)] (guard (e (#t (error-object? e))) (parse-level "x")) }
    ));
}

#[test]
fn a_second_borrow_is_an_error_and_the_first_ends_with_its_call() {
    let result = scheme! { #![use(world)]
        (define ada (player-new "Ada"))
        (define (tried thunk) (guard (e (#t (error-object-message e))) (thunk)))
        (list (tried (lambda () (player-drain ada ada)))
              (tried (lambda () (player-inspect ada (lambda () (player-hurt ada 1)))))
              (player-inspect ada (lambda () (player-health ada)))
              (call/cc (lambda (leave) (player-inspect ada (lambda () (leave "left")))))
              (begin (player-hurt ada 1) (number->string (player-health ada))))
    };
    let expected = [
        "player-drain: argument 2: this player is already borrowed mutably",
        "player-hurt: argument 1: this player is already borrowed, so it can't be borrowed mutably",
        "10",
        "left",
        "9",
    ];
    assert_eq!(get::<Vec<String>>(result), expected);
}

#[test]
fn a_scheme_library_calls_the_host() {
    scheme_library! {
        #![use(world)]
        mod rules => (define-library (game rules)
            (import (scheme base) (game world))
            (export ambush!)
            (begin (define (ambush! player) (player-hurt player (/ max-health 25)))))
    }
    let mut hero = world::Player::default();
    scheme! { #![use(rules)] (ambush! {&mut hero}) }.unwrap();
    assert_eq!(hero.health, 6);
}

macro_rules! module_with {
    ($visibility:vis $name:ident: $kind:ty, $body:block, $extra:item) => {
        #[scheme_module]
        mod made_by_macro {
            $visibility fn $name(_given: $kind) -> String $body
            $extra
        }
    };
}

module_with!(pub greet: Option<&str>, { "hello".to_owned() }, pub const ANSWER: u8 = 42;);

#[test]
fn a_macro_may_write_the_module() {
    let result = scheme! { #![use(made_by_macro)] (import (scheme base) (made-by-macro)) (list (greet) answer) };
    assert_eq!(written(result), r#"("hello" 42)"#);
}
