//! The memory that objects live in: blocks, and the old generation made of them.
#![allow(unsafe_code)]

use super::Header;
use super::marks::{LINE_BYTES, LINE_WORDS};
use crate::{Word, system};
use scheme_abi::word::is_pointer;
use std::alloc::{Layout, alloc, dealloc, handle_alloc_error};
use std::ptr::NonNull;

/// The words in a chunk of the old generation.
pub(super) const CHUNK_WORDS: usize = 1 << 17;
/// An object of this many words gets a block of its own, and never moves.
pub(crate) const LARGE_WORDS: usize = 1 << 14;

const CHUNKS_WORTH_RETURNING: usize = 128;

/// Uninitialised words.
pub(super) struct Block {
    start: NonNull<Word>,
    layout: Layout,
}

impl Block {
    pub(super) fn try_new(words: usize) -> Option<Self> {
        let layout = Layout::array::<Word>(words.max(1)).ok()?.align_to(8).ok()?;
        // SAFETY: the layout is not empty.
        let start = NonNull::new(unsafe { alloc(layout) })?.cast::<Word>();
        start.as_ptr().expose_provenance();
        Some(Self { start, layout })
    }

    /// For small blocks only. Runs are stopped while the system still has room for these.
    pub(super) fn new(words: usize) -> Self {
        Self::try_new(words)
            .unwrap_or_else(|| handle_alloc_error(Layout::new::<[Word; CHUNK_WORDS]>()))
    }

    pub(super) fn start(&self) -> *mut Word {
        self.start.as_ptr()
    }

    pub(super) fn end(&self) -> *mut Word {
        self.start().wrapping_byte_add(self.bytes())
    }

    pub(super) fn bytes(&self) -> usize {
        self.layout.size()
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        // SAFETY: it was allocated with this layout.
        unsafe { dealloc(self.start.as_ptr().cast(), self.layout) }
    }
}

/// A block that is filled with objects up to `top`.
pub(super) struct Chunk {
    block: Block,
    pub(super) top: *mut Word,
    /// The objects from here on may point into the nursery unremembered.
    pub(super) unscanned: *mut Word,
}

impl Chunk {
    /// Asking the allocator for the alignment would fragment its memory.
    const BLOCK_WORDS: usize = CHUNK_WORDS + LINE_WORDS;

    fn new(block: Block) -> Self {
        let start = first_line(&block);
        Self { block, top: start, unscanned: start }
    }

    pub(super) fn start(&self) -> *mut Word {
        first_line(&self.block)
    }

    pub(super) fn end(&self) -> *mut Word {
        self.start().wrapping_add(CHUNK_WORDS)
    }

    pub(super) fn used_words(&self) -> usize {
        (self.top.addr() - self.start().addr()) / 8
    }
}

fn first_line(block: &Block) -> *mut Word {
    block.start().map_addr(|address| address.next_multiple_of(LINE_BYTES))
}

#[derive(Default)]
pub(super) struct OldSpace {
    /// New objects go into the last.
    pub(super) chunks: Vec<Chunk>,
    /// Each is one object.
    pub(super) large: Vec<Block>,
    pub(super) large_bytes: usize,
    /// The first chunk, and the first large object, that may have something unscanned.
    pub(super) unscanned: usize,
    pub(super) unscanned_large: usize,
    /// Chunks with room for any object that isn't large, the partly filled ones last.
    spare: Vec<Chunk>,
    words_in_spare: usize,
}

impl OldSpace {
    pub(super) fn bytes(&self) -> usize {
        (self.chunks.len() * CHUNK_WORDS + self.words_in_spare) * 8 + self.large_bytes
    }

    /// The free end of the last chunk, which is another one unless `words` more fit.
    /// The caller sets the chunk's top when it has done.
    pub(super) fn room(&mut self, words: usize) -> (*mut Word, *mut Word) {
        if let Some(last) = self.chunks.last()
            && last.top.wrapping_add(words) <= last.end()
        {
            return (last.top, last.end());
        }
        let chunk = self.spare.pop().unwrap_or_else(|| Chunk::new(Block::new(Chunk::BLOCK_WORDS)));
        self.words_in_spare -= chunk.used_words();
        let room = (chunk.top, chunk.end());
        self.chunks.push(chunk);
        room
    }

