//! Tasks that share a thread.

use crate::{Drops, block_on, get, later, message, poll_until, written, yield_now, zip};
use inline_scheme::{Frame, Procedure, Redirect, Value, collect_garbage, scheme};
use std::cell::Cell;
use std::future::pending;
use std::panic::{AssertUnwindSafe, catch_unwind};

#[test]
fn each_keeps_its_parameters_handlers_and_ports_and_no_wind_thunk_runs() {
    let frame = Frame::global();
    frame.define("later", Procedure::new_async(later)).unwrap();
    let task = frame.eval(
        "(define who (make-parameter 0))
         (lambda (n)
           (parameterize ((who n) (current-output-port (open-output-string)))
             (with-exception-handler
               (lambda (e) (* n e))
               (lambda ()
                 (dynamic-wind (lambda () (display '<))
                               (lambda () (do ((i 0 (+ i 1))) ((= i 2)) (later 0) (display (raise-continuable (who)))))
                               (lambda () (display '>)))))
             (get-output-string (current-output-port))))",
    );
    let task = task.unwrap();
    let (first, second) = block_on(zip(task.call_async((2,)), task.call_async((3,))));
    assert_eq!((get::<String>(first), get::<String>(second)), ("<44>".into(), "<99>".into()));
    assert_eq!(written(frame.eval("(who)")), "0");
}

#[test]
fn a_task_writes_to_the_redirect_around_its_executor() {
    let mut output = Vec::new();
    let task = scheme! { #![async] (display 1) ({later} 0) (display 2) };
    Redirect::new().output(&mut output).run(|| block_on(task)).unwrap();
    assert_eq!(output, b"12");
}

#[test]
fn a_loop_that_never_waits_lets_another_task_run() {
    let frame = Frame::global();
    frame.define("at-once", Procedure::new_async(async || 1)).unwrap();
    frame.define_fn("nested", |f: Value| f.call(())).unwrap();
    let stop = || async {
        yield_now().await;
        frame.define("done", true).unwrap();
    };
    for body in
        ["1", "(at-once)", "(nested (lambda () (iota 100)))", "(call/cc values)", "(eval 1)"]
    {
        frame.define("done", false).unwrap();
        let looping = frame.eval_async(&format!("(let loop () {body} (if done 'ended (loop)))"));
        assert_eq!(written(block_on(zip(looping, stop())).0), "ended");
    }
    frame.define("done", false).unwrap();
    let native =
        scheme! { #![async] in frame => (let loop ((n 0)) (if done 'ended (loop (+ n 1)))) };
    assert_eq!(written(block_on(zip(native, stop())).0), "ended");
}

#[test]
fn dropping_the_future_cancels_the_run() {
    let (drops, frame, started) = (Drops::default(), Frame::global(), Cell::new(false));
    let forever = async || {
        let _held = drops.clone();
        started.set(true);
        pending::<()>().await;
    };
    let mut task = Box::pin(scheme! { #![async] in frame =>
        (define state 'before)
        (dynamic-wind list {forever} (lambda () (set! state 'after)))
    });
    poll_until(task.as_mut(), || started.get());
    collect_garbage();
    assert_eq!(drops.0.get(), 0);
    drop(task);
    assert_eq!((drops.0.get(), written(frame.lookup("state"))), (1, "before".into()));
}

#[test]
fn a_continuation_of_one_task_is_refused_in_another() {
    let (frame, started) = (Frame::global(), Cell::new(false));
    let mut first = Box::pin(scheme! { #![async] in frame =>
        (define k (call/cc values)) ({|| started.set(true)}) ({later} 1)
    });
    poll_until(first.as_mut(), || started.get());
    assert!(message(frame.eval("(k 1)")).starts_with("can't re-enter a continuation"));
    assert!(
        message(block_on(frame.eval_async("(k 1)"))).starts_with("can't re-enter a continuation")
    );
    assert_eq!(get::<u8>(block_on(first)), 1);
}

#[test]
fn a_panic_in_one_task_leaves_the_thread_working() {
    let fail = async |now: bool| {
        assert!(!now, "in a future");
    };
    let task = scheme! { #![async] (parameterize ((current-output-port (open-output-string))) ({fail} #t)) };
    assert!(catch_unwind(AssertUnwindSafe(|| block_on(task))).is_err());
    assert!(
        catch_unwind(|| block_on(scheme! { #![async] ({|| -> u8 { panic!("in a callback") }}) }))
            .is_err()
    );
    assert!(scheme! { (get-output-string (current-output-port)) }.is_err());
    assert!(message(Procedure::new_async(later).call((1,))).contains("outside an async run"));
    assert_eq!(get::<u8>(block_on(scheme! { #![async] ({later} 2) })), 2);
}

mod large {
    use super::*;

    #[test]
    fn turns_never_end_amid_a_change_to_a_hash_table() {
        let (table, fill, is_whole): (Value, Value, Value) = get(scheme! {
            (import (scheme base) (srfi 69))
            (define table (make-hash-table))
            (define (fill)
                (do ((key 0 (+ key 1))) ((= key 200000))
                    (hash-table-update!/default table key (lambda (n) (+ n 1)) 0)))
            (list table fill (lambda (table) (hash-table-fold table (lambda (key n all) (and all (= n 3))) #t)))
        });
        let ((a, b), c) =
            block_on(zip(zip(fill.call_async(()), fill.call_async(())), fill.call_async(())));
        assert!(a.is_ok() && b.is_ok() && c.is_ok());
        assert!(get::<bool>(is_whole.call((table,))));
    }
}
