//! Collects in time for objects that may own much more than they say, such as a host's files.
//!
//! The young ones are cheap to search, so that is done after every few. A full collection costs as
//! much as the heap is large, so for a large heap it waits until the process shows a need.

use super::Heap;
use crate::system;
use std::cell::Cell;

const MOST_YOUNG: usize = 32;
/// So many more may grow old between two looks at whether to collect them.
const OLD_PER_LOOK: usize = 64;
/// Each one that grows old pays for marking this much of the heap.
const BYTES_PER_OLD: usize = 1 << 10;
/// What each is taken to own where the system doesn't say how the process grows.
const GUESSED_BYTES: usize = 1 << 20;
/// Growth of the process that is worth a full collection, if the heap is smaller than this.
const NOTABLE_BYTES: usize = 32 << 20;

#[derive(Default)]
pub(super) struct Resources {
    young: Cell<usize>,
    old: Cell<usize>,
    /// How many the last full collection left, and the bytes that it marked.
    alive: Cell<usize>,
    marked_bytes: Cell<usize>,
    next_look: Cell<usize>,
    /// What the process held outside the heap, at the first look since then.
    outside_bytes: Cell<Option<usize>>,
    /// Whether that collection was for the growth of the process.
    has_freed_much: Cell<bool>,
}

impl Resources {
    pub(super) fn begin_count(&self, includes_old: bool) {
        self.young.set(0);
        if includes_old {
            self.old.set(0);
        }
    }

    pub(super) fn count_survivor(&self) {
        self.old.set(self.old.get() + 1);
    }

    pub(super) fn note_full_collection(&self, marked_bytes: usize) {
        self.alive.set(self.old.get());
        self.marked_bytes.set(marked_bytes);
        self.next_look.set(0);
        self.outside_bytes.set(None);
    }

    fn need_full_collection(&self, heap_bytes: usize) -> bool {
        let (new, marked) = (self.old.get() - self.alive.get(), self.marked_bytes.get());
        let least = |bytes_each: usize| OLD_PER_LOOK.max(marked / bytes_each);
        let is_paid_for = |bytes_each| new >= least(bytes_each).max(self.alive.get() / 2);
        if new < self.next_look.get() {
            return false;
        }
        self.next_look.set(new + OLD_PER_LOOK);
        if is_paid_for(BYTES_PER_OLD) {
            return true;
        }
        // With a small heap the next look finds it paid for.
        if least(BYTES_PER_OLD).max(self.alive.get() / 2) <= 2 * OLD_PER_LOOK {
            return false;
        }
        if self.has_freed_much.take() {
            // Or the next dead would fill those pages unseen.
            system::return_free_pages();
        }
        let outside = system::resident_bytes().map(|bytes| bytes.saturating_sub(heap_bytes));
        let Some(outside) = outside else { return is_paid_for(GUESSED_BYTES) };
        let before = self.outside_bytes.get().unwrap_or(outside);
        self.outside_bytes.set(Some(before.min(outside)));
        if new < OLD_PER_LOOK {
            return false;
        }
        let notable = NOTABLE_BYTES.max(marked);
        self.has_freed_much.set(outside.saturating_sub(before) > notable);
        self.has_freed_much.get()
            || (system::is_short_of_files() || !system::can_map(4 * NOTABLE_BYTES))
                && new >= least(GUESSED_BYTES)
    }
}

impl Heap {
    pub(crate) fn note_resource(&self) {
        let resources = &self.resources;
        resources.young.set(resources.young.get() + 1);
        if resources.young.get() == MOST_YOUNG {
            if resources.need_full_collection(self.old.borrow().bytes()) {
                self.expect_garbage();
            }
            self.request_collection();
        }
    }
}
