//! The one limit that compiled code tests, and the ways to stop a run through it.

use super::{Fault, Machine, Outcome, Request};
use crate::system;
use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::rc::Rc;
use std::sync::atomic::Ordering;

/// Why a run was stopped. No Scheme handler sees these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Timeout,
    Interrupt,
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

#[derive(Default)]
pub(super) struct Limits {
    /// The value of the limit while it is not tripped.
    pub(super) stack_limit: Cell<usize>,
    watch: RefCell<Option<Watch>>,
}

impl Machine {
    /// Installs `watch`, and gives the one before.
    pub fn set_watch(&self, watch: Option<Watch>) -> Option<Watch> {
        self.limits.watch.replace(watch)
    }

    /// Has running code come back to the driver soon, which asks the [`Watch`].
    #[inline]
    pub fn trip(&self) {
        self.limit.store(usize::MAX, Ordering::Relaxed);
    }

    #[inline(always)]
    pub(crate) fn is_tripped(&self) -> bool {
        self.limit.load(Ordering::Relaxed) == usize::MAX
    }

    /// Whether compiled code must suspend: the limit is tripped, or the stack's budget is spent.
    #[inline(always)]
    pub(crate) fn must_suspend(&self) -> bool {
        system::is_stack_below(&self.limit)
    }

    /// Sets the limit back to the stack's, unless there is still a reason for a trip.
    #[inline]
    pub(super) fn reset_limit(&self) {
        let stack_limit = self.limits.stack_limit.get();
        if self.limits.watch.borrow().is_none() {
            self.limit.store(stack_limit, Ordering::Relaxed);
        } else {
            // In this order, a trip that this overwrites is one whose cause the watch sees.
            self.limit.swap(stack_limit, Ordering::SeqCst);
            if self.watched().is_some() {
                self.trip();
            }
        }
        if self.heap.is_collection_due() || self.heap.is_over.get() {
            self.trip();
        }
    }

    pub fn watched(&self) -> Option<Limit> {
        self.limits.watch.borrow().as_ref().and_then(|watch| watch())
    }

    pub fn check_watch(&self) -> Outcome<()> {
        self.watched().map_or(Ok(()), |limit| Err(self.stop(limit)))
    }

    /// Fails if the run is out of time or memory. A long primitive calls this now and then.
    #[inline]
    pub fn check_limits(&self) -> Outcome<()> {
        self.reserve(0)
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
            return Ok(());
        }
        machine.check_limits()?;
        start = end;
    }
}
