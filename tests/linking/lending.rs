//! Objects that Rust lends to Scheme.

use crate::modules::world::{self, Player, Vector};
use crate::{Drops, get, message, written};
use inline_scheme::{
    Error, Frame, Rest, SchemeObject, Value, collect_garbage, scheme, scheme_functions,
};
use std::panic::{AssertUnwindSafe, catch_unwind};

const ENDED: &str =
    "player-health: argument 1: this player is used outside the run that it was lent to";

fn health_of(player: &Value) -> Result<Value, Error> {
    scheme! { #![use(world)] (player-health {player}) }
}

#[test]
fn two_closures_share_one_loan() {
    let mut hero = Player::default();
    let (heal, double) = (|it: &mut Player| it.health += 1, |it: &mut Player| it.health *= 2);
    scheme! { (let ((hero {&mut hero})) ({heal} hero) ({double} hero)) }.unwrap();
    assert_eq!(hero.health, 22);
}

#[test]
fn a_call_lends_its_arguments() {
    let (mut hero, mut imp) = (Player::default(), Player::default());
    let drain =
        scheme! { #![use(world)] (lambda (a b . rest) (player-drain a b) (cons a rest)) }.unwrap();
    let (kept,): (Value,) = get(drain.call((&mut hero, &mut imp)));
    assert_eq!((hero.health, imp.health), (20, 0));
    assert_eq!(message(health_of(&kept)), ENDED);
    assert_eq!(written(drain.call((&mut imp, &mut hero, Rest(vec![1, 2])))), "(#<player> 1 2)");
    assert_eq!(imp.health, 20);
}

#[test]
fn a_signature_lends_its_parameters() {
    scheme_functions! {
        #![use(world)]
        fn strike(attacker: &Player, victim: &mut Player, note: &str) -> Result<Value, Error>;
        (define (strike attacker victim note)
            (player-hurt victim (- (player-health attacker) (string-length note)))
            victim)
    }
    let (attacker, mut victim) = (Player::default(), Player::default());
    let kept = strike(&attacker, &mut victim, "abc").unwrap();
    assert_eq!(victim.health, 3);
    assert_eq!(message(health_of(&kept)), ENDED);
}

#[test]
fn a_shared_loan_is_only_read() {
    let hero = Player::default();
    assert!(!get::<bool>(scheme! { #![use(world)] (stronger? {&hero} {&hero}) }));
    assert_eq!(
        message(scheme! { #![use(world)] (player-hurt {&hero} 1) }),
        "player-hurt: argument 1: this player was lent with `&`, so it can't be changed; lend it with `&mut`"
    );
}

#[test]
fn a_shared_reference_to_what_is_clone_gives_a_clone() {
    let vector = Vector(1, 2);
    assert_eq!(get::<Vector>(scheme! { {&vector} }), vector);
}

#[test]
fn a_loan_ends_with_an_error_and_with_a_panic() {
    let (frame, mut hero) = (Frame::global(), Box::new(Player::default()));
    assert!(scheme! { in frame => (define first {&mut *hero}) (car 0) }.is_err());
    let fail = |_: &mut Player| -> u8 { panic!("in a callback") };
    let panicking = || scheme! { in frame => (define second {&mut *hero}) ({fail} second) };
    assert!(catch_unwind(AssertUnwindSafe(panicking)).is_err());
    drop(hero);
    for name in ["first", "second"] {
        assert_eq!(message(health_of(&frame.lookup(name).unwrap())), ENDED);
    }
}

#[test]
fn a_saved_continuation_does_not_bring_a_loan_back() {
    let mut hero = Box::new(Player::default());
    let again = scheme! { #![use(world)]
        (let* ((hero {&mut *hero}) (again (call/cc values))) (player-health hero) again)
    };
    drop(hero);
    assert_eq!(message(again.unwrap().call((1,))), ENDED);
}

#[test]
fn a_borrowed_object_is_lent_on() {
    let mut hero = Player::default();
    let visit = |hero: &mut Player, visitor: Value| visitor.call((hero,));
    let result = scheme! { #![use(world)]
        (define outer {&mut hero})
        ({visit} outer (lambda (inner) (player-hurt inner 1) (guard (e (#t #f)) (player-health outer))))
    };
    assert_eq!((written(result), hero.health), ("#f".to_owned(), 9));
}

#[derive(SchemeObject)]
struct Holder<T>(T);

#[test]
fn an_owned_object_is_dropped_once_and_a_lent_one_never() {
    let drops = Drops::default();
    let mut lent = Holder(drops.clone());
    scheme! { (list {Holder(drops.clone())} {&mut lent}) #t }.unwrap();
    collect_garbage();
    assert_eq!(drops.0.get(), 1);
}

#[test]
fn instances_of_a_generic_type_are_told_apart() {
    let read = |holder: &Holder<u8>| holder.0;
    assert_eq!(get::<u8>(scheme! { ({read} {Holder(7u8)}) }), 7);
    assert!(
        message(scheme! { ({read} {Holder(7u64)}) }).contains("expected an object of type holder")
    );
}
