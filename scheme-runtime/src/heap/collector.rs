//! When to collect, what the roots are, and what happens to the dead.
#![allow(unsafe_code)]

use super::compactor::{self, Plan};
use super::copier::Copier;
use super::foreign::Owned;
use super::marker::Marker;
use super::marks::Marks;
use super::memory::TRUSTED_BYTES;
use super::{Excess, Foreign, Heap, LEAST_GROWTH, NURSERY_BYTES};
use crate::{Word, system};

/// The most memory that the stack frames of unfinished calls may take.
const RECURSION_BYTES: usize = 384 << 20;

/// The heap's user: what holds the roots, and the things outside the heap that objects keep alive.
///
/// A *pool* is a run of words in some code, as its first word and its length. It is a root until a
/// full collection finds that no object has that code.
///
/// # Safety
/// Roots and pools must hold valid words (rule H1), and a pool must last until it is swept.
pub(crate) unsafe trait Mutator {
    fn visit_roots(&self, visit: &mut dyn FnMut(&mut Word));

    /// Visits all the pools, or those that are new since the last collection.
    fn visit_pools(&self, all: bool, visit: &mut dyn FnMut(*mut Word, usize));

    /// Hears of each interned symbol that marking reaches.
    fn mark_symbol(&self, symbol: Word);

    /// Marks some code, and adds its pools to `pools` if it was not marked before.
    ///
    /// # Safety
    /// `code` must be the first field of a live procedure or stack frame.
    unsafe fn mark_code(&self, code: Word, pools: &mut Vec<(*mut Word, usize)>);

    /// Whether [buckets](super::ObjectKind::Buckets) keep this entry of theirs alive.
    fn is_held_strongly(&self, entry: Word) -> bool;

    /// Drops what was not marked, and gives the bytes that the rest takes.
    fn sweep(&self) -> usize;
}

impl Heap {
    /// Collects, and says what the live heap exceeds, if anything. Dropping the dead runs users'
    /// code, so that is left to the caller.
    ///
    /// # Safety
    /// Every word that is still needed must be in a root.
    pub(crate) unsafe fn collect(
        &self,
        mutator: &impl Mutator,
        force_full: bool,
    ) -> (Vec<Owned>, Option<Excess>) {
        self.due.set(false);
        if force_full {
            self.is_over.set(false);
        }
        self.collections.set(self.collections.get() + 1);
        if self.spilling.get() {
            self.old.borrow_mut().set_top(self.top.get());
        }
        let young = if self.spilling.get() { self.nursery.end() } else { self.top.get() };
        if !self.old.borrow_mut().provide(young.addr() - self.nursery.start().addr()) {
            self.due.set(true);
            return (Vec::new(), Some(Excess::System));
        }
        let is_short = self.is_running_short();
        self.peak.set(self.peak.get().max(self.bytes()));
        // Stress keeps full collections rare enough on a big heap for tests to end.
        let period = 61 + 4096 * (self.bytes() as u64 >> 21);
        let full = force_full
            || self.bytes() > self.next_full.get()
            || self.stack_frame_bytes.get() > RECURSION_BYTES + RECURSION_BYTES / 8
            || self.stress && self.collections.get().is_multiple_of(period);
        let mut dead = self.collect_nursery(mutator);
        if self.stress && !self.spilling.get() {
            let used = (self.top.get().addr() - self.nursery.start().addr()) / 8;
            // SAFETY: that much of the nursery was in use. A stale word now finds a wild pointer.
            unsafe { self.nursery.start().write_bytes(0xff, used) };
        }
        self.young_external.set(0);
        self.empty_nursery();
        let full = full || is_short || self.is_running_short();
        let exceeded = full.then(|| self.collect_old(mutator, &mut dead)).flatten();
        (dead, exceeded)
    }

    fn collect_nursery(&self, mutator: &impl Mutator) -> Vec<Owned> {
        let mut dead = Vec::new();
        let old = &mut *self.old.borrow_mut();
        let mut copier = Copier::new(self.nursery.start(), old);
        // SAFETY: old objects stay in place until a full collection, which follows this one.
        unsafe { copier.forward_slots(&self.remembered.borrow()) };
        self.remembered.borrow_mut().clear();
        mutator.visit_pools(false, &mut |first, count| {
            // SAFETY: a pool holds valid words.
            unsafe { copier.scan(first, first.add(count)) };
        });
        self.each_root(mutator, false, &mut |root| *root = copier.forward(*root));
        copier.drain();
        self.identities.borrow_mut().update(false, &|bits| {
            // SAFETY: these are the bits of an object's word, and the nursery is still intact.
            copier.survivor(unsafe { Word::from_bits(bits) })
        });
        self.sort_foreign(self.old_foreign.get(), &mut dead, &|object| copier.survivor(object));
        dead
    }

