//! The second half of a full collection: slides the live objects of sparse chunks together.
//!
//! Nothing needs room for a copy, so the heap's peak is its size when the collection began.
#![allow(unsafe_code)]

use super::Header;
use super::marks::Marks;
use super::space::{CHUNK_WORDS, Chunk, OldSpace, each_run_with_pointers};
use crate::Word;

/// Sliding is not worth its time for a chunk, or for a heap, with less than this part dead.
const DEAD_PART: usize = 8;

pub(super) struct Plan {
    /// For each chunk, its top afterwards, and where its live words go if they move.
    chunks: Vec<(*mut Word, Option<*mut Word>)>,
    pub(super) live_words: usize,
}

impl Plan {
    /// A sparse chunk's objects go behind those of the last one if they fit, or else to its own
    /// start. With `eagerly`, every chunk counts as sparse.
    pub(super) fn new(old: &OldSpace, marks: &mut Marks, eagerly: bool) -> Self {
        let live: Vec<usize> = old.chunks.iter().map(|chunk| marks.live_words(chunk)).collect();
        let occupied = old.chunks.iter().zip(&live).filter(|(_, live)| **live > 0);
        let used: usize = occupied.map(|(chunk, _)| chunk.used_words()).sum();
        let is_sparse = |live: usize, used: usize| eagerly || live < used - used / DEAD_PART;
        let mut plan = Self { chunks: Vec::new(), live_words: live.iter().sum() };
        let worthwhile = is_sparse(plan.live_words, used);
        let mut filling: Option<(usize, usize)> = None;
        for (chunk, live) in old.chunks.iter().zip(live) {
            let start = chunk.start();
            if live == 0 || !(worthwhile && is_sparse(live, chunk.used_words())) {
                plan.chunks.push((if live == 0 { start } else { chunk.top }, None));
                continue;
            }
            let fitting = filling.filter(|(_, filled)| filled + live <= CHUNK_WORDS);
            let (destination, filled) = fitting.unwrap_or((plan.chunks.len(), 0));
            let target = old.chunks[destination].start().wrapping_add(filled);
            marks.send(chunk, target);
            plan.chunks.push((start, Some(target)));
            plan.chunks[destination].0 = target.wrapping_add(live);
            filling = Some((destination, filled + live));
        }
        plan
    }

    pub(super) fn moves_anything(&self) -> bool {
        self.chunks.iter().any(|(_, target)| target.is_some())
    }

    /// Moves the objects, and updates the words in them.
    ///
    /// # Safety
    /// The plan must be for these marks and this space, whose large objects must all be live.
    pub(super) unsafe fn carry_out(&self, old: &mut OldSpace, marks: &Marks) {
        if self.moves_anything() {
            for (chunk, (_, target)) in old.chunks.iter().zip(&self.chunks) {
                // SAFETY: the chunks are slid in the order in which their targets were given.
                unsafe { slide(chunk, *target, marks) };
            }
            for block in &old.large {
                // SAFETY: the block is one live object, and each run holds valid words.
                unsafe {
                    each_run_with_pointers(block.start(), block.end(), &mut |start, end| {
                        update(start, end, marks)
                    })
                };
            }
        }
        for (chunk, (top, _)) in old.chunks.iter_mut().zip(&self.chunks) {
            chunk.top = *top;
        }
    }
}

/// # Safety
/// The room from `target` on must hold nothing that is still needed, but for this chunk's words.
unsafe fn slide(chunk: &Chunk, mut target: Option<*mut Word>, marks: &Marks) {
    // SAFETY: a run holds live objects, and goes to a place that is no later than its own.
    marks.each_run(chunk, |start, end| unsafe {
        update(start, end, marks);
        if let Some(target) = &mut target {
            let count = end.offset_from_unsigned(start);
            target.copy_from(start, count);
            *target = target.add(count);
        }
    });
}

/// # Safety
/// The range must hold whole live objects, or valid words.
pub(super) unsafe fn update(mut next: *mut Word, end: *mut Word, marks: &Marks) {
    // SAFETY: `next` stays within the range. It steps over the raw data of an object, so each word
    // that it reads is valid or a header (rule H2).
    unsafe {
        while next < end {
            let word = *next;
            if word.is_pointer() {
                *next = marks.forward(word);
            } else if let Some(header) = Header::of(word).filter(|header| !header.holds_words()) {
                next = next.add(header.words() - 1);
            }
            next = next.add(1);
        }
    }
}
