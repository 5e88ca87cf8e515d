//! The heap: allocation, the write barrier and the collector. What it needs of its user is a
//! [`Mutator`].
//!
//! Objects are born in the nursery, by bumping a pointer. The allocator never collects: near the
//! nursery's end it notes that a collection is due, and past the end it spills into the old
//! generation. The next collection scans all that spilled, so no object made since the last one
//! needs the barrier for its first values.

mod collector;
mod compactor;
mod copier;
mod foreign;
mod handles;
mod header;
mod identity;
mod marker;
mod marks;
mod memory;
mod nursery;
mod resources;
mod space;

pub(crate) use collector::Mutator;
pub use foreign::Foreign;
pub(crate) use foreign::Payload;
pub use header::ObjectKind;
pub(crate) use header::{Header, initialize};
pub(crate) use memory::Excess;
pub(crate) use space::LARGE_WORDS;

use crate::Word;
use nursery::Nursery;
use space::{Block, OldSpace};
use std::cell::{Cell, RefCell};

const NURSERY_WORDS: usize = 1 << 19;
const NURSERY_BYTES: usize = NURSERY_WORDS * 8;
/// Room for what is allocated between the trip and the collection: stack frames, above all.
const SLACK_WORDS: usize = 1 << 13;
/// The old generation grows at least this much between full collections.
const LEAST_GROWTH: usize = 8 << 20;
const MOST_REMEMBERED: usize = 1 << 20;

#[repr(C)]
pub(crate) struct Heap {
    top: Cell<*mut Word>,
    end: Cell<*mut Word>,
    nursery: Nursery,
    /// Whether `top` is in the old generation's last chunk.
    spilling: Cell<bool>,
    old: RefCell<OldSpace>,
    /// Slots outside the nursery that may point into it.
    remembered: RefCell<Vec<*mut Word>>,
    /// Every foreign object, those that survived a collection first.
    pub(crate) foreign: RefCell<Vec<Word>>,
    old_foreign: Cell<usize>,
    pub(crate) handles: RefCell<handles::Handles>,
    identities: RefCell<identity::Identities>,
    /// Bytes that old and young objects own outside the heap.
    external: Cell<usize>,
    young_external: Cell<usize>,
    /// The size at which the next collection is a full one.
    next_full: Cell<usize>,
    /// Bytes of stack frames that may be alive.
    stack_frame_bytes: Cell<usize>,
    cap: Cell<usize>,
    /// Whether a collection is wanted.
    due: Cell<bool>,
    /// Whether a collection has found a limit exceeded, and no run has been told.
    pub(crate) is_over: Cell<bool>,
    /// The size up to which the system is known to have room.
    assured: Cell<usize>,
    /// Whether the system had no room when it was last asked.
    was_refused: Cell<bool>,
    /// The largest size since free pages were last given back.
    peak: Cell<usize>,
    resources: resources::Resources,
    /// Collect at every chance.
    stress: bool,
    collections: Cell<u64>,
}

impl Heap {
    /// In line, so that it shares the code that drops a heap with its one caller.
    #[inline(always)]
    pub(crate) fn new() -> Self {
        let heap = Self {
            top: Cell::default(),
            end: Cell::default(),
            nursery: Nursery::default(),
            spilling: Cell::new(false),
            old: RefCell::default(),
            remembered: RefCell::default(),
            foreign: RefCell::default(),
            old_foreign: Cell::new(0),
            handles: RefCell::default(),
            identities: RefCell::default(),
            external: Cell::new(0),
            young_external: Cell::new(0),
            next_full: Cell::new(LEAST_GROWTH),
            stack_frame_bytes: Cell::new(0),
            cap: Cell::new(usize::MAX),
            due: Cell::new(false),
            is_over: Cell::new(false),
            assured: Cell::new(memory::TRUSTED_BYTES),
            was_refused: Cell::new(false),
            peak: Cell::new(0),
            resources: resources::Resources::default(),
            stress: std::env::var_os("INLINE_SCHEME_GC_STRESS").is_some_and(|value| value == "1"),
            collections: Cell::new(0),
        };
        heap.empty_nursery();
        heap
    }

