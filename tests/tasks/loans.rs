//! What a future lends is safe however the future ends, or fails to.

use crate::{Drops, block_on, get, message, poll_until, yield_now};
use inline_scheme::{Error, Frame, Procedure, SchemeObject, Value, scheme};
use std::cell::{Cell, RefCell};
use std::future::pending;
use std::pin::Pin;

#[derive(SchemeObject)]
struct Tally(u8);

fn frame_with_bump() -> Frame {
    let frame = Frame::global();
    let bump = async |tally: &mut Tally| {
        yield_now().await;
        tally.0 += 1;
    };
    frame.define("bump", Procedure::new_async(bump)).unwrap();
    frame.define_fn("peek", |tally: &Tally| tally.0).unwrap();
    frame
}

#[test]
fn a_loan_lasts_across_waits() {
    let (frame, mut tally) = (frame_with_bump(), Tally(0));
    let twice = frame.eval("(lambda (t) (bump t) (bump t) t)").unwrap();
    let kept = block_on(twice.call_async((&mut tally,))).unwrap();
    assert_eq!(tally.0, 2);
    assert!(
        message(block_on(twice.call_async((kept,))))
            .contains("outside the run that it was lent to")
    );
}

#[test]
fn other_code_cant_use_a_loan_while_its_task_waits_is_dropped_or_is_forgotten() {
    for forget in [false, true] {
        let (frame, mut tally, mut calls) = (frame_with_bump(), Box::new(Tally(0)), Box::new(0));
        let mut task = Box::pin(scheme! { #![async] in frame =>
            (define count {|| *calls += 1})
            (define tally {&mut *tally})
            ({pending::<()>})
        });
        poll_until(task.as_mut(), || frame.lookup("tally").is_ok());
        let refused = || {
            assert!(
                message(frame.eval("(peek tally)")).contains("outside the run that it was lent to")
            );
            assert!(message(frame.eval("(count)")).contains("lent to"));
        };
        refused();
        if forget {
            std::mem::forget(task)
        } else {
            drop(task)
        }
        drop((tally, calls));
        refused();
    }
}

#[test]
fn two_tasks_cant_borrow_one_object_at_once() {
    let frame = frame_with_bump();
    frame.define("tally", Tally(0)).unwrap();
    let mut first = Box::pin(frame.eval_async("(bump tally)"));
    poll_until(first.as_mut(), || frame.eval("(peek tally)").is_err());
    assert!(
        message(block_on(frame.eval_async("(bump tally)"))).ends_with("already borrowed mutably")
    );
    block_on(first).unwrap();
    assert_eq!(get::<u8>(frame.eval("(peek tally)")), 1);
}

#[test]
fn a_task_within_the_lenders_uses_the_loan() {
    let (frame, mut tally) = (frame_with_bump(), Tally(0));
    let through = async |f: Value| f.call_async(()).await;
    block_on(scheme! { #![async] in frame => ({through} (lambda () (bump {&mut tally}))) })
        .unwrap();
    assert_eq!(tally.0, 1);
}

#[test]
fn a_task_that_outlasts_the_lender_loses_what_it_borrowed() {
    type Task = Pin<Box<dyn Future<Output = Result<Value, Error>>>>;
    let (drops, started, stashed) =
        (Drops::default(), Cell::new(false), RefCell::new(None::<Task>));
    let mut tally = Box::new(Tally(0));
    let hold = async |tally: &mut Tally| {
        let _held = drops.clone();
        started.set(true);
        yield_now().await;
        tally.0 += 1;
    };
    let stash = |f: Value| {
        let mut task: Task = Box::pin(f.call_async(()));
        poll_until(task.as_mut(), || started.get());
        *stashed.borrow_mut() = Some(task);
    };
    block_on(scheme! { #![async] ({stash} (lambda () ({hold} {&mut *tally}))) }).unwrap();
    assert_eq!((drops.0.get(), tally.0), (1, 0));
    drop(tally);
    assert!(
        message(block_on(stashed.take().unwrap())).ends_with("outside the run that it was lent to")
    );
}
