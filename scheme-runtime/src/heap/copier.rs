//! The nursery's collection, by Cheney's algorithm: copies what is reached to the old generation.
//!
//! The copies themselves are the queue of work, so deep data takes no native stack. They are
//! scanned word by word: no value looks like a header, and a header says when to skip raw data.
#![allow(unsafe_code)]

use super::Header;
use super::NURSERY_BYTES;
use super::space::{OldSpace, each_run_with_pointers};
use crate::Word;
use crate::system::prefetch;
use scheme_abi::word::PAIR_TAG;

pub(super) struct Copier<'a> {
    nursery: u64,
    top: *mut Word,
    end: *mut Word,
    old: &'a mut OldSpace,
}

impl<'a> Copier<'a> {
    pub(super) fn new(nursery: *mut Word, old: &'a mut OldSpace) -> Self {
        let (top, end) = old.room(2);
        Self { nursery: nursery.addr() as u64, top, end, old }
    }

    #[inline(always)]
    fn is_condemned(&self, word: Word) -> bool {
        word.is_pointer() && word.bits().wrapping_sub(self.nursery) < NURSERY_BYTES as u64
    }

    /// The word's new value.
    #[inline(always)]
    pub(super) fn forward(&mut self, word: Word) -> Word {
        // SAFETY: a root or a slot holds a valid word.
        if self.is_condemned(word) { unsafe { self.copy(word) } } else { word }
    }

    /// # Safety
    /// Each slot must hold a valid word.
    pub(super) unsafe fn forward_slots(&mut self, slots: &[*mut Word]) {
        const AHEAD: usize = 16;
        for (index, &slot) in slots.iter().enumerate() {
            slots.get(index + AHEAD).inspect(|later| prefetch(**later));
            // SAFETY: it is one of the slots.
            unsafe { *slot = self.forward(*slot) };
        }
    }

    /// Where an object is now, once all is scanned; `None` if it is dead.
    pub(super) fn survivor(&self, word: Word) -> Option<Word> {
        if !self.is_condemned(word) {
            return Some(word);
        }
        let start = word.untagged();
        // SAFETY: condemned memory is intact until the copier is dropped.
        unsafe { (*start == Word::MOVED).then(|| *start.add(1)) }
    }

    #[inline(always)]
    fn take(&mut self, words: usize) -> *mut Word {
        if self.top.wrapping_add(words) > self.end {
            self.next_chunk(words);
        }
        let start = self.top;
        self.top = start.wrapping_add(words);
        start
    }

    #[cold]
    fn next_chunk(&mut self, words: usize) {
        self.old.set_top(self.top);
        (self.top, self.end) = self.old.room(words);
    }

    /// # Safety
    /// `word` must point to a condemned object.
    #[inline(always)]
    unsafe fn copy(&mut self, word: Word) -> Word {
        let source = word.untagged();
        // SAFETY: every object has two words at least, and as many as its header says.
        unsafe {
            if *source == Word::MOVED {
                return *source.add(1);
            }
            if word.has_tag(PAIR_TAG) {
                return self.copy_list(source);
            }
            let words = Header::at(source).words();
            let target = self.take(words);
            target.copy_from_nonoverlapping(source, 2);
            if words <= 8 {
                // Volatile, so that this stays a short loop and not a call.
                (2..words).for_each(|index| target.add(index).write_volatile(*source.add(index)));
            } else {
                target.add(2).copy_from_nonoverlapping(source.add(2), words - 2);
            }
            leave_address(source, Word::tagged(target, word.tag()))
        }
    }

    /// Copies a whole spine at once, so that a list's pairs end up side by side.
    ///
    /// # Safety
    /// `source` must be a condemned pair that has not moved.
    #[inline(always)]
    unsafe fn copy_list(&mut self, mut source: *mut Word) -> Word {
        let first = source;
        // SAFETY: `source` is always such a pair.
        unsafe {
            loop {
                let (target, cdr) = (self.take(2), *source.add(1));
                target.copy_from_nonoverlapping(source, 2);
                leave_address(source, Word::tagged(target, PAIR_TAG));
                source = cdr.address(PAIR_TAG);
                if !cdr.has_tag(PAIR_TAG) || !self.is_condemned(cdr) || *source == Word::MOVED {
                    return *first.add(1);
                }
            }
        }
    }

    /// Scans the new part of the old generation, until everything reachable is copied.
    pub(super) fn drain(&mut self) {
        while let Some(block) = self.old.large.get(self.old.unscanned_large) {
            // SAFETY: the block is one object, and each run holds valid words.
            unsafe {
                each_run_with_pointers(block.start(), block.end(), &mut |start, end| {
                    self.scan(start, end)
                })
            };
            self.old.unscanned_large += 1;
        }
        loop {
            self.old.set_top(self.top);
            let index = self.old.unscanned;
            let (next, top) = (self.old.chunks[index].unscanned, self.old.chunks[index].top);
            if next < top {
                // SAFETY: a chunk holds whole objects up to its top.
                unsafe { self.scan(next, top) };
                self.old.chunks[index].unscanned = top;
            } else if index + 1 < self.old.chunks.len() {
                self.old.unscanned += 1;
            } else {
                return;
            }
        }
    }

    /// # Safety
    /// The range must hold whole objects, or valid words.
    #[inline(never)]
    pub(super) unsafe fn scan(&mut self, mut next: *mut Word, end: *mut Word) {
        // SAFETY: `next` stays within the range. It steps over the raw data of an object, so each
        // word that it reads is valid or a header (rule H2).
        unsafe {
            while next < end {
                let word = *next;
                if self.is_condemned(word) {
                    *next = self.copy(word);
                } else if let Some(header) = Header::of(word).filter(|header| !header.holds_words())
                {
                    next = next.add(header.words() - 1);
                }
                next = next.add(1);
            }
        }
    }
}

/// # Safety
/// `source` must be an object that has been copied to `moved`.
#[inline(always)]
unsafe fn leave_address(source: *mut Word, moved: Word) -> Word {
    // SAFETY: every object has two words at least.
    unsafe {
        *source = Word::MOVED;
        *source.add(1) = moved;
    }
    moved
}
