//! The first half of a full collection: marks what the roots reach.
#![allow(unsafe_code)]

use super::marks::Marks;
use super::{Header, LARGE_WORDS, Mutator, ObjectKind};
use crate::Word;
use crate::system::prefetch;
use scheme_abi::symbol::is_interned;
use scheme_abi::word::{PAIR_TAG, is_symbol};

/// A long run of slots is visited so many at a time, which keeps the stack of work short.
const SLOTS_AT_ONCE: usize = 1024;
const SYMBOLS_REMEMBERED: usize = 64;

pub(super) struct Marker<'a, M> {
    pub(super) marks: Marks,
    /// Marked objects, and runs of slots, whose contents are still to visit.
    objects: Vec<Word>,
    runs: Vec<(*mut Word, usize)>,
    /// The slots of the buckets that have been reached.
    buckets: Vec<(*mut Word, usize)>,
    symbols: [Word; SYMBOLS_REMEMBERED],
    mutator: &'a M,
    pub(super) stack_frame_bytes: usize,
}

impl<'a, M: Mutator> Marker<'a, M> {
    pub(super) fn new(marks: Marks, mutator: &'a M) -> Self {
        Self {
            marks,
            objects: Vec::new(),
            runs: Vec::new(),
            buckets: Vec::new(),
            symbols: [Word::ZERO; SYMBOLS_REMEMBERED],
            mutator,
            stack_frame_bytes: 0,
        }
    }

    /// Whether `word` is an object that was not marked before.
    #[inline(always)]
    fn claim(&mut self, word: Word) -> bool {
        if word.is_pointer() {
            return self.marks.claim(word.untagged());
        }
        if is_symbol(word.bits()) && is_interned(word.bits()) {
            // Data often repeats a few symbols, and marking one takes a look-up.
            let seen = &mut self.symbols[(word.bits() >> 32) as usize % SYMBOLS_REMEMBERED];
            if std::mem::replace(seen, word) != word {
                self.mutator.mark_symbol(word);
            }
        }
        false
    }

    #[inline(always)]
    pub(super) fn visit(&mut self, word: Word) {
        if self.claim(word) {
            prefetch(word.untagged());
            self.objects.push(word);
        }
    }

    /// Goes on until everything reachable is marked.
    ///
    /// # Safety
    /// Each word that was visited must be valid.
    pub(super) unsafe fn drain(&mut self) {
        loop {
            while let Some(object) = self.objects.pop() {
                // SAFETY: it was reached from valid words.
                unsafe { self.open(object) };
            }
            let Some((first, count)) = self.runs.pop() else { return };
            // SAFETY: only runs of valid words are queued.
            unsafe { self.visit_slots(first, count) };
        }
    }

    /// # Safety
    /// `object` must be live.
    #[inline(always)]
    unsafe fn open(&mut self, mut object: Word) {
        // SAFETY: a pair has two words, and any other object as many as its header says.
        unsafe {
            while object.has_tag(PAIR_TAG) {
                let [car, cdr] = *object.address(PAIR_TAG).cast();
                object = match (self.claim(car), self.claim(cdr)) {
                    (true, true) => {
                        self.objects.push(cdr);
                        car
                    }
                    (true, false) => car,
                    (false, true) => cdr,
                    (false, false) => return,
                };
            }
            let start = object.untagged();
            let header = Header::at(start);
            let words = header.words();
            if words < LARGE_WORDS {
                self.marks.cover_object(start, words);
            }
            if header.is(ObjectKind::Buckets) {
                self.open_buckets(start.add(1), header.length());
            } else if header.holds_words() {
                self.note_code(start, header);
                self.visit_slots(start.add(1), words - 1);
            }
        }
    }

    /// # Safety
    /// The slots must be those of live buckets.
    #[inline(never)]
    unsafe fn open_buckets(&mut self, first: *mut Word, count: usize) {
        for index in 0..count {
            // SAFETY: the index is that of one of the slots.
            let entry = unsafe { *first.add(index) };
            if self.mutator.is_held_strongly(entry) {
                self.runs.push((first.wrapping_add(index), 1));
            }
        }
        self.buckets.push((first, count));
    }

    /// Once all is marked, puts `#t` in the place of each dead entry of buckets.
    pub(super) fn clear_dead_entries(&self) {
        for &(first, count) in &self.buckets {
            // SAFETY: these are the slots of marked buckets, which have not moved. Nothing else
            // looks at them meanwhile, and an immediate needs no barrier (rule H3).
            for entry in unsafe { std::slice::from_raw_parts_mut(first, count) } {
                if entry.is_pointer() && !self.marks.is_live(entry.untagged()) {
                    *entry = Word::TRUE;
                }
            }
        }
    }

    /// # Safety
    /// The slots must hold valid words.
    #[inline(always)]
    unsafe fn visit_slots(&mut self, first: *mut Word, count: usize) {
        if count > SLOTS_AT_ONCE {
            self.runs.push((first.wrapping_add(SLOTS_AT_ONCE), count - SLOTS_AT_ONCE));
        }
        for index in 0..count.min(SLOTS_AT_ONCE) {
            // SAFETY: the index is below `count`, so this is one of the slots.
            self.visit(unsafe { *first.add(index) });
        }
    }

    /// Procedures and stack frames keep their code alive.
    ///
    /// # Safety
    /// `object` must be live, with this header.
    #[inline(always)]
    unsafe fn note_code(&mut self, object: *mut Word, header: Header) {
        if header.is(ObjectKind::StackFrame) {
            self.stack_frame_bytes += header.words() * 8;
        } else if !header.is(ObjectKind::Procedure) {
            return;
        }
        // SAFETY: the object is live, and both kinds have their code as the first field.
        unsafe { self.mutator.mark_code(*object.add(1), &mut self.runs) };
    }
}
