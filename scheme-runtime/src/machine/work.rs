//! Counts the work of running code, so that it can be stopped without a clock or another thread.
//!
//! A poll is one unit, and so is each item that a primitive goes through. The count must not depend
//! on when code is suspended, since a collection or another thread may cause that at any time. So
//! nothing is counted on a path that only a trip leads to.

use super::{Machine, Outcome};
use std::cell::Cell;

/// When counted work trips the limit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Checkpoints {
    /// The run is stopped once [`Machine::work_done`] is more than this.
    pub last: u64,
    /// The most units between two trips.
    pub interval: u64,
}

impl Checkpoints {
    /// Under these, no work is counted.
    pub const NONE: Self = Self { last: u64::MAX, interval: u64::MAX };

    /// Those of both.
    #[must_use]
    pub fn and(self, other: Self) -> Self {
        Self { last: self.last.min(other.last), interval: self.interval.min(other.interval) }
    }
}

/// No countdown starts higher, and no single piece of work counts for more, so that sums fit.
const MOST_UNITS: u64 = 1 << 40;

pub(super) struct Work {
    checkpoints: Cell<Checkpoints>,
    is_counted: Cell<bool>,
    /// The work done when the countdown reaches zero.
    at_zero: Cell<u64>,
}

impl Default for Work {
    fn default() -> Self {
        let checkpoints = Cell::new(Checkpoints::NONE);
        Self { checkpoints, is_counted: Cell::new(false), at_zero: Cell::new(0) }
    }
}

impl Machine {
    /// The units that this thread has done. Only the growth under some [`Checkpoints`] has meaning.
    pub fn work_done(&self) -> u64 {
        self.work.at_zero.get().wrapping_sub_signed(self.poll.countdown())
    }

    pub fn checkpoints(&self) -> Checkpoints {
        self.work.checkpoints.get()
    }

    pub fn set_checkpoints(&self, checkpoints: Checkpoints) {
        if self.work.checkpoints.replace(checkpoints) != checkpoints {
            self.work.is_counted.set(checkpoints != Checkpoints::NONE);
            self.restart_countdown();
            self.reset_limit();
        }
    }

    #[inline]
    pub fn is_out_of_work(&self) -> bool {
        self.is_work_counted() && self.work_done() > self.checkpoints().last
    }

    #[inline(always)]
    pub(super) fn is_work_counted(&self) -> bool {
        self.work.is_counted.get()
    }

    #[inline(never)]
    pub(super) fn restart_countdown(&self) {
        let (done, Checkpoints { last, interval }) = (self.work_done(), self.checkpoints());
        let units = last.saturating_sub(done).min(interval).min(MOST_UNITS);
        self.work.at_zero.set(done + units);
        self.poll.set_countdown(units.cast_signed());
    }

    /// For work that has no way to fail. The run stops at its next poll or check.
    #[inline(always)]
    pub fn note_work(&self, units: usize) {
        if self.is_work_counted() {
            self.count_down(units);
        }
    }

    #[inline(never)]
    pub(super) fn count_down(&self, units: usize) {
        let units = (units as u64).min(MOST_UNITS).cast_signed();
        self.poll.set_countdown(self.poll.countdown() - units);
        self.trip_at_checkpoint();
    }

    /// For what takes time but can't count as work. Only WebAssembly needs this: it has no thread to
    /// watch the clock, and looks at it at each checkpoint.
    #[inline(always)]
    pub(super) fn hasten_checkpoint(&self, units: u32) {
        if cfg!(target_family = "wasm") && self.checkpoints().interval != u64::MAX {
            let units = (self.poll.countdown() + 1).clamp(0, units.into());
            self.work.at_zero.set(self.work.at_zero.get().wrapping_sub_signed(units));
            self.count_down(units as usize);
        }
    }

    #[inline]
    pub(super) fn trip_at_checkpoint(&self) {
        if self.is_work_counted() && self.poll.countdown() < 0 {
            self.trip();
        }
    }

    /// Counts `units`, and fails if the run is out of work, time or memory. A long primitive calls
    /// this now and then.
    #[inline]
    pub fn check_limits_after(&self, units: usize) -> Outcome<()> {
        if self.poll.is_alert() { self.count_and_check(units) } else { Ok(()) }
    }

    #[inline(never)]
    fn count_and_check(&self, units: usize) -> Outcome<()> {
        self.note_work(units);
        if self.is_tripped() { self.check_room(0) } else { Ok(()) }
    }
}