    fn empty_chunks(&self) -> usize {
        self.spare.iter().take_while(|chunk| chunk.used_words() == 0).count()
    }

    /// The memory that it has, but is not using.
    pub(super) fn empty_bytes(&self) -> usize {
        self.empty_chunks() * CHUNK_WORDS * 8
    }

    /// Gets the chunks for so many bytes of objects now, as a collection can't fail halfway.
    pub(super) fn provide(&mut self, bytes: usize) -> bool {
        let last = self.chunks.last().map_or(0, |last| CHUNK_WORDS - last.used_words());
        let spare = self.spare.len() * CHUNK_WORDS - self.words_in_spare;
        // An object that doesn't fit may leave nearly `LARGE_WORDS` of a chunk unused.
        let usable = (last + spare).saturating_sub((self.spare.len() + 1) * LARGE_WORDS);
        let missing = (bytes / 8 + 2).saturating_sub(usable).div_ceil(CHUNK_WORDS - LARGE_WORDS);
        for _ in 0..missing {
            let Some(block) = Block::try_new(Chunk::BLOCK_WORDS) else { return false };
            self.spare.insert(0, Chunk::new(block));
        }
        true
    }

    pub(super) fn set_top(&mut self, top: *mut Word) {
        if let Some(last) = self.chunks.last_mut() {
            last.top = top;
        }
    }

    pub(super) fn add_large(&mut self, block: Block) -> *mut Word {
        let start = block.start();
        self.large_bytes += block.bytes();
        self.large.push(block);
        start
    }

    /// Before a full collection: lists every chunk in `chunks`.
    pub(super) fn gather(&mut self) {
        self.chunks.append(&mut self.spare);
        self.words_in_spare = 0;
    }

    pub(super) fn retain_large(&mut self, is_live: impl Fn(*mut Word) -> bool) {
        self.large.retain(|block| is_live(block.start()));
        self.large_bytes = self.large.iter().map(Block::bytes).sum();
        self.unscanned_large = self.large.len();
    }

    /// After a full collection: sets the chunks that have room aside.
    pub(super) fn sort_out(&mut self) {
        let mut partly_filled = Vec::new();
        for mut chunk in std::mem::take(&mut self.chunks) {
            chunk.unscanned = chunk.top;
            match chunk.used_words() {
                0 => self.spare.push(chunk),
                used if used + LARGE_WORDS <= CHUNK_WORDS => partly_filled.push(chunk),
                _ => self.chunks.push(chunk),
            }
        }
        self.words_in_spare = partly_filled.iter().map(Chunk::used_words).sum();
        self.spare.append(&mut partly_filled);
        self.unscanned = self.chunks.len().saturating_sub(1);
    }

    /// Frees the empty chunks but for so many bytes, as fresh pages are slow to touch.
    pub(super) fn trim(&mut self, kept_bytes: usize) {
        let freed = self.empty_chunks().saturating_sub(kept_bytes / (CHUNK_WORDS * 8) + 1);
        self.spare.drain(..freed);
        if freed >= CHUNKS_WORTH_RETURNING {
            system::return_free_pages();
        }
    }
}

/// Visits the runs of a large object's words in which there is a pointer. A vector of numbers
/// has none.
///
/// # Safety
/// The range must be one live object.
#[inline(never)]
pub(super) unsafe fn each_run_with_pointers(
    start: *mut Word,
    end: *mut Word,
    visit: &mut dyn FnMut(*mut Word, *mut Word),
) {
    const RUN_WORDS: usize = 64;
    // SAFETY: the object has a header. If it holds words, each run lies within those (rule H2).
    unsafe {
        let mut next = if Header::at(start).holds_words() { start.add(1) } else { end };
        while end.offset_from_unsigned(next) >= RUN_WORDS {
            let run = &*next.cast::<[Word; RUN_WORDS]>();
            if is_pointer(run.iter().fold(0, |bits, word| bits | word.bits())) {
                visit(next, next.add(RUN_WORDS));
            }
            next = next.add(RUN_WORDS);
        }
        visit(next, end);
    }
}
