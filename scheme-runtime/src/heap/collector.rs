//! When to collect, what the roots are, and what happens to the dead.

use super::compactor::{self, Plan};
use super::copier::Copier;
use super::marker::Marker;
use super::marks::Marks;
use super::memory::TRUSTED_BYTES;
use super::{Heap, LEAST_GROWTH, NURSERY_BYTES};
use crate::machine::{Limit, Loaded};
use crate::objects::Owned;
use crate::{Foreign, Machine, Word, system};

/// The most memory that the frames of unfinished calls may take.
pub const RECURSION_BYTES: usize = 384 << 20;

impl Machine {
    pub(crate) fn is_collection_due(&self) -> bool {
        self.heap.due.get()
    }

    /// Collects, and says which limit the live heap is over, if any. Dropping the dead runs users'
    /// code, so that is left to the caller.
    ///
    /// # Safety
    /// Every word that is still needed must be in a root.
    pub(crate) unsafe fn collect(&self, force_full: bool) -> (Vec<Owned>, Option<Limit>) {
        let heap = &self.heap;
        heap.due.set(false);
        if force_full {
            heap.is_over.set(false);
        }
        heap.collections.set(heap.collections.get() + 1);
        if heap.spilling.get() {
            heap.old.borrow_mut().set_top(heap.top.get());
        }
        let young = if heap.spilling.get() { heap.nursery.end() } else { heap.top.get() };
        if !heap.old.borrow_mut().provide(young.addr() - heap.nursery.start().addr()) {
            heap.due.set(true);
            return (Vec::new(), Some(Limit::Memory));
        }
        let is_short = heap.is_running_short();
        heap.peak.set(heap.peak.get().max(heap.bytes()));
        // Stress keeps full collections rare enough on a big heap for tests to end.
        let period = 61 + 4096 * (heap.bytes() as u64 >> 21);
        let full = force_full
            || heap.bytes() > heap.next_full.get()
            || heap.frame_bytes.get() > RECURSION_BYTES + RECURSION_BYTES / 8
            || heap.stress && heap.collections.get().is_multiple_of(period);
        let mut dead = self.collect_nursery();
        if heap.stress && !heap.spilling.get() {
            let used = (heap.top.get().addr() - heap.nursery.start().addr()) / 8;
            // SAFETY: that much of the nursery was in use. A stale word now finds a wild pointer.
            unsafe { heap.nursery.start().write_bytes(0xff, used) };
        }
        heap.young_external.set(0);
        heap.empty_nursery();
        let full = full || is_short || heap.is_running_short();
        let exceeded = full.then(|| self.collect_old(&mut dead)).flatten();
        (dead, exceeded)
    }

    fn collect_nursery(&self) -> Vec<Owned> {
        let (heap, mut dead) = (&self.heap, Vec::new());
        let old = &mut *heap.old.borrow_mut();
        let mut copier = Copier::new(heap.nursery.start(), old);
        for slot in heap.remembered.borrow_mut().drain(..) {
            // SAFETY: old objects stay in place until a full collection, which follows this one.
            unsafe { *slot = copier.forward(*slot) };
        }
        for (first, count) in self.loaded.borrow_mut().take_young().flat_map(Loaded::literals) {
            // SAFETY: a pool holds valid words.
            unsafe { copier.scan(first, first.add(count)) };
        }
        self.each_root(false, &mut |root| *root = copier.forward(*root));
        copier.drain();
        heap.identities.borrow_mut().update(false, &|object| copier.survivor(object));
        self.sort_foreign(heap.old_foreign.get(), &mut dead, &|object| copier.survivor(object));
        dead
    }

