//! Allocating and storing for running code. When the heap wants a collection, this trips the limit,
//! and when it has no room, this stops the run.
#![allow(unsafe_code)]

use super::{Fault, Limit, Machine, Outcome};
use crate::Word;
use crate::heap::{Excess, Header, LARGE_WORDS, ObjectKind};
use crate::system::cold_functions;

impl From<Excess> for Limit {
    fn from(excess: Excess) -> Self {
        match excess {
            Excess::Cap => Self::Heap,
            Excess::System => Self::Memory,
            Excess::StackFrames => Self::Recursion,
        }
    }
}

impl Machine {
    /// Must follow each call of the heap that can make a collection due.
    #[inline]
    pub(crate) fn trip_if_collection_due(&self) {
        if self.heap.is_collection_due() {
            self.trip();
        }
    }

    /// Room for an object, which the caller must fill before anything else can fail.
    #[inline(always)]
    pub(crate) fn allocate(&self, words: usize) -> *mut Word {
        // SAFETY: it asks for nothing.
        self.heap.allocate(words, || unsafe { allocate_slowly(self, words) })
    }

    /// An object whose length a program chose, with its header written.
    #[inline(always)]
    pub(crate) fn allocate_sized(&self, kind: ObjectKind, length: usize) -> Outcome<*mut Word> {
        let Some(header) = Header::checked(kind, length) else { return Err(self.too_large()) };
        let words = header.words();
        let start =
            if words < LARGE_WORDS { self.allocate(words) } else { self.allocate_large(words)? };
        // SAFETY: an object has at least two words. An empty vector's second is scanned too.
        unsafe {
            *start = header.word();
            *start.add(1) = Word::ZERO;
        }
        Ok(start)
    }

    #[cold]
    fn too_large(&self) -> Fault {
        self.stop(self.heap.limit(usize::MAX).1.into())
    }

    #[inline(never)]
    fn allocate_large(&self, words: usize) -> Outcome<*mut Word> {
        self.reserve(words.saturating_mul(8))?;
        let start = self.heap.try_allocate_large(words).ok_or_else(|| self.stop(Limit::Memory))?;
        self.trip();
        Ok(start)
    }

    /// Fails unless `bytes` more can fit under the heap's limit. A primitive calls this before it
    /// makes something whose size an argument chose. Each word counts as a unit of work.
    #[inline]
    pub fn reserve(&self, bytes: usize) -> Outcome<()> {
        if bytes < LARGE_WORDS * 8 && !self.poll.is_alert() {
            Ok(())
        } else {
            self.reserve_much(bytes)
        }
    }

    /// Out of line, or each caller gets a copy, and an unwinding table that the linker keeps.
    #[inline(never)]
    fn reserve_much(&self, bytes: usize) -> Outcome<()> {
        self.note_work(bytes / 8);
        self.keep_room(bytes)
    }

    /// As [`reserve`](Self::reserve), for a total that is told again as it grows. It counts no work.
    #[inline]
    pub fn keep_room(&self, bytes: usize) -> Outcome<()> {
        if bytes < LARGE_WORDS * 8 && !self.is_tripped() { Ok(()) } else { self.check_room(bytes) }
    }

    #[inline(never)]
    pub(crate) fn check_room(&self, bytes: usize) -> Outcome<()> {
        self.heap.check_room(bytes).map_err(|excess| self.stop(excess.into()))?;
        self.check_watch()
    }

    /// Fails unless a conversion that has made `taken` bytes outside the heap may make `more`.
    pub fn reserve_outside(&self, taken: usize, more: usize) -> Outcome<()> {
        self.heap.check_room_outside(taken, more).map_err(|excess| self.stop(excess.into()))?;
        self.check_watch()
    }

    /// Counts memory that an object has taken outside the heap.
    pub fn note_external(&self, bytes: usize) {
        self.heap.note_external(bytes);
        self.trip_if_collection_due();
    }

    pub(crate) fn note_young_external(&self, bytes: usize) {
        self.heap.note_young_external(bytes);
        self.trip_if_collection_due();
    }

    #[inline]
    pub fn heap_cap(&self) -> usize {
        self.heap.cap()
    }

    /// Sets the most that the live heap may hold, and gives the cap before.
    pub fn set_heap_cap(&self, bytes: usize) -> usize {
        self.heap.set_cap(bytes)
    }

    /// A non-negative fixnum that is the same for words that are `eq?`.
    #[inline]
    pub fn identity_hash(&self, word: Word) -> i64 {
        let seed = if word.is_pointer() { self.serial(word) } else { word.bits() };
        let mixed = (seed ^ seed >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        ((mixed ^ mixed >> 32) >> 4) as i64
    }

    fn serial(&self, object: Word) -> u64 {
        let serial = self.heap.serial(object);
        self.trip_if_collection_due();
        serial
    }

    /// Assigns through the write barrier.
    ///
    /// # Safety
    /// `slot` must be a slot of a live object.
    #[inline(always)]
    pub(crate) unsafe fn store(&self, slot: *mut Word, value: Word) {
        if self.heap.must_remember(slot, value) {
            std::hint::cold_path();
            // SAFETY: the slot is a live object's, so it holds a word.
            if !self.heap.is_young(unsafe { *slot }) {
                // SAFETY: it asks for nothing.
                unsafe { remember(self, slot) };
            }
        }
        // SAFETY: the slot is a live object's, and is remembered if rule H3 asks for that.
        unsafe { *slot = value }
    }
}

cold_functions! {
    unsafe fn allocate_slowly(machine: &Machine, words: usize) -> *mut Word {
        machine.trip();
        machine.heap.allocate_slowly(words)
    }

    unsafe fn remember(machine: &Machine, slot: *mut Word) -> Word {
        machine.heap.remember(slot);
        machine.trip_if_collection_due();
        Word::UNSPECIFIED
    }
}
