//! `Limits::run_async`.

use crate::{Drops, block_on, get, later, yield_now, zip};
use inline_scheme::{ErrorKind, Interrupt, Limits, Value, scheme};
use std::future::pending;
use std::time::Duration;

fn brief() -> Limits {
    Limits::new().timeout(Duration::from_millis(30))
}

#[test]
fn a_timeout_stops_its_own_task_and_no_other() {
    let is_stopped = std::cell::Cell::new(false);
    let runaway = async {
        let result =
            brief().run_async(scheme! { #![async] (let loop () (guard (e (#t 0)) (loop))) }).await;
        is_stopped.set(true);
        result
    };
    let patient =
        scheme! { #![async] (let loop () (if ({|| is_stopped.get()}) ({later} 1) (loop))) };
    let (stopped, finished) = block_on(zip(runaway, patient));
    assert_eq!((stopped.unwrap_err().kind(), get::<u8>(finished)), (ErrorKind::Timeout, 1));
}

#[test]
fn a_timeout_wakes_a_task_that_waits_and_drops_its_future() {
    let drops = Drops::default();
    let never = async || {
        let _held = drops.clone();
        pending::<()>().await;
    };
    let limits = brief();
    let error =
        block_on(limits.run_async(scheme! { #![async] (guard (e (#t 0)) ({never})) })).unwrap_err();
    assert_eq!((error.kind(), std::rc::Rc::strong_count(&drops.0)), (ErrorKind::Timeout, 1));
}

#[test]
fn an_interrupt_wakes_every_task_that_has_it() {
    let interrupt = Interrupt::new();
    let limits = Limits::new().interrupt(&interrupt);
    let task = || limits.run_async(scheme! { #![async] ({pending::<()>}) });
    let trigger = async {
        yield_now().await;
        let interrupt = interrupt.clone();
        std::thread::spawn(move || interrupt.trigger());
    };
    let ((first, second), ()) = block_on(zip(zip(task(), task()), trigger));
    assert_eq!([first, second].map(|it| it.unwrap_err().kind()), [ErrorKind::Interrupted; 2]);
}

#[test]
fn async_rust_cant_swallow_a_limit() {
    let swallow = async |f: Value| f.call_async(()).await.is_ok();
    let task = scheme! { #![async] ({swallow} (lambda () (let loop () (loop)))) };
    assert_eq!(block_on(brief().run_async(task)).unwrap_err().kind(), ErrorKind::Timeout);
}

mod large {
    use super::*;

    #[test]
    fn a_cap_on_the_heap_holds_only_while_its_task_is_polled() {
        let greedy = scheme! { #![async] (let loop ((all (list))) ({later} 0) (loop (cons (make-vector 10000 0) all))) };
        let capped = Limits::new().heap_bytes(8 << 20).run_async(greedy);
        let free = scheme! { #![async] ({later} 0) (vector-length (make-vector 4000000 0)) };
        let (capped, free) = block_on(zip(capped, free));
        assert_eq!(
            (capped.unwrap_err().kind(), get::<u32>(free)),
            (ErrorKind::HeapLimit, 4_000_000)
        );
    }
}
