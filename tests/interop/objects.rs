//! Pairs and opaque objects.

use crate::{Drops, get, message, written};
use inline_scheme::{Error, Opaque, Pair, Procedure, Value, collect_garbage, scheme};
use std::cell::RefCell;
use std::sync::Arc;

#[test]
fn a_pair_is_shared_with_scheme() {
    let pair = Pair::new(1, "b").unwrap();
    collect_garbage();
    pair.set_cdr(vec!["young"]).unwrap();
    scheme! { (set-car! {&pair} (make-list 2 0)) }.unwrap();
    collect_garbage();
    assert_eq!(
        format!("{} {:?} {pair}", pair.car(), pair.cdr()),
        r#"(0 0) ("young") ((0 0) young)"#
    );
    assert!(pair.is_same(&scheme! { {&pair} }.unwrap()));
    assert!(Value::nil().to::<Pair>().is_err());
}

#[test]
fn iteration_visits_each_pair_once_then_reports_a_bad_end() {
    let walk = |list: Result<Value, Error>| -> Vec<Option<i32>> {
        get::<Pair>(list).iter().map(|item| item.ok().map(|item| item.to().unwrap())).collect()
    };
    assert_eq!(walk(scheme! { (list 1 2) }), [Some(1), Some(2)]);
    assert_eq!(walk(scheme! { (cons 1 2) }), [Some(1), None]);
    for (lead_in, cycle) in (0..6).flat_map(|lead_in| (1..6).map(move |cycle| (lead_in, cycle))) {
        let list =
            scheme! { (append (iota {lead_in}) (apply circular-list (iota {cycle} {lead_in}))) };
        assert_eq!(walk(list), Vec::from_iter((0..lead_in + cycle).map(Some).chain([None])));
    }
}

#[test]
fn an_opaque_object_comes_back_as_itself() {
    let log = Opaque::new(RefCell::new(Vec::<String>::new()));
    let push = |log: Opaque<RefCell<Vec<String>>>, line: String| {
        log.borrow_mut().push(line);
        log
    };
    assert_eq!(written(scheme! { (eq? {&log} ({push} {&log} "a")) }), "#t");
    assert_eq!(*log.borrow(), ["a"]);
    assert_eq!(
        message(scheme! { ({|_: Opaque<u8>| ()} {log}) }),
        "Rust procedure: argument 1: expected a Rust u8, got #<RefCell<Vec<String>>>"
    );
}

#[test]
fn an_opaque_object_is_dropped_when_collected() {
    let drops = Drops::default();
    let holder = scheme! { (list {Opaque::new(drops.clone())}) }.unwrap();
    collect_garbage();
    assert_eq!(drops.0.get(), 0);
    drop(holder);
    collect_garbage();
    assert_eq!(drops.0.get(), 1);
}

#[test]
fn objects_that_only_rust_makes_are_collected_too() {
    let drops = Drops::default();
    (0..40_000).for_each(|_| drop(Opaque::new(drops.clone())));
    assert!(drops.0.get() > 20_000);
}

#[test]
fn a_destructor_may_run_scheme() {
    struct Noisy(Value);
    impl Drop for Noisy {
        fn drop(&mut self) {
            self.0.call(()).unwrap();
            collect_garbage();
        }
    }
    let make = |thunk: Value| Opaque::new((Noisy(thunk), [0u8; 1 << 16]));
    let result = scheme! {
        (define dropped 0)
        (define kept (map (lambda (n) ({make} (lambda () (set! dropped (+ dropped 1)))) n) (iota 200)))
        ({collect_garbage})
        (list dropped (apply + kept))
    };
    assert_eq!(written(result), "(200 19900)");
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn the_end_of_a_thread_drops_even_cycles() {
    let witness = Arc::new(());
    let held = (witness.clone(), witness.clone());
    let thread = std::thread::spawn(move || {
        let cell = Pair::new((), ()).unwrap();
        cell.set_car(Opaque::new((held.0, cell.clone()))).unwrap();
        let inside = cell.clone();
        cell.set_cdr(Procedure::new(move || (Arc::strong_count(&held.1), inside.clone()))).unwrap();
    });
    thread.join().unwrap();
    assert_eq!(Arc::strong_count(&witness), 1);
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn a_value_in_a_thread_local_outlives_the_machines_owner() {
    struct Late(Value, std::sync::mpsc::Sender<String>);
    impl Drop for Late {
        fn drop(&mut self) {
            let failure = message(scheme! { (error "late" {&self.0}) });
            self.1.send(failure).unwrap();
        }
    }
    thread_local!(static LATE: RefCell<Option<Late>> = const { RefCell::new(None) });
    let (sender, receiver) = std::sync::mpsc::channel();
    std::thread::spawn(|| {
        LATE.with_borrow_mut(|late| *late = Some(Late(scheme! { (list 1) }.unwrap(), sender)));
    });
    assert_eq!(receiver.recv().unwrap(), "late (1)");
}
