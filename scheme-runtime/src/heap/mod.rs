//! Allocation, and the write barrier.
//!
//! Objects are born in the nursery, by bumping a pointer. The allocator never collects: near the
//! nursery's end it trips the machine's limit, and past the end it spills into the old generation.
//! The next collection scans all that spilled, so no object made since the last one needs the
//! barrier for its first values.

mod collector;
mod compactor;
mod copier;
mod handles;
mod identity;
mod marker;
mod marks;
mod memory;
mod nursery;
mod resources;
mod space;

pub use handles::Handle;

use crate::machine::Limit;
use crate::objects::{Header, Kind};
use crate::{Fault, Machine, Outcome, Word};
use nursery::Nursery;
use space::{Block, LARGE_WORDS, OldSpace};
use std::cell::{Cell, RefCell};

const NURSERY_WORDS: usize = 1 << 19;
const NURSERY_BYTES: usize = NURSERY_WORDS * 8;
/// Room for what is allocated between the trip and the collection: saved frames, above all.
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
    handles: RefCell<handles::Handles>,
    identities: RefCell<identity::Identities>,
    /// Bytes that old and young objects own outside the heap.
    external: Cell<usize>,
    young_external: Cell<usize>,
    /// The size at which the next collection is a full one.
    next_full: Cell<usize>,
    /// Bytes of saved frames that may be alive.
    frame_bytes: Cell<usize>,
    cap: Cell<usize>,
    /// Whether the limit was tripped for a collection.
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
            frame_bytes: Cell::new(0),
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

    fn bytes(&self) -> usize {
        let outside = self.external.get().saturating_add(self.young_external.get());
        self.old.borrow().bytes().saturating_add(outside)
    }
}

impl Machine {
    /// Room for an object, which the caller must fill before anything else can fail.
    #[inline(always)]
    pub(crate) fn allocate(&self, words: usize) -> *mut Word {
        let start = self.heap.top.get();
        let top = start.wrapping_add(words);
        if words >= LARGE_WORDS || top > self.heap.end.get() {
            return self.allocate_slowly(words);
        }
        self.heap.top.set(top);
        start
    }

    #[cold]
    #[inline(never)]
    fn allocate_slowly(&self, words: usize) -> *mut Word {
        let heap = &self.heap;
        if words >= LARGE_WORDS {
            return self.adopt_large(Block::new(words));
        }
        self.request_collection();
        let (mut start, mut end) = (heap.top.get(), heap.nursery.end());
        if heap.spilling.get() || start.wrapping_add(words) > end {
            let mut old = heap.old.borrow_mut();
            if heap.spilling.replace(true) {
                old.set_top(start);
            }
            (start, end) = old.room(words);
        }
        heap.top.set(start.wrapping_add(words));
        heap.end.set(end);
        start
    }

    fn adopt_large(&self, block: Block) -> *mut Word {
        let start = self.heap.old.borrow_mut().add_large(block);
        self.request_collection();
        start
    }

    /// An object whose length a program chose, with its header written.
    #[inline(always)]
    pub(crate) fn allocate_sized(&self, kind: Kind, length: usize) -> Outcome<*mut Word> {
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
        self.stop(self.heap.limit(usize::MAX).1)
    }

    #[inline(never)]
    fn allocate_large(&self, words: usize) -> Outcome<*mut Word> {
        self.reserve(words.saturating_mul(8))?;
        let block = Block::try_new(words).ok_or_else(|| self.stop(Limit::Memory))?;
        Ok(self.adopt_large(block))
    }

    /// Fails unless `bytes` more can fit under the heap's limit. A primitive calls this before it
    /// makes something whose size an argument chose.
    #[inline]
    pub fn reserve(&self, bytes: usize) -> Outcome<()> {
        if bytes < LARGE_WORDS * 8 && !self.is_tripped() {
            Ok(())
        } else {
            self.reserve_much(bytes)
        }
    }

    fn reserve_much(&self, bytes: usize) -> Outcome<()> {
        let total = self.heap.bytes().saturating_add(bytes);
        let (cap, limit) = self.heap.limit(total);
        // What the heap holds now may be garbage, so it gets as much room again.
        if bytes > cap || total > cap.saturating_mul(2).saturating_add(NURSERY_BYTES) {
            return Err(self.stop(limit));
        }
        if total > self.heap.assured.get() && !self.heap.has_room(bytes) {
            return Err(self.stop(Limit::Memory));
        }
        self.check_watch()
    }

    /// Counts memory that an object has taken outside the heap.
    pub fn note_external(&self, bytes: usize) {
        let heap = &self.heap;
        heap.external.set(heap.external.get().saturating_add(bytes));
        if heap.bytes() > heap.next_full.get() || heap.is_running_short() {
            self.request_collection();
        }
    }

    pub(crate) fn note_young_external(&self, bytes: usize) {
        let young = &self.heap.young_external;
        young.set(young.get().saturating_add(bytes));
        if young.get() > NURSERY_BYTES.min(self.heap.cap.get().max(LARGE_WORDS * 8))
            || self.heap.is_running_short()
        {
            self.request_collection();
        }
    }

    #[inline(always)]
    pub(crate) fn note_saved_frame(&self, words: usize) {
        self.heap.frame_bytes.set(self.heap.frame_bytes.get().wrapping_add(words * 8));
    }

    fn request_collection(&self) {
        self.heap.due.set(true);
        self.trip();
    }

    #[inline]
    pub fn heap_cap(&self) -> usize {
        self.heap.cap.get()
    }

    /// Sets the most that the live heap may hold, and gives the cap before.
    pub fn set_heap_cap(&self, bytes: usize) -> usize {
        self.heap.next_full.set(self.heap.next_full.get().min(bytes));
        self.heap.cap.replace(bytes)
    }

    /// Assigns through the write barrier.
    ///
    /// # Safety
    /// `slot` must be a slot of a live object.
    #[inline(always)]
    pub(crate) unsafe fn store(&self, slot: *mut Word, value: Word) {
        if self.heap.in_nursery(value.bits()) && !self.heap.in_nursery(slot.addr() as u64) {
            // SAFETY: by the caller's promise.
            self.remember(slot, unsafe { *slot });
        }
        // SAFETY: by the caller's promise.
        unsafe { *slot = value }
    }

    #[cold]
    #[inline(never)]
    fn remember(&self, slot: *mut Word, before: Word) {
        if before.is_pointer() && self.heap.in_nursery(before.bits()) {
            return;
        }
        let mut remembered = self.heap.remembered.borrow_mut();
        remembered.push(slot);
        if remembered.len() == MOST_REMEMBERED {
            self.request_collection();
        }
    }
}
