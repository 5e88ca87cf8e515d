//! How far the heap may grow, by the host's cap and by what the system has.

use super::{Heap, LEAST_GROWTH, NURSERY_BYTES};
use crate::{stack, system};

/// Smaller heaps don't ask the system what it has.
pub(super) const TRUSTED_BYTES: usize = 2 << 20;
/// The heap grows by this much between two questions.
const STEP_BYTES: usize = 4 << 20;
/// And a conversion by this much.
const OUTSIDE_STEP: usize = 1 << 20;
/// What a conversion may make under any cap.
const FREE_OUTSIDE: usize = 8 << 20;

/// What the heap would outgrow.
#[derive(Clone, Copy)]
pub(crate) enum Excess {
    /// The cap that the host set.
    Cap,
    /// What the system can give.
    System,
    /// The room for the stack frames of unfinished calls.
    StackFrames,
}

impl Heap {
    /// The most that the heap may hold, and what more would exceed, for a heap of `size`.
    #[inline(never)]
    pub(crate) fn limit(&self, size: usize) -> (usize, Excess) {
        let cap = self.cap.get();
        // The garbage may take as much again, and the host needs room too.
        match (size > TRUSTED_BYTES).then(|| system::memory_bytes() / 4) {
            Some(default) if default < cap => (default, Excess::System),
            _ => (cap, Excess::Cap),
        }
    }

    /// Whether the system has `bytes` more, and beyond them what it takes to stop a run in good
    /// order: room for its stack frames, and for a collection. Small objects can't fail to be made.
    #[inline(never)]
    pub(super) fn has_room(&self, bytes: usize) -> bool {
        let (held, empty) = (self.old.borrow().bytes(), self.old.borrow().empty_bytes());
        let to_stop = stack::budget(self.cap.get()) + NURSERY_BYTES;
        // Empty chunks are no use to what objects own outside the heap, which is only estimated.
        let margin = to_stop.saturating_sub(empty) + STEP_BYTES + held / 4 + bytes / 16;
        let has_room = system::has_room(bytes.saturating_add(margin));
        self.was_refused.set(!has_room);
        if has_room {
            let step = bytes.clamp(STEP_BYTES / 4, STEP_BYTES);
            self.assured.set(self.bytes().saturating_add(step));
        }
        has_room
    }

    /// Asks for more than a primitive does, so that garbage is collected before one fails.
    pub(super) fn can_grow(&self) -> bool {
        self.has_room(STEP_BYTES)
    }

    /// Whether it has grown outside the nursery so far that a collection must decide how to go on.
    pub(super) fn is_running_short(&self) -> bool {
        !self.due.get() && self.bytes() > self.assured.get() && !self.can_grow()
    }

    pub(crate) fn return_free_pages(&self) {
        self.handles.borrow_mut().shrink();
        // The allocator takes long over this, so it is done only if the heap has shrunk by much.
        if self.peak.get().saturating_sub(self.bytes()) > LEAST_GROWTH {
            self.peak.set(0);
            self.old.borrow_mut().trim(0);
            system::return_free_pages();
        }
    }

    /// Fails unless `bytes` more can fit.
    pub(crate) fn check_room(&self, bytes: usize) -> Result<(), Excess> {
        let total = self.bytes().saturating_add(bytes);
        let (cap, excess) = self.limit(total);
        // What the heap holds now may be garbage, so it gets as much room again.
        if bytes > cap || total > cap.saturating_mul(2).saturating_add(NURSERY_BYTES) {
            return Err(excess);
        }
        if total > self.assured.get() && !self.has_room(bytes) {
            return Err(Excess::System);
        }
        Ok(())
    }

    /// Fails unless a conversion that has made `taken` bytes outside the heap may make `more`.
    /// Rust's form of a value is often the larger, so it gets twice the heap's room.
    pub(crate) fn check_room_outside(&self, taken: usize, more: usize) -> Result<(), Excess> {
        let total = taken.saturating_add(more);
        let size = total.saturating_sub(FREE_OUTSIDE) / 2;
        let (cap, excess) = self.limit(size);
        if size > cap {
            return Err(excess);
        }
        // The count is an estimate, and a vector may have to double.
        let needed = more.saturating_add(taken / 2 + 2 * OUTSIDE_STEP);
        if taken / OUTSIDE_STEP != total / OUTSIDE_STEP && !system::has_room(needed) {
            return Err(Excess::System);
        }
        Ok(())
    }
}
