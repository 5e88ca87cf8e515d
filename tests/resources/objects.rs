//! Dead Rust objects are dropped in time, and live ones count.

use crate::{MIB, alone, alone_for_each, capped, limit, status};
use inline_scheme::{Error, ErrorKind, Frame, Limits, Opaque, Procedure, Value, scheme};
use std::cell::Cell;
use std::fs::File;
use std::rc::Rc;

/// Calls `make` 3,000 times, and keeps each result for `window` turns beside a heap of `pairs`.
fn churn(make: Procedure, window: usize, pairs: usize) -> Result<Value, Error> {
    scheme! {
        (define ballast (make-list {pairs} 0))
        (define recent (make-vector {window}))
        (do ((turn 0 (+ turn 1))) ((= turn 3000) (length ballast))
          (vector-set! recent (modulo turn (vector-length recent)) ({make})))
    }
}

/// The window and the heap of a [`churn`]. A wide window lets every object grow old.
const LOOPS: [(usize, usize); 4] = [(1, 0), (40, 0), (1, 1_000_000), (40, 1_000_000)];

#[test]
fn a_loop_may_open_a_file_on_each_turn() {
    alone_for_each(&LOOPS, |&(window, pairs)| {
        limit(libc::RLIMIT_NOFILE, 512);
        churn(Procedure::new(|| File::open("/dev/null").map(Opaque::new)), window, pairs).unwrap();
        let reader = |file: File| Procedure::new(move || file.metadata().is_ok());
        churn(Procedure::new(move || File::open("/dev/null").map(reader)), window, pairs).unwrap();
    });
}

#[test]
fn a_loop_may_make_a_large_buffer_on_each_turn() {
    alone_for_each(&LOOPS, |&(window, pairs)| {
        churn(Procedure::new(|| Opaque::new(vec![1u8; MIB])), window, pairs).unwrap();
        assert!(status("VmHWM") < 256 * MIB, "{} MiB", status("VmHWM") / MIB);
    });
}

#[test]
fn rust_may_make_any_number_between_runs() {
    let alive = Rc::new(());
    for _ in 0..10_000 {
        drop(Opaque::new(alive.clone()));
        assert!(Rc::strong_count(&alive) <= 34);
    }
}

#[test]
fn a_stated_size_brings_collections_nearer() {
    let (alive, most) = (Rc::new(()), Cell::new(0));
    let make = || {
        most.set(most.get().max(Rc::strong_count(&alive)));
        Opaque::sized(alive.clone(), 16 * MIB)
    };
    scheme! { (do ((turn 0 (+ turn 1)) (last #f ({make}))) ((= turn 200) last)) }.unwrap();
    assert!(most.get() <= 5, "{}", most.get());
}

#[test]
fn a_stated_size_counts_towards_the_cap() {
    let limits = Limits::new().heap_bytes(8 * MIB);
    let hoard = |bytes: usize, count: usize| {
        let make = || Opaque::sized((), bytes);
        let run = || scheme! { (length (map (lambda (n) ({make})) (iota {count}))) };
        limits.run(run).map(drop).map_err(|error| error.kind())
    };
    assert_eq!(hoard(MIB, 7), Ok(()));
    assert_eq!(hoard(MIB, 30), Err(ErrorKind::HeapLimit));
    assert_eq!(hoard(usize::MAX, 3), Err(ErrorKind::HeapLimit));
    assert_eq!(hoard(MIB, 7), Ok(()));
}

#[test]
fn a_limit_that_rust_code_finds_exceeded_stops_the_run() {
    let limits = Limits::new().heap_bytes(8 * MIB);
    let mut kept = Vec::new();
    let fill = || kept.extend((0..100).map(|_| Opaque::sized((), MIB)));
    let error = limits.run(|| scheme! { ({fill}) (list 1) }).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::HeapLimit);
    kept.clear();
    assert!(limits.run(|| scheme! { (list 1) }).is_ok());
}

#[test]
fn the_identities_of_objects_count_towards_the_cap() {
    alone(|| {
        let frame = Frame::sandbox();
        frame.eval("(import (srfi 69)) (define pairs (map list (iota 200000)))").unwrap();
        let text =
            "(pair-for-each (lambda (p) (hash-by-identity p) (hash-by-identity (car p))) pairs)";
        assert_eq!(capped(8 * MIB, || frame.eval(text)).unwrap_err(), ErrorKind::HeapLimit);
    });
}
