//! Calls within calls: collection, panics and continuations across Rust frames.

use crate::{Drops, get, message, written};
use inline_scheme::{Error, ErrorKind, Frame, Opaque, Value, collect_garbage, scheme};
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

fn call(thunk: Value) -> Result<Value, Error> {
    thunk.call(())
}

#[test]
fn outer_frames_survive_inner_collections() {
    let collecting = |thunk: Value| {
        collect_garbage();
        thunk.call(())
    };
    let total = scheme! {
        (let nest ((depth 40))
          (if (= depth 0)
              0
              (let* ((mine (make-list depth 1))
                     (inner ({collecting} (lambda () (nest (- depth 1))))))
                (+ inner (apply + mine)))))
    };
    assert_eq!(get::<i32>(total), 820);
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn endless_nesting_is_an_error_even_on_a_small_stack() {
    let thread = std::thread::Builder::new().stack_size(256 << 10).spawn(|| {
        let error = scheme! { (let dive () (+ 1 ({call} dive))) }.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::NestingLimit);
        assert_eq!(get::<i32>(scheme! { ({call} (lambda () 1)) }), 1);
    });
    thread.unwrap().join().unwrap();
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs unwinding")]
fn a_panic_reaches_the_caller_and_leaves_the_thread_usable() {
    let explode = || -> () { std::panic::panic_any(42) };
    let outcome = catch_unwind(|| {
        scheme! {
            (parameterize ((current-output-port (open-output-bytevector)))
              (guard (e (#t 'caught)) ({call} {explode})))
        }
        .map(drop)
    });
    assert_eq!(outcome.unwrap_err().downcast_ref(), Some(&42));
    assert_eq!(message(scheme! { (display "") (error "still" 1) }), "still 1");
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs unwinding")]
fn a_run_goes_on_after_a_panic_inside_it_is_caught() {
    let protect = |thunk: Value| catch_unwind(AssertUnwindSafe(|| thunk.call(()))).is_err();
    let explode = || -> () { panic!("inner") };
    let result = scheme! {
        (guard (e (#t e))
          (raise (list 'a ({protect} (lambda () (+ 1 ({explode})))) 'b)))
    };
    assert_eq!(written(result), "(a #t b)");
}

#[test]
fn an_escape_runs_destructors_and_wind_thunks() {
    let drops = Drops::default();
    let guarded = |thunk: Value| -> Result<(), Error> {
        let _guard = drops.clone();
        thunk.call(())?;
        unreachable!("the thunk escapes")
    };
    let result = scheme! {
        (define log nil)
        (define (noting name thunk)
          (dynamic-wind (lambda () #f) thunk (lambda () (set! log (cons name log)))))
        (define value
          (call/cc (lambda (leave)
            (noting 'outer (lambda ()
              ({guarded} (lambda ()
                (noting 'inner (lambda () ({guarded} (lambda () (leave (list 1)))))))))))))
        (cons value log)
    };
    assert_eq!(written(result), "((1) outer inner)");
    assert_eq!(drops.0.get(), 2);
}

#[test]
fn an_escape_that_rust_keeps_for_later_is_refused_or_harmless() {
    let mut kept = None;
    let keep = |thunk: Value| kept = thunk.call(()).err();
    let result = scheme! { (call/cc (lambda (k) ({keep} (lambda () (k 1))) 2)) };
    assert_eq!(get::<i32>(result), 2);
    let escape = kept.unwrap();
    assert_eq!(escape.kind(), ErrorKind::Escape);
    let late = scheme! { ({|| Err::<(), _>(escape.clone())}) };
    assert!(message(late).contains("can't re-enter"));
}

#[test]
fn reentering_across_rust_is_an_error() {
    let result = scheme! {
        (define inside ({call} (lambda () (call/cc (lambda (k) k)))))
        (inside 1)
    };
    assert!(message(result).contains("can't re-enter a continuation"));
}

#[test]
fn a_continuation_may_repeat_calls_to_rust() {
    let mut calls = 0;
    let result = scheme! {
        (define again (call/cc (lambda (k) k)))
        (if (< ({|| { calls += 1; calls }}) 3) (again again) 'done)
    };
    assert_eq!((&*written(result), calls), ("done", 3));
}

#[test]
fn parameters_reach_through_rust() {
    let result = scheme! {
        (define depth (make-parameter 0))
        (parameterize ((depth 1)) ({call} (lambda () (depth))))
    };
    assert_eq!(get::<i32>(result), 1);
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs threads")]
fn threads_run_side_by_side() {
    let sum = |n: u64| get::<u64>(scheme! { (apply + (map {|k: u64| k * n} (iota 1000))) });
    let threads: Vec<_> = (0..4).map(|n| std::thread::spawn(move || sum(n))).collect();
    let sums: Vec<_> = threads.into_iter().map(|thread| thread.join().unwrap()).collect();
    assert_eq!(sums, [0, 499_500, 999_000, 1_498_500]);
}

#[test]
fn a_continuable_raise_goes_on_through_rust() {
    let frame = Frame::global();
    let result = scheme! {
        (define depth (make-parameter 0))
        (define (handled thunk) (with-exception-handler (lambda (n) (+ n (depth))) thunk))
        (define (through count thunk)
          (if (= count 0) (thunk) ({call} (lambda () (through (- count 1) thunk)))))
        (list (handled (lambda () (through 1 (lambda () (+ 1 (raise-continuable 10))))))
              (handled (lambda ()
                (through 5 (lambda () (parameterize ((depth 7)) (raise-continuable 10))))))
              (handled {|| frame.eval("(* 2 (raise-continuable 4))")})
              (handled {|| scheme! { (+ (raise-continuable 1) (raise-continuable 2)) }})
              (handled (lambda ()
                (through 1 (lambda () (guard (e ((string? e) e)) (- (raise-continuable 5)))))))
              (handled (lambda ()
                (through 2 (lambda ()
                  (with-exception-handler
                    (lambda (n) (through 1 (lambda () (raise-continuable (* n 100)))))
                    (lambda () (through 2 (lambda () (+ 1 (raise-continuable 3))))))))))
              (call/cc (lambda (leave)
                (with-exception-handler leave
                  (lambda () (through 2 (lambda () (raise-continuable 'left)))))))
              (guard (e ((symbol? e) e)) (through 2 (lambda () (raise-continuable 'caught))))
              (guard (e ((symbol? e) e))
                (guard (e ((string? e) e)) (through 2 (lambda () (raise-continuable 'passed))))))
    };
    assert_eq!(written(result), "(11 17 8 3 -5 301 left caught passed)");
}

/// What a Rust procedure sees of a thunk's failure.
fn seen(thunk: Value) -> String {
    let error = thunk.call(()).unwrap_err();
    format!("{:?} {}", error.kind(), error.raised().is_some())
}

#[test]
fn every_other_raise_comes_back_to_rust() {
    let result = scheme! {
        (define (declining thunk) (lambda () (guard (e ((string? e) e)) (thunk))))
        (cons ({seen} (lambda () (raise-continuable 1)))
              (with-exception-handler
                (lambda (e) (exit 1))
                (lambda ()
                  (map {seen}
                       (list (lambda () (raise 1))
                             (lambda () (car {1}))
                             (declining (declining (lambda () (error "no")))))))))
    };
    assert_eq!(
        get::<Vec<String>>(result),
        ["Raised true", "Raised true", "Type true", "Raised true"]
    );
}

#[test]
fn a_handler_outside_rust_does_not_see_what_it_raises_itself() {
    for raise in [scheme! { raise }.unwrap(), scheme! { raise-continuable }.unwrap()] {
        let mut calls = 0;
        let result = scheme! {
            (with-exception-handler
              (lambda (e) ({|| calls += 1}) ({&raise} 'again))
              (lambda ()
                ({call} (lambda ()
                  (with-exception-handler
                    raise-continuable
                    (lambda () ({call} (lambda () (raise-continuable 'first)))))))))
        };
        let error = result.unwrap_err();
        assert_eq!((error.kind(), calls), (ErrorKind::Raised, 1));
        assert_eq!(error.raised().unwrap().to_string(), "again");
    }
}

#[test]
fn a_destructor_does_not_reach_the_handlers_of_the_code_that_it_interrupts() {
    struct Raising(Rc<Cell<Option<bool>>>);
    impl Drop for Raising {
        fn drop(&mut self) {
            self.0.set(Some(scheme! { (raise-continuable 1) }.is_err()));
        }
    }
    let has_failed = Rc::new(Cell::new(None));
    let result = scheme! {
        (with-exception-handler
          (lambda (e) e)
          (lambda ()
            ({|| Opaque::new(Raising(has_failed.clone()))})
            ({collect_garbage})
            ({call} (lambda () (raise-continuable 2)))))
    };
    assert_eq!((get::<i32>(result), has_failed.get()), (2, Some(true)));
}
