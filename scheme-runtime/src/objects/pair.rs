//! Pairs, and walking a list.
#![allow(unsafe_code)]

use crate::heap::initialize;
use crate::{Machine, Outcome, Word};
use scheme_abi::word::PAIR_TAG;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pair(Word);

impl Word {
    #[inline(always)]
    pub fn as_pair(self) -> Option<Pair> {
        if self.has_tag(PAIR_TAG) { Some(Pair(self)) } else { None }
    }

    /// The items of a list, up to its first non-pair. On a cycle it ends within three laps.
    #[inline]
    pub fn items(self) -> Items {
        Items { rest: self, landmark: Word::NIL, steps: 0 }
    }
}

impl Pair {
    #[inline(always)]
    pub fn word(self) -> Word {
        self.0
    }

    #[inline(always)]
    pub fn car(self) -> Word {
        // SAFETY: a pair is two words.
        unsafe { *self.0.address(PAIR_TAG) }
    }

    #[inline(always)]
    pub fn cdr(self) -> Word {
        // SAFETY: a pair is two words.
        unsafe { *self.0.address_at(PAIR_TAG, 8) }
    }

    #[inline(always)]
    pub fn set_car(self, machine: &Machine, value: Word) {
        // SAFETY: a pair is two words.
        unsafe { machine.store(self.0.address(PAIR_TAG), value) }
    }

    #[inline(always)]
    pub fn set_cdr(self, machine: &Machine, value: Word) {
        // SAFETY: a pair is two words.
        unsafe { machine.store(self.0.address(PAIR_TAG).add(1), value) }
    }
}

/// Walks a list, with Brent's test for cycles.
#[derive(Clone, Debug)]
pub struct Items {
    rest: Word,
    landmark: Word,
    steps: usize,
}

impl Items {
    /// What is not walked yet. At the end: the empty list, an improper tail, or a pair of a cycle.
    #[inline]
    pub fn rest(&self) -> Word {
        self.rest
    }
}

impl Iterator for Items {
    type Item = Word;

    #[inline(always)]
    fn next(&mut self) -> Option<Word> {
        let pair = self.rest.as_pair()?;
        if self.rest == self.landmark {
            return None;
        }
        self.steps += 1;
        if self.steps & (self.steps - 1) == 0 {
            self.landmark = self.rest;
        }
        self.rest = pair.cdr();
        Some(pair.car())
    }
}

impl Machine {
    #[inline(always)]
    pub fn pair(&self, car: Word, cdr: Word) -> Pair {
        let start = self.allocate(2);
        // SAFETY: two words were just allocated.
        unsafe {
            initialize(start, 0, car);
            initialize(start, 1, cdr);
        }
        Pair(Word::tagged(start, PAIR_TAG))
    }

    #[inline(always)]
    pub fn cons(&self, car: Word, cdr: Word) -> Word {
        self.pair(car, cdr).0
    }

    #[inline]
    pub fn list(&self, items: impl IntoIterator<Item = Word>) -> Word {
        self.list_with_tail(items, Word::NIL)
    }

    /// As [`list`](Self::list), with one allocation for a few items.
    #[inline(always)]
    pub(crate) fn list_of(&self, items: &[Word]) -> Word {
        const MOST_AT_ONCE: usize = 256;
        if !(1..=MOST_AT_ONCE).contains(&items.len()) {
            return self.list(items.iter().copied());
        }
        let first = self.allocate(2 * items.len());
        let mut next = first;
        // SAFETY: two words were just allocated for each item. The writes are volatile so that this
        // stays a short loop.
        unsafe {
            for item in items {
                next.write_volatile(*item);
                next = next.add(2);
                next.sub(1).write_volatile(Word::tagged(next, PAIR_TAG));
            }
            *next.sub(1) = Word::NIL;
        }
        Word::tagged(first, PAIR_TAG)
    }

    #[inline]
    pub fn list_with_tail(&self, items: impl IntoIterator<Item = Word>, tail: Word) -> Word {
        let mut first = tail;
        let mut link = &raw mut first;
        for item in items {
            let pair = self.cons(item, tail);
            // SAFETY: `link` is `first` or the cdr of a new pair, which needs no barrier.
            unsafe { *link = pair };
            link = pair.address(PAIR_TAG).wrapping_add(1);
        }
        first
    }

    /// The length of a proper list; a fault for anything else.
    #[inline]
    pub fn list_length(&self, list: Word) -> Outcome<usize> {
        let mut items = list.items();
        let length = items.by_ref().count();
        self.note_work(length);
        if items.rest() == Word::NIL { Ok(length) } else { Err(self.wrong_type("a list", list)) }
    }
}
