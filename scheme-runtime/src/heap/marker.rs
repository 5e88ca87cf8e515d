//! The first half of a full collection: marks what the roots reach.
#![allow(unsafe_code)]

use super::marks::{Entry, Marks};
use super::{Header, LARGE_WORDS, Mutator, ObjectKind};
use crate::Word;
use crate::system::prefetch;
use scheme_abi::word::PAIR_TAG;

/// A long run of slots is visited so many at a time, which keeps the stack of work short.
const SLOTS_AT_ONCE: usize = 1024;
/// So many objects are on their way into the cache at a time.
const AWAITED: usize = 16;
/// With so many objects waiting, the items of a list are visited before its rest.
const MOST_PUT_OFF: usize = 4096;

pub(super) struct Marker<'a, M> {
    pub(super) marks: Marks,
    /// Objects that have been reached, and runs of slots, that are still to visit.
    objects: Vec<Word>,
    runs: Vec<(*mut Word, usize)>,
    /// The slots of the buckets that have been reached.
    buckets: Vec<(*mut Word, usize)>,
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
            mutator,
            stack_frame_bytes: 0,
        }
    }

    #[inline(always)]
    pub(super) fn visit(&mut self, word: Word) {
        if word.is_pointer() {
            self.objects.push(word);
        } else {
            self.mutator.mark_immediate(word);
        }
    }

    /// Goes on until everything reachable is marked.
    ///
    /// # Safety
    /// Each word that was visited must be valid.
    pub(super) unsafe fn drain(&mut self) {
        let mut awaited = [(Word::ZERO, Entry::default()); AWAITED];
        let (mut oldest, mut count) = (0, 0);
        loop {
            while count < AWAITED
                && let Some(object) = self.objects.pop()
            {
                prefetch(object.untagged());
                awaited[(oldest + count) % AWAITED] = (object, self.marks.entry(object.untagged()));
                count += 1;
            }
            if count > 0 {
                let (object, entry) = awaited[oldest % AWAITED];
                (oldest, count) = (oldest + 1, count - 1);
                // SAFETY: it was reached from valid words.
                unsafe { self.open(object, entry) };
            } else if let Some((first, count)) = self.runs.pop() {
                // SAFETY: only runs of valid words are queued.
                unsafe { self.visit_slots(first, count) };
            } else {
                return;
            }
        }
    }

    /// Marks an object, and visits what it holds unless it was marked before.
    ///
    /// # Safety
    /// `object` must be live.
    #[inline(always)]
    unsafe fn open(&mut self, mut object: Word, mut entry: Entry) {
        // SAFETY: a pair has two words, and any other object as many as its header says.
        unsafe {
            loop {
                if !self.marks.claim(object.untagged(), entry) {
                    return;
                }
                if !object.has_tag(PAIR_TAG) {
                    break;
                }
                // A list's pairs mostly lie side by side, and need no wait.
                let [car, cdr] = *object.address(PAIR_TAG).cast::<[Word; 2]>();
                let next = Marks::entry_beside(entry, object.untagged(), cdr.untagged());
                match next.filter(|_| cdr.is_pointer() && self.objects.len() < MOST_PUT_OFF) {
                    Some(next) => (object, entry) = (cdr, next),
                    None => {
                        self.visit(cdr);
                        return self.visit(car);
                    }
                }
                self.visit(car);
            }
            let start = object.untagged();
            let header = Header::at(start);
            let words = header.words();
            if words < LARGE_WORDS {
                self.marks.cover_object(start, entry, words);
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
