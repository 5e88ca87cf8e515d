//! The block that objects are born in. Until the system can give one, they all spill.

use super::space::Block;
use super::{NURSERY_BYTES, NURSERY_WORDS};
use crate::Word;
use std::cell::{Cell, OnceCell};

/// A range that holds no object: the end of the address space is the kernel's.
const NOWHERE: usize = 0usize.wrapping_sub(2 * NURSERY_BYTES);

#[repr(C)]
pub(super) struct Nursery {
    start: Cell<*mut Word>,
    block: OnceCell<Block>,
}

impl Default for Nursery {
    fn default() -> Self {
        Self { start: Cell::new(std::ptr::without_provenance_mut(NOWHERE)), block: OnceCell::new() }
    }
}

impl Nursery {
    /// Whether there is a block, after trying for one if need be.
    pub(super) fn provide(&self) -> bool {
        if self.block.get().is_none()
            && let Some(block) = Block::try_new(NURSERY_WORDS)
        {
            self.start.set(self.block.get_or_init(|| block).start());
        }
        self.block.get().is_some()
    }

    #[inline(always)]
    pub(super) fn start(&self) -> *mut Word {
        self.start.get()
    }

    pub(super) fn end(&self) -> *mut Word {
        self.block.get().map_or(self.start(), Block::end)
    }
}
