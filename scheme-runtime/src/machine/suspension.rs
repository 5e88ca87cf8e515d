//! Saved frames: how calls move from the native stack to the heap.
//!
//! A function that gets the unwinding word from a callee saves its live values and returns the
//! word too. Each frame is linked behind the one saved before it. Once the stack is empty they
//! never change again, so any number of continuations can share them.

use super::{Code, Machine};
use crate::objects::Header;
use crate::{Kind, Word};
use scheme_abi::word::OBJECT_TAG;
use std::cell::Cell;

#[derive(Default)]
pub(super) struct Unwinding {
    /// The slot that holds the older frames, and is to hold the next frame saved.
    /// Null while a throw discards the stack.
    link: Cell<*mut Word>,
}

#[derive(Clone, Copy)]
pub struct SavedFrame(*const Word);

impl SavedFrame {
    #[inline(always)]
    pub(super) fn of(word: Word) -> Option<Self> {
        word.is(Kind::SavedFrame).then(|| Self(word.address(OBJECT_TAG)))
    }

    /// The offset of its point in its code's bytecode; zero if the code's entry resumes it.
    #[inline(always)]
    pub(crate) fn point(self) -> usize {
        // SAFETY: a frame has a header, its code and the next frame.
        unsafe { Header::at(self.0) }.point()
    }

    #[inline(always)]
    pub(super) fn code(&self) -> &Code {
        // SAFETY: as above, and the frame keeps its code alive.
        unsafe { &*(*self.0.add(1)).address(0).cast() }
    }

    #[inline(always)]
    pub(super) fn next(self) -> Word {
        // SAFETY: as above.
        unsafe { *self.0.add(2) }
    }

    /// # Safety
    /// The frame must hold more than `index` values.
    #[inline(always)]
    pub(crate) unsafe fn value(self, index: usize) -> Word {
        // SAFETY: by the caller's promise.
        unsafe { *self.0.add(3 + index) }
    }
}

impl Machine {
    /// Gets ready for a native stack on top of the present frames.
    #[inline(always)]
    pub(super) fn start_segment(&self) {
        self.unwinding.link.set(self.registers.frames.as_ptr());
    }

    #[inline(always)]
    pub(crate) fn discard_segment(&self) {
        self.unwinding.link.set(std::ptr::null_mut());
    }

    /// Goes on from a point in the function's bytecode, as if it had been suspended there.
    ///
    /// # Safety
    /// As for [`save`](Self::save).
    pub(crate) unsafe fn resume_now(&self, code: &Code, point: u32, values: &[Word]) -> Word {
        let header = Header::saved_frame(values.len(), point);
        let frame = self.row(header, OBJECT_TAG, &[Word::tagged(code, 0), Word::NIL], values);
        // SAFETY: by the caller's promise.
        unsafe {
            super::interpreter::resume(
                self,
                SavedFrame(frame.address(OBJECT_TAG)),
                Word::UNSPECIFIED,
            )
        }
    }

    /// Saves a frame whose value number `i` is `value(i)`, and gives the unwinding word.
    ///
    /// # Safety
    /// `point` must be a point in the bytecode of `code` that expects those values.
    #[inline(always)]
    pub(crate) unsafe fn save(
        &self,
        code: &Code,
        point: u32,
        count: usize,
        value: impl Fn(usize) -> Word,
    ) -> Word {
        let link = self.unwinding.link.get();
        if link.is_null() {
            return Word::UNWIND;
        }
        let start = self.allocate(3 + count);
        self.note_saved_frame(3 + count);
        // SAFETY: the words were just allocated, and the link is a root or in a new frame.
        unsafe {
            *start = Header::saved_frame(count, point).word();
            *start.add(1) = Word::tagged(code, 0);
            *start.add(2) = link.replace(Word::tagged(start, OBJECT_TAG));
            (0..count).for_each(|index| *start.add(3 + index) = value(index));
            self.unwinding.link.set(start.add(2));
        }
        Word::UNWIND
    }
}
