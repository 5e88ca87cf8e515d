//! Ends the turn of a task that has been running for long, so that the executor can run others.
//!
//! A poll reads no time and takes no lock. It only counts, and the timer's thread looks at the count
//! on each tick: a poll that is under way at two ticks in a row has had its turn.

use super::timer;
use scheme_runtime::Machine;
use scheme_runtime::machine::Tripwire;
use std::cell::OnceCell;
use std::sync::Arc;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::time::Duration;

/// A turn lasts from one to two of these.
pub(super) const TICK: Duration = Duration::from_micros(500);

/// One thread's.
pub(super) struct Clock {
    /// Goes up as each outermost poll starts and ends, so it is odd during one.
    count: AtomicUsize,
    /// The count at the last tick, and that of the last poll whose turn was over.
    seen: AtomicUsize,
    over: AtomicUsize,
    is_ticking: AtomicBool,
    tripwire: Tripwire,
}

thread_local! {
    static CLOCK: OnceCell<Arc<Clock>> = const { OnceCell::new() };
}

/// While the thread ends there is no clock.
#[inline]
fn with_clock<R>(body: impl FnOnce(&Clock) -> R) -> Option<R> {
    CLOCK.try_with(|clock| clock.get().map(|clock| body(clock))).ok()?
}

impl Clock {
    /// Says whether to go on.
    pub(super) fn tick(&self) -> bool {
        let count = self.count.load(SeqCst);
        if self.seen.swap(count, Relaxed) != count {
            return true;
        }
        if count % 2 == 1 {
            self.over.store(count, SeqCst);
            self.tripwire.trip();
            return true;
        }
        // A poll counts and then looks at the flag, so one of the two sees the other.
        self.stop();
        self.count.load(SeqCst) != count && !self.is_ticking.swap(true, SeqCst)
    }

    pub(super) fn stop(&self) {
        self.is_ticking.store(false, SeqCst);
    }

    #[inline]
    fn advance(&self, steps: usize) {
        self.count.store(self.count.load(Relaxed).wrapping_add(steps), Relaxed);
    }
}

/// A poll of a task, which ends when this is dropped.
pub(crate) struct Polling {
    is_outermost: bool,
}

/// A poll within another shares its turn.
pub(crate) fn begin(machine: &Machine) -> Polling {
    let begin = |clock: &OnceCell<Arc<Clock>>| {
        let clock = clock.get_or_init(|| {
            let (count, seen, over, is_ticking) = Default::default();
            Arc::new(Clock { count, seen, over, is_ticking, tripwire: machine.tripwire() })
        });
        let count = clock.count.load(Relaxed);
        clock.count.store(count | 1, SeqCst);
        if !clock.is_ticking.load(SeqCst) && !clock.is_ticking.swap(true, SeqCst) {
            timer::start_clock(clock);
        }
        count.is_multiple_of(2)
    };
    Polling { is_outermost: CLOCK.try_with(begin).unwrap_or(false) }
}

impl Drop for Polling {
    #[inline]
    fn drop(&mut self) {
        if self.is_outermost {
            with_clock(|clock| clock.advance(1));
        }
    }
}

pub(crate) fn is_over() -> bool {
    with_clock(|clock| clock.over.load(SeqCst) == clock.count.load(Relaxed)).unwrap_or(false)
}

/// Starts a new turn, for an executor within a poll that goes on with the task at once.
pub(crate) fn renew() {
    with_clock(|clock| clock.advance(2));
}
