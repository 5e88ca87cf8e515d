//! The first half of a full collection: marks what the roots reach.

use super::marks::Marks;
use super::space::LARGE_WORDS;
use crate::machine::Code;
use crate::objects::{Header, ObjectKind};
use crate::symbols::Symbols;
use crate::{Object, Word};
use scheme_abi::word::PAIR_TAG;

/// A long run of slots is visited so many at a time, which keeps the stack of work short.
const SLOTS_AT_ONCE: usize = 1024;

pub(super) struct Marker<'a> {
    pub(super) marks: Marks,
    /// Marked objects, and runs of slots, whose contents are still to visit.
    objects: Vec<Word>,
    runs: Vec<(*mut Word, usize)>,
    /// The buckets of frames' tables that have been reached.
    buckets: Vec<Word>,
    symbols: &'a mut Symbols,
    pub(super) stack_frame_bytes: usize,
}

impl<'a> Marker<'a> {
    pub(super) fn new(marks: Marks, symbols: &'a mut Symbols) -> Self {
        Self {
            marks,
            objects: Vec::new(),
            runs: Vec::new(),
            buckets: Vec::new(),
            symbols,
            stack_frame_bytes: 0,
        }
    }

    /// Whether `word` is an object that was not marked before.
    #[inline(always)]
    fn claim(&mut self, word: Word) -> bool {
        if word.is_pointer() {
            return self.marks.claim(word.untagged());
        }
        if let Some(symbol) = word.as_symbol() {
            self.symbols.mark(symbol);
        }
        false
    }

    #[inline(always)]
    pub(super) fn visit(&mut self, word: Word) {
        if self.claim(word) {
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
                self.marks.cover(start.add(2), words - 2);
            }
            if header.is(ObjectKind::Buckets) {
                self.open_buckets(object);
            } else if header.holds_words() {
                self.note_code(start, header);
                self.visit_slots(start.add(1), words - 1);
            }
        }
    }

    #[inline(never)]
    fn open_buckets(&mut self, buckets: Word) {
        let entries = buckets.as_object(ObjectKind::Buckets).into_iter().flat_map(Object::fields);
        for binding in entries.filter_map(Word::as_binding).filter(|it| it.has_state()) {
            self.visit(binding.word());
        }
        self.buckets.push(buckets);
    }

    /// Once all is marked, takes the dead bindings out of frames' tables.
    pub(super) fn clear_dead_bindings(&self) {
        for buckets in self.buckets.iter().filter_map(|it| it.as_object(ObjectKind::Buckets)) {
            for (index, entry) in buckets.fields().enumerate() {
                if entry.is_pointer() && !self.marks.is_live(entry.untagged()) {
                    // SAFETY: this is one of its slots, and an immediate needs no barrier.
                    unsafe { *buckets.word().untagged().add(1 + index) = Word::TRUE };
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
            // SAFETY: by the caller's promise.
            self.visit(unsafe { *first.add(index) });
        }
    }

    /// Procedures and stack frames keep the code of `eval` alive.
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
        // SAFETY: both kinds hold their code in the second word, and code outlives them.
        if let Some(loaded) = unsafe { &*(*object.add(1)).address(0).cast::<Code>() }.loaded()
            && !loaded.marked.replace(true)
        {
            self.runs.extend(loaded.literals());
        }
    }
}
