//! Runs that are suspended: async in both directions, and coroutines.

mod calls;
mod coroutines;
mod independence;
mod limits;
mod loans;
#[path = "../support/outcomes.rs"]
mod outcomes;
mod sending;
#[path = "../support/stress.rs"]
mod stress;

use futures_lite::future::{block_on, yield_now, zip};
use outcomes::{Drops, get, message, written};
use std::pin::Pin;
use std::task::{Context, Waker};

/// Gives `n` after one wait.
async fn later(n: i64) -> i64 {
    yield_now().await;
    n
}

/// Polls until `is_there`. One poll may not be enough, since a turn can end anywhere.
fn poll_until<F: Future + ?Sized>(mut future: Pin<&mut F>, is_there: impl Fn() -> bool) {
    while !is_there() {
        let poll = future.as_mut().poll(&mut Context::from_waker(Waker::noop()));
        assert!(poll.is_pending(), "it has ended too early");
    }
}