    fn empty_nursery(&self) {
        let room =
            if !self.nursery.provide() || self.stress { 0 } else { NURSERY_WORDS - SLACK_WORDS };
        self.top.set(self.nursery.start());
        self.end.set(self.nursery.start().wrapping_add(room));
        self.spilling.set(false);
    }

    /// True for some immediates too.
    #[inline(always)]
    fn in_nursery(&self, bits: u64) -> bool {
        bits.wrapping_sub(self.nursery.start().addr() as u64) < NURSERY_BYTES as u64
    }

    #[inline(never)]
    fn bytes(&self) -> usize {
        let outside = self.external.get().saturating_add(self.young_external.get());
        self.old.borrow().bytes().saturating_add(outside)
    }

    /// Room for an object, from `slowly` if that takes more than bumping a pointer. The caller
    /// must fill it before anything else can fail.
    #[inline(always)]
    pub(crate) fn allocate(&self, words: usize, slowly: impl FnOnce() -> *mut Word) -> *mut Word {
        let start = self.top.get();
        let top = start.wrapping_add(words);
        if words >= LARGE_WORDS || top > self.end.get() {
            std::hint::cold_path();
            return slowly();
        }
        self.top.set(top);
        start
    }

    /// This makes a collection due.
    #[cold]
    pub(crate) fn allocate_slowly(&self, words: usize) -> *mut Word {
        if words >= LARGE_WORDS {
            return self.adopt_large(Block::new(words));
        }
        self.request_collection();
        let (mut start, mut end) = (self.top.get(), self.nursery.end());
        if self.spilling.get() || start.wrapping_add(words) > end {
            let mut old = self.old.borrow_mut();
            if self.spilling.replace(true) {
                old.set_top(start);
            }
            (start, end) = old.room(words);
        }
        self.top.set(start.wrapping_add(words));
        self.end.set(end);
        start
    }

    /// `None` if the system has no such block. This makes a collection due.
    pub(crate) fn try_allocate_large(&self, words: usize) -> Option<*mut Word> {
        Some(self.adopt_large(Block::try_new(words)?))
    }

    fn adopt_large(&self, block: Block) -> *mut Word {
        self.request_collection();
        self.old.borrow_mut().add_large(block)
    }

    /// Counts memory that an object has taken outside the heap.
    pub(crate) fn note_external(&self, bytes: usize) {
        self.external.set(self.external.get().saturating_add(bytes));
        if self.bytes() > self.next_full.get() || self.is_running_short() {
            self.request_collection();
        }
    }

    pub(crate) fn note_young_external(&self, bytes: usize) {
        let young = &self.young_external;
        young.set(young.get().saturating_add(bytes));
        if young.get() > NURSERY_BYTES.min(self.cap.get().max(LARGE_WORDS * 8))
            || self.is_running_short()
        {
            self.request_collection();
        }
    }

    #[inline(always)]
    pub(crate) fn note_stack_frame(&self, words: usize) {
        self.stack_frame_bytes.set(self.stack_frame_bytes.get().wrapping_add(words * 8));
    }

    fn request_collection(&self) {
        self.due.set(true);
    }

    #[inline]
    pub(crate) fn is_collection_due(&self) -> bool {
        self.due.get()
    }

    #[inline]
    pub(crate) fn cap(&self) -> usize {
        self.cap.get()
    }

    pub(crate) fn set_cap(&self, bytes: usize) -> usize {
        self.next_full.set(self.next_full.get().min(bytes));
        self.cap.replace(bytes)
    }

    /// The write barrier's test: whether to [`remember`](Self::remember) a slot that gets `value`.
    #[inline(always)]
    pub(crate) fn must_remember(&self, slot: *mut Word, value: Word) -> bool {
        self.in_nursery(value.bits()) && !self.in_nursery(slot.addr() as u64)
    }

    /// An old slot that holds such a word is remembered already.
    #[inline(always)]
    pub(crate) fn is_young(&self, word: Word) -> bool {
        word.is_pointer() && self.in_nursery(word.bits())
    }

    #[inline]
    pub(crate) fn remember(&self, slot: *mut Word) {
        let mut remembered = self.remembered.borrow_mut();
        remembered.push(slot);
        if remembered.len() == MOST_REMEMBERED {
            self.request_collection();
        }
    }
}