    /// Marks and compacts. The nursery must be empty.
    fn collect_old(&self, mutator: &impl Mutator, dead: &mut Vec<Owned>) -> Option<Excess> {
        let mut borrowed = self.old.borrow_mut();
        let old = &mut *borrowed;
        // The marks take a part in 32, and the work that is waiting seldom more.
        let mapped = old.bytes() + old.empty_bytes();
        if mapped > TRUSTED_BYTES && !system::can_map((mapped + LEAST_GROWTH) / 16) {
            return Some(Excess::System);
        }
        old.gather();
        let mut marks = self.mark(mutator, Marks::new(old));
        self.sort_foreign(0, dead, &|object| marks.is_live(object.untagged()).then_some(object));
        old.retain_large(|object| marks.is_live(object));

        let plan = Plan::new(old, &mut marks, self.stress);
        let survivor = |word: Word| marks.is_live(word.untagged()).then(|| marks.forward(word));
        self.identities.borrow_mut().update(true, &|bits| {
            // SAFETY: these are the bits of an object's word, and only its marks are read.
            survivor(unsafe { Word::from_bits(bits) })
        });
        if plan.moves_anything() {
            self.each_root(mutator, true, &mut |root| *root = marks.forward(*root));
            self.foreign.borrow_mut().iter_mut().for_each(|word| *word = marks.forward(*word));
            mutator.visit_pools(true, &mut |first, count| {
                // SAFETY: the pools that are left were marked.
                unsafe { compactor::update(first, first.add(count), &marks) };
            });
        }
        // SAFETY: the plan was just made, and the dead large objects are gone.
        unsafe { plan.carry_out(old, &marks) };
        old.sort_out();

        let external = self.external.get().saturating_add(self.identities.borrow().bytes());
        self.external.set(external);
        let live = external.saturating_add(plan.live_words * 8 + old.large_bytes);
        let marked_words = plan.live_words + self.handles.borrow().slots.len();
        self.resources.note_full_collection(marked_words * 8 + old.large_bytes);
        let (cap, excess) = self.limit(live);
        let growth = live.max(LEAST_GROWTH).min(cap.saturating_sub(live).max(live / 4));
        old.trim(if self.was_refused.get() { 0 } else { growth.max(NURSERY_BYTES) });
        drop(borrowed);
        self.next_full.set(self.bytes().saturating_add(growth));
        self.assured.set(TRUSTED_BYTES);
        let has_room = self.bytes() <= TRUSTED_BYTES || self.can_grow();
        if self.stack_frame_bytes.get() > RECURSION_BYTES {
            Some(Excess::StackFrames)
        } else if live > cap {
            Some(excess)
        } else {
            (!has_room).then_some(Excess::System)
        }
    }

    /// Also has the mutator drop what nothing reaches.
    fn mark(&self, mutator: &impl Mutator, marks: Marks) -> Marks {
        let mut marker = Marker::new(marks, mutator);
        self.each_root(mutator, true, &mut |root| marker.visit(*root));
        // SAFETY: roots hold valid words.
        unsafe { marker.drain() };
        marker.clear_dead_entries();
        let Marker { marks, stack_frame_bytes, .. } = marker;
        self.stack_frame_bytes.set(stack_frame_bytes);
        self.external.set(mutator.sweep());
        marks
    }

    /// Visits all roots, or those that may point into the nursery.
    fn each_root(&self, mutator: &impl Mutator, all: bool, visit: &mut dyn FnMut(&mut Word)) {
        mutator.visit_roots(visit);
        self.handles.borrow_mut().visit(all, visit);
    }

    /// Of the foreign objects from number `first` on, counts the live and takes out the dead.
    fn sort_foreign(
        &self,
        first: usize,
        dead: &mut Vec<Owned>,
        survivor: &dyn Fn(Word) -> Option<Word>,
    ) {
        let (mut foreign, mut kept) = (self.foreign.borrow_mut(), first);
        self.resources.begin_count(first == 0);
        for index in first..foreign.len() {
            let Some(object) = survivor(foreign[index]) else {
                // SAFETY: it is dead but still intact, and leaves the list here.
                dead.push(unsafe { Owned::take(foreign[index]) });
                continue;
            };
            let owned = self.any_foreign(object);
            let bytes = owned.map_or(0, |owned| size_of_val(owned).saturating_add(owned.bytes()));
            self.external.set(self.external.get().saturating_add(bytes));
            if owned.is_some_and(Foreign::is_resource) {
                self.resources.count_survivor();
            }
            foreign[kept] = object;
            kept += 1;
        }
        foreign.truncate(kept);
        self.old_foreign.set(kept);
    }

    /// A run that is stopped leaves much garbage, which the next collection is to give back.
    pub(crate) fn expect_garbage(&self) {
        self.next_full.set(0);
    }
}