    /// Marks and compacts. The nursery must be empty.
    fn collect_old(&self, dead: &mut Vec<Owned>) -> Option<Limit> {
        let (heap, mut borrowed) = (&self.heap, self.heap.old.borrow_mut());
        let old = &mut *borrowed;
        // The marks take a part in 32, and the work that is waiting seldom more.
        let mapped = old.bytes() + old.empty_bytes();
        if mapped > TRUSTED_BYTES && !system::can_map((mapped + LEAST_GROWTH) / 16) {
            return Some(Limit::Memory);
        }
        old.gather();
        let mut marks = self.mark(Marks::new(old));
        self.sort_foreign(0, dead, &|object| marks.is_live(object.untagged()).then_some(object));
        old.retain_large(|object| marks.is_live(object));

        let plan = Plan::new(old, &mut marks, heap.stress);
        let survivor = |word: Word| marks.is_live(word.untagged()).then(|| marks.forward(word));
        heap.identities.borrow_mut().update(true, &survivor);
        if plan.moves_anything() {
            self.each_root(true, &mut |root| *root = marks.forward(*root));
            heap.foreign.borrow_mut().iter_mut().for_each(|word| *word = marks.forward(*word));
            for (first, count) in self.loaded.borrow().all().flat_map(Loaded::literals) {
                // SAFETY: the pools that are left were marked.
                unsafe { compactor::update(first, first.add(count), &marks) };
            }
        }
        // SAFETY: the plan was just made, and the dead large objects are gone.
        unsafe { plan.carry_out(old, &marks) };
        old.sort_out();

        let external = heap.external.get().saturating_add(heap.identities.borrow().bytes());
        heap.external.set(external);
        let live = external.saturating_add(plan.live_words * 8 + old.large_bytes);
        let marked_words = plan.live_words + heap.handles.borrow().slots.len();
        heap.resources.note_full_collection(marked_words * 8 + old.large_bytes);
        let (cap, limit) = heap.limit(live);
        let growth = live.max(LEAST_GROWTH).min(cap.saturating_sub(live).max(live / 4));
        old.trim(if heap.was_refused.get() { 0 } else { growth.max(NURSERY_BYTES) });
        drop(borrowed);
        heap.next_full.set(heap.bytes().saturating_add(growth));
        heap.assured.set(TRUSTED_BYTES);
        let has_room = heap.bytes() <= TRUSTED_BYTES || heap.can_grow();
        if heap.frame_bytes.get() > RECURSION_BYTES {
            Some(Limit::Recursion)
        } else if live > cap {
            Some(limit)
        } else {
            (!has_room).then_some(Limit::Memory)
        }
    }

    /// Also drops the symbols and the code of `eval` that nothing reaches.
    fn mark(&self, marks: Marks) -> Marks {
        let mut symbols = self.symbols.borrow_mut();
        let mut marker = Marker::new(marks, &mut symbols);
        self.each_root(true, &mut |root| marker.visit(*root));
        // SAFETY: roots hold valid words.
        unsafe { marker.drain() };
        marker.clear_dead_bindings();
        let Marker { marks, frame_bytes, .. } = marker;
        self.heap.frame_bytes.set(frame_bytes);
        self.heap.external.set(symbols.sweep() + self.loaded.borrow_mut().sweep());
        marks
    }

    /// Visits all roots, or those that may point into the nursery.
    fn each_root(&self, all: bool, mut visit: &mut dyn FnMut(&mut Word)) {
        self.visit_roots(&mut visit);
        self.heap.handles.borrow_mut().visit(all, visit);
    }

    /// Of the foreign objects from number `first` on, counts the live and takes out the dead.
    fn sort_foreign(
        &self,
        first: usize,
        dead: &mut Vec<Owned>,
        survivor: &dyn Fn(Word) -> Option<Word>,
    ) {
        let (heap, mut foreign, mut kept) = (&self.heap, self.heap.foreign.borrow_mut(), first);
        heap.resources.begin_count(first == 0);
        for index in first..foreign.len() {
            let Some(object) = survivor(foreign[index]) else {
                // SAFETY: it is dead but still intact, and leaves the list here.
                dead.push(unsafe { Owned::take(foreign[index]) });
                continue;
            };
            let owned = object.as_any_foreign(self);
            let bytes = owned.map_or(0, |owned| size_of_val(owned).saturating_add(owned.bytes()));
            heap.external.set(heap.external.get().saturating_add(bytes));
            if owned.is_some_and(Foreign::is_resource) {
                heap.resources.count_survivor();
            }
            foreign[kept] = object;
            kept += 1;
        }
        foreign.truncate(kept);
        heap.old_foreign.set(kept);
    }
}

impl Heap {
    /// A run that is stopped leaves much garbage, which the next collection is to give back.
    pub(crate) fn expect_garbage(&self) {
        self.next_full.set(0);
    }
}

impl Drop for Heap {
    fn drop(&mut self) {
        for object in self.foreign.take() {
            // SAFETY: the list holds each foreign object once, and nothing can reach them now.
            drop(unsafe { Owned::take(object) });
        }
    }
}
