//! Rust closures and functions as procedures.

use crate::{Drops, get, message, written};
use inline_scheme::{Error, ErrorKind, Procedure, Rest, Value, collect_garbage, scheme};
use std::cell::Cell;
use std::rc::Rc;

fn hypotenuse(a: f64, b: f64) -> f64 {
    a.hypot(b)
}

#[test]
fn functions_and_closures_are_ordinary_procedures() {
    assert_eq!(written(scheme! { (map {hypotenuse} (list 3 5) (list 4 12)) }), "(5.0 13.0)");
    assert_eq!(written(scheme! { (procedure? {|| ()}) }), "#t");
    let digits = |a: u8, b: u8, c: u8, d: u8, e: u8| [e, d, c, b, a];
    assert_eq!(written(scheme!(r"(apply {digits} 1 2 '(3 4 5))")), "(5 4 3 2 1)");
    let boxed: Box<dyn Fn(i32) -> i32> = Box::new(|n| n + 1);
    assert_eq!(get::<i32>(scheme! { ({boxed} 1) }), 2);
}

#[test]
fn parameters_may_be_references() {
    fn label(name: &str, sizes: &[u8], extra: &Value) -> String {
        format!("{name}{sizes:?}{extra}")
    }
    assert_eq!(get::<String>(scheme! { ({label} "a" (vector 1) 'b) }), "a[1]b");
    assert_eq!(get::<usize>(scheme! { ({|text: &str| text.len()} "é") }), 2);
    let starts = Procedure::reentrant(|text: &str, start: &str| text.starts_with(start));
    assert!(get::<bool>(starts.call(("ab", "a"))));
}

#[test]
fn a_closure_may_borrow_mutably() {
    let mut seen = Vec::new();
    let mut record = |item: String| seen.push(item);
    scheme! { (for-each {&mut record} (list "a" "b")) }.unwrap();
    scheme! { ({record} "c") }.unwrap();
    assert_eq!(seen, ["a", "b", "c"]);
}

#[test]
fn rest_arguments_go_both_ways() {
    let scale = |factor: i64, Rest(terms): Rest<i64>| factor * terms.iter().sum::<i64>();
    assert_eq!(
        get::<[i64; 2]>(scheme! { (list ({scale} 2) (apply {scale} 2 (iota 1000))) }),
        [0, 999_000]
    );
    assert_eq!(message(scheme! { ({scale}) }), "scale: expected at least 1 argument, got 0");
    let add = scheme! { + }.unwrap();
    assert_eq!(get::<i32>(add.call(Rest(vec![1; 1000]))), 1000);
    assert_eq!(get::<i32>(add.call((1, 2, Rest(vec![3])))), 6);
}

#[test]
fn a_bad_argument_names_the_function_and_the_position() {
    let error = scheme! { ({hypotenuse} 3 'four) }.unwrap_err();
    assert_eq!(error.message(), "hypotenuse: argument 2: expected a real number, got four");
    assert_eq!((error.kind(), error.found()), (ErrorKind::Conversion, Some("four")));
    assert_eq!(
        message(scheme! { ({|_: Vec<bool>| ()} (list #t 0)) }),
        "Rust procedure: argument 1: at [1]: expected a boolean, got 0"
    );
    let error = Procedure::new(hypotenuse).call((1,)).unwrap_err();
    assert_eq!(error.to_string(), "hypotenuse: expected 2 arguments, got 1");
    assert_eq!(error.kind(), ErrorKind::Arity);
    assert_eq!(message(Value::nil().call(())), "expected a procedure to call, got ()");
}

#[test]
fn a_loan_ends_with_its_invocation() {
    let drops = Drops::default();
    let held = drops.clone();
    let kept = scheme! { {move || held.0.get()} }.unwrap();
    assert_eq!(drops.0.get(), 1);
    assert!(message(kept.call(())).contains("after the end of the invocation"));
    assert_eq!(written(scheme! { (guard (e ((error-object? e) 'caught)) ({kept})) }), "caught");
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs unwinding")]
fn a_loan_ends_with_a_panic() {
    let mut kept = None;
    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
        scheme! { ({|lent: Value| kept = Some(lent)} {|| 1}) ({|| -> () { panic!("stop") }}) }
    }));
    assert!(outcome.is_err());
    assert!(message(kept.unwrap().call(())).contains("after the end of the invocation"));
}

#[test]
fn a_closure_that_changes_its_state_is_not_reentered() {
    let mut depth = 0;
    let enter = |again: Value| {
        depth += 1;
        again.call((&again,))
    };
    assert!(message(scheme! { (let ((f {enter})) (f f)) }).starts_with("enter: can't re-enter"));
    assert_eq!(depth, 1);

    // This one is `Copy`, and must still be called in place.
    let mut count = 0;
    let next = move || {
        count += 1;
        count
    };
    assert_eq!(get::<i32>(scheme! { (let ((f {next})) (f) (f) (f)) }), 3);
}

#[test]
fn a_closure_that_only_shares_is_reentered() {
    fn count_down(calls: &Cell<u32>, again: &Value, n: u32) -> Result<(), Error> {
        calls.set(calls.get() + 1);
        if n == 0 { Ok(()) } else { again.call((again, n - 1))?.to() }
    }
    let calls = Rc::new(Cell::new(0));
    scheme! { (let ((f {|f: Value, n: u32| count_down(&calls, &f, n)})) (f f 4)) }.unwrap();
    let owned = calls.clone();
    let lasting = Procedure::reentrant(move |f: Value, n: u32| count_down(&owned, &f, n));
    lasting.call((&lasting, 4)).unwrap();
    assert_eq!(calls.get(), 10);
}

#[test]
fn a_lasting_procedure_is_dropped_when_collected() {
    let drops = Drops::default();
    let held = drops.clone();
    let procedure = Procedure::new(move || held.0.get());
    let wrapper = scheme! { (lambda () ({procedure})) }.unwrap();
    collect_garbage();
    assert_eq!(get::<usize>(wrapper.call(())), 0);
    drop(wrapper);
    collect_garbage();
    assert_eq!(drops.0.get(), 1);
}
