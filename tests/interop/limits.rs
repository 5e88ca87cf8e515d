//! `Limits`, and the limits that always hold.

use crate::get;
use inline_scheme::{Error, ErrorKind, Interrupt, Limits, Value, scheme};
use std::time::Duration;

const BRIEF: Duration = Duration::from_millis(30);
const AGES: Duration = Duration::from_secs(3600);

/// The kind of the error, once the thread has shown that it still runs Scheme.
#[track_caller]
fn stopped(result: Result<Value, Error>) -> ErrorKind {
    assert_eq!(get::<i32>(scheme! { (length (iota 1000)) }), 1000);
    result.unwrap_err().kind()
}

fn spin() -> Result<Value, Error> {
    scheme! { (let forever () (guard (e (#t #f)) (let spin () (spin))) (forever)) }
}

fn grow() -> Result<Value, Error> {
    scheme! { (guard (e (#t #f)) (let grow ((all nil)) (grow (cons (make-list 1000 0) all)))) }
}

#[test]
fn a_timeout_stops_every_sort_of_loop() {
    let limits = Limits::new().timeout(BRIEF);
    let loops: [fn() -> Result<Value, Error>; 6] = [
        spin,
        || scheme! { (let ((k (call/cc (lambda (k) k)))) (k k)) },
        || scheme! { (do () (#f) ({|| ()})) },
        || scheme! { ((lambda (f) (f f)) (lambda (f) (f f))) },
        || scheme! { (dynamic-wind list (lambda () (do () (#f))) (lambda () (do () (#f)))) },
        || loop {
            scheme! { 1 }?;
        },
    ];
    for endless in loops {
        assert_eq!(stopped(limits.run(endless)), ErrorKind::Timeout);
    }
    assert_eq!(stopped(Limits::new().timeout(Duration::ZERO).run(spin)), ErrorKind::Timeout);
}

#[test]
fn a_run_within_its_limits_is_unaffected() {
    let limits = Limits::new().timeout(Duration::MAX).heap_bytes(4 << 20);
    let churn = || scheme! { (do ((n 0 (+ n 1))) ((= n 200) n) (make-vector {50_000} n)) };
    assert_eq!(get::<i32>(limits.run(churn)), 200);
    assert_eq!(stopped(limits.run(|| scheme! { (error "own") })), ErrorKind::Raised);
}

#[test]
fn the_heap_cap_stops_growth_and_huge_requests() {
    let limits = Limits::new().heap_bytes(4 << 20);
    assert_eq!(stopped(limits.run(grow)), ErrorKind::HeapLimit);
    let huge: [fn() -> Result<Value, Error>; 4] = [
        || scheme! { (make-vector 100000000000) },
        || scheme! { (expt 7 (expt 10 12)) },
        || scheme! { (make-list 100000000000 0) },
        || scheme! { (string-length {"x".repeat(2 << 20)}) },
    ];
    for request in huge {
        assert_eq!(stopped(limits.run(request)), ErrorKind::HeapLimit);
    }
    assert_eq!(get::<usize>(scheme! { (vector-length (make-vector {1 << 20})) }), 1 << 20);
}

#[test]
fn without_limits_the_impossible_is_still_an_error() {
    assert_eq!(stopped(scheme! { (make-vector 100000000000) }), ErrorKind::OutOfMemory);
    assert_eq!(stopped(scheme! { (expt 7 (expt 10 12)) }), ErrorKind::OutOfMemory);
}

mod large {
    use super::*;

    #[test]
    fn a_timeout_stops_one_call_that_goes_over_a_huge_object_many_times() {
        let frame = inline_scheme::Frame::sandbox();
        let definitions = r"
            (define (text last) (string-append (make-string 1000000 #\a) last))
            (define (number last) (+ (arithmetic-shift 1 30000000) last))
            (define texts (make-list 100000 (text (string #\a))))
            (define other-text (text (string #\b)))
            (define numbers (make-list 100000 (number 0)))
            (define same-numbers (make-list 100000 (number 0)))";
        frame.eval(&format!("(import (srfi 69) (srfi 151)) {definitions}")).unwrap();
        for call in ["apply string=?", "apply string-ci<=?", "member other-text"] {
            let result =
                Limits::new().timeout(BRIEF).run(|| frame.eval(&format!("({call} texts)")));
            assert_eq!(stopped(result), ErrorKind::Timeout, "{call}");
        }
        for call in ["apply =", "apply <=", "apply max"] {
            let result =
                Limits::new().timeout(BRIEF).run(|| frame.eval(&format!("({call} numbers)")));
            assert_eq!(stopped(result), ErrorKind::Timeout, "{call}");
        }
        assert!(get::<bool>(frame.eval("(equal? numbers same-numbers)")));
        assert!(get::<bool>(frame.eval("(= (hash texts) (hash (list-copy texts)))")));
    }

    #[test]
    fn endless_recursion_is_an_error() {
        // Large frames reach the limit sooner.
        let result = scheme! {
            (define (dive a b c d e f g h i j k l m n o p)
              (vector (dive b c d e f g h i j k l m n o p a) a b c d e f g h i j k l m n o p))
            (guard (e (#t #f)) (apply dive (iota 16)))
        };
        assert_eq!(stopped(result), ErrorKind::RecursionLimit);
    }
}

#[test]
fn a_rust_closure_can_not_swallow_a_limit() {
    let cases = [
        (Limits::new().timeout(BRIEF), spin as fn() -> _, ErrorKind::Timeout),
        (Limits::new().heap_bytes(4 << 20), grow, ErrorKind::HeapLimit),
    ];
    for (limits, exceed, kind) in cases {
        let swallow = || drop(exceed());
        assert_eq!(stopped(limits.run(|| scheme! { (do () (#f) ({swallow})) })), kind);
        assert_eq!(stopped(limits.run(|| exceed().or(Ok(Value::nil())))), kind);
    }
}

#[test]
fn nested_limits_all_hold_and_end_with_their_runs() {
    let (short, long) = (Limits::new().timeout(BRIEF), Limits::new().timeout(AGES));
    assert_eq!(stopped(short.run(|| long.run(spin))), ErrorKind::Timeout);
    let (small, large) = (Limits::new().heap_bytes(4 << 20), Limits::new().heap_bytes(1 << 30));
    assert_eq!(stopped(small.run(|| large.run(grow))), ErrorKind::HeapLimit);
    let inner = || short.run(spin).is_err() && small.run(grow).is_err();
    assert!(get::<bool>(long.run(|| large.run(|| scheme! { (car (list ({inner}))) }))));
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn another_thread_can_interrupt() {
    let interrupt = Interrupt::new();
    let limits = Limits::new().interrupt(&interrupt);
    let (started, wait) = std::sync::mpsc::channel();
    let remote = interrupt.clone();
    std::thread::spawn(move || wait.recv().map(|()| remote.trigger()));
    let result = limits.run(|| scheme! { ({|| started.send(())}) (do () (#f)) });
    assert_eq!(stopped(result), ErrorKind::Interrupted);
    assert_eq!(stopped(limits.run(|| scheme! { 1 })), ErrorKind::Interrupted);
    interrupt.reset();
    assert_eq!(get::<i32>(limits.run(|| scheme! { 1 })), 1);
}

#[test]
fn long_primitives_and_growing_text_are_stopped_too() {
    let limits = Limits::new().timeout(BRIEF).heap_bytes(64 << 20);
    let endless: [fn() -> Result<Value, Error>; 5] = [
        || scheme! { (number->string (expt 7 30000000)) },
        || scheme! { (let square ((n 3)) (square (* n n))) },
        || scheme! { (let double ((text "x")) (double (string-append text text))) },
        || scheme! { (let ((port (open-output-string))) (do () (#f) (write (iota 100) port))) },
        || {
            scheme! {
                (define (tree depth) (if (= depth 0) 0 (let ((half (tree (- depth 1)))) (cons half half))))
                (write (tree 100) (open-output-string))
            }
        },
    ];
    for run in endless {
        assert!(stopped(limits.run(run)).is_limit());
    }
}

#[test]
fn a_timeout_stops_an_endless_macro() {
    let text = "(define-syntax spin (syntax-rules () ((_) (spin)))) (spin)";
    let result = Limits::new().timeout(BRIEF).run(|| inline_scheme::Frame::sandbox().eval(text));
    assert_eq!(stopped(result), ErrorKind::Timeout);
}
