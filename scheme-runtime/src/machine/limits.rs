//! The one limit that compiled code tests, and the ways to stop a run through it.

use super::{Fault, Machine, Outcome, Request};
use crate::system::{COUNTING, TRIPPED};
use std::ops::Range;
use std::rc::Rc;
use std::sync::atomic::Ordering;

/// Why a run was stopped. No Scheme handler sees these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Timeout,
    Interrupt,
    Work,
    /// The cap that the host set.
    Heap,
    /// What the system can give.
    Memory,
    /// The stack frames of unfinished calls.
    Recursion,
    /// Calls between Rust and Scheme within each other.
    Nesting,
}

/// Asked at each trip whether the run is to stop. It must not use the machine.
pub type Watch = Rc<dyn Fn() -> Option<Limit>>;

impl Machine {
    /// Installs `watch`, and gives the one before.
    pub fn set_watch(&self, watch: Option<Watch>) -> Option<Watch> {
        self.watch.replace(watch)
    }

    /// Has running code come back to the driver soon, which asks the [`Watch`].
    #[inline]
    pub fn trip(&self) {
        self.poll.limit.store(TRIPPED, Ordering::Relaxed);
    }

    #[inline(always)]
    pub(crate) fn is_tripped(&self) -> bool {
        self.poll.limit.load(Ordering::Relaxed) == TRIPPED
    }

    /// Whether compiled code must suspend: the limit is tripped, the stack's budget is spent, or
    /// counted work has reached a checkpoint.
    #[inline(always)]
    pub(crate) fn must_suspend(&self) -> bool {
        self.poll.must_suspend()
    }

    /// Sets the limit back to the stack's, unless there is still a reason for a trip.
    #[inline]
    pub(super) fn reset_limit(&self) {
        if self.watch.borrow().is_none() && !self.is_work_counted() {
            self.poll.limit.store(self.poll.stack_limit.get(), Ordering::Relaxed);
        } else {
            self.reset_watched_limit();
        }
        if self.heap.is_collection_due() || self.heap.is_over.get() {
            self.trip();
        }
    }

    #[inline(never)]
    fn reset_watched_limit(&self) {
        let limit = if self.is_work_counted() { COUNTING } else { self.poll.stack_limit.get() };
        if self.poll.countdown() < 0 {
            self.restart_countdown();
        }
        // In this order, a trip that this overwrites is one whose cause the watch sees.
        self.poll.limit.swap(limit, Ordering::SeqCst);
        if self.watched().is_some() {
            self.trip();
        }
    }

    pub fn watched(&self) -> Option<Limit> {
        let watched = self.watch.borrow().as_ref().and_then(|watch| watch());
        watched.or_else(|| self.is_out_of_work().then_some(Limit::Work))
    }

    pub fn check_watch(&self) -> Outcome<()> {
        self.watched().map_or(Ok(()), |limit| Err(self.stop(limit)))
    }

    /// [`check_limits_after`](Self::check_limits_after), for a primitive that asks at each item.
    #[inline]
    pub fn check_limits(&self) -> Outcome<()> {
        self.check_limits_after(1)
    }

    /// Ends the run, past all handlers.
    #[cold]
    pub fn stop(&self, limit: Limit) -> Fault {
        self.request(Request::Stop(limit))
    }
}

/// How many items are dealt with between two checks of the limits.
pub(crate) const PIECE: usize = 1 << 14;

/// Calls `work` on each piece of `0..length` in turn.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn in_pieces(
    machine: &Machine,
    length: usize,
    mut work: impl FnMut(Range<usize>) -> Outcome<()>,
) -> Outcome<()> {
    let mut start = 0;
    loop {
        let end = start + PIECE.min(length - start);
        work(start..end)?;
        if end == length {
            machine.note_work(end - start);
            return Ok(());
        }
        machine.check_limits_after(PIECE)?;
        start = end;
    }
}
