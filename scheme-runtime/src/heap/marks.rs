//! The side table of a full collection: which words are live, and where they are to go.
#![allow(unsafe_code)]

use super::space::{Chunk, OldSpace};
use crate::Word;
use scheme_abi::word::pointer;
use std::cell::Cell;

/// The words that share an entry. A chunk is made of whole lines.
pub(super) const LINE_WORDS: usize = 64;
pub(super) const LINE_BYTES: usize = LINE_WORDS * 8;
/// Entries are made for a whole region of addresses at a time.
const REGION_LINES: usize = 2048;
const REGION_BYTES: usize = REGION_LINES * LINE_BYTES;
const RECENT: usize = 1024;
const NO_REGION: usize = usize::MAX;

/// A line's entry: a bit for each live word, and the new address of the first, or 0 if they stay.
/// It is an array because the allocator gives those ready zeroed.
type Line = [u64; 2];
const LIVE: usize = 0;
const TARGET: usize = 1;

pub(super) struct Marks {
    /// A hash table from each region's number to the index of its first line.
    regions: Vec<(usize, usize)>,
    /// Its entries by their low bits. Regions lie in long runs, so few share a place.
    recent: Box<[Cell<(usize, usize)>; RECENT]>,
    lines: Vec<Line>,
}

fn bit(address: usize) -> u32 {
    (address / 8 % LINE_WORDS) as u32
}

impl Marks {
    /// Has an entry for each line of a chunk, and for the first two words of each large object.
    pub(super) fn new(old: &OldSpace) -> Self {
        let mut addresses = Vec::with_capacity(2 * (old.chunks.len() + old.large.len()));
        for chunk in &old.chunks {
            addresses.extend([chunk.start(), chunk.end().wrapping_sub(1)]);
        }
        for block in &old.large {
            addresses.extend([block.start(), block.start().wrapping_add(1)]);
        }
        let regions = vec![(NO_REGION, 0); (4 * addresses.len()).next_power_of_two()];
        let recent = Box::new([const { Cell::new((NO_REGION, 0)) }; RECENT]);
        let (mut marks, mut count) = (Self { regions, recent, lines: Vec::new() }, 0);
        for region in addresses.into_iter().map(|address| address.addr() / REGION_BYTES) {
            let slot = marks.probe(region, |found| found == region || found == NO_REGION);
            if marks.regions[slot].0 == NO_REGION {
                marks.regions[slot] = (region, count);
                count += REGION_LINES;
            }
        }
        marks.lines = vec![[0; 2]; count];
        marks
    }

    #[inline(always)]
    fn probe(&self, region: usize, stop: impl Fn(usize) -> bool) -> usize {
        let mask = self.regions.len() - 1;
        let mut slot = ((region as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize & mask;
        while !stop(self.regions[slot].0) {
            assert!(self.regions[slot].0 != NO_REGION, "a pointer leads out of the heap");
            slot = (slot + 1) & mask;
        }
        slot
    }

    #[inline(always)]
    fn index(&self, address: usize) -> usize {
        let region = address / REGION_BYTES;
        let (mut found, mut first) = self.recent[region % RECENT].get();
        if found != region {
            (found, first) = self.look_up(region);
            self.recent[region % RECENT].set((found, first));
        }
        first + address / LINE_BYTES % REGION_LINES
    }

    #[cold]
    #[inline(never)]
    fn look_up(&self, region: usize) -> (usize, usize) {
        self.regions[self.probe(region, |found| found == region)]
    }

    /// Marks an object's first two words; false if they were marked already.
    #[inline(always)]
    pub(super) fn claim(&mut self, object: *mut Word) -> bool {
        let (index, bit) = (self.index(object.addr()), bit(object.addr()));
        let live = &mut self.lines[index][LIVE];
        if *live >> bit & 1 == 1 {
            return false;
        }
        *live |= 3 << bit;
        if bit == u64::BITS - 1 {
            self.cover(object.wrapping_add(1), 1);
        }
        true
    }

    /// Marks all the words of an object in a chunk.
    #[inline(always)]
    pub(super) fn cover_object(&mut self, object: *mut Word, words: usize) {
        let (index, bit) = (self.index(object.addr()), bit(object.addr()));
        if bit as usize + words <= LINE_WORDS {
            self.lines[index][LIVE] |= u64::MAX >> (LINE_WORDS - words) << bit;
        } else {
            self.cover(object, words);
        }
    }

    /// Marks so many words of a chunk.
    #[inline(never)]
    fn cover(&mut self, mut first: *mut Word, mut count: usize) {
        while count > 0 {
            let (index, bit) = (self.index(first.addr()), bit(first.addr()));
            let taken = count.min(LINE_WORDS - bit as usize);
            self.lines[index][LIVE] |= u64::MAX >> (LINE_WORDS - taken) << bit;
            (first, count) = (first.wrapping_add(taken), count - taken);
        }
    }

    pub(super) fn is_live(&self, object: *mut Word) -> bool {
        self.lines[self.index(object.addr())][LIVE] >> bit(object.addr()) & 1 == 1
    }

    fn live_in(&self, line: *mut Word) -> u64 {
        self.lines[self.index(line.addr())][LIVE]
    }

    pub(super) fn live_words(&self, chunk: &Chunk) -> usize {
        lines(chunk).map(|line| self.live_in(line).count_ones() as usize).sum()
    }

    /// Notes that the chunk's live words are to lie side by side from `target` on.
    pub(super) fn send(&mut self, chunk: &Chunk, mut target: *mut Word) {
        for line in lines(chunk) {
            let index = self.index(line.addr());
            self.lines[index][TARGET] = target.addr() as u64;
            target = target.wrapping_add(self.lines[index][LIVE].count_ones() as usize);
        }
    }

    /// What a live word is to become. It reads nothing of the heap, which may be half moved.
    #[inline(always)]
    pub(super) fn forward(&self, word: Word) -> Word {
        if !word.is_pointer() {
            return word;
        }
        let address = word.untagged().addr();
        let [live, target] = self.lines[self.index(address)];
        if target == 0 {
            return word;
        }
        let before = (live & !(u64::MAX << bit(address))).count_ones();
        // SAFETY: that is where the object is sent.
        unsafe { Word::from_bits(pointer(target + 8 * u64::from(before), word.tag())) }
    }

    /// Visits the start and the end of each run of live words, in order. A run holds whole objects.
    pub(super) fn each_run(&self, chunk: &Chunk, mut visit: impl FnMut(*mut Word, *mut Word)) {
        let mut open = None;
        for line in lines(chunk) {
            let live = self.live_in(line);
            let mut edges = live ^ (live << 1 | u64::from(open.is_some()));
            while edges != 0 {
                let edge = line.wrapping_add(edges.trailing_zeros() as usize);
                edges &= edges - 1;
                match open.take() {
                    Some(start) => visit(start, edge),
                    None => open = Some(edge),
                }
            }
        }
        if let Some(start) = open {
            visit(start, chunk.top);
        }
    }
}

fn lines(chunk: &Chunk) -> impl Iterator<Item = *mut Word> + use<> {
    let start = chunk.start();
    (0..chunk.used_words()).step_by(LINE_WORDS).map(move |offset| start.wrapping_add(offset))
}
