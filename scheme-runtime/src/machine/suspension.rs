//! Stack frames: how calls move from the native stack to the heap.
//!
//! A function that gets the unwinding word from a callee saves its live values and returns the
//! word too. Each stack frame is linked behind the one saved before it. Once the stack is empty
//! they never change again, so any number of continuations can share them.
#![allow(unsafe_code)]

use super::{Code, Machine};
use crate::heap::Header;
use crate::{ObjectKind, Word};
use scheme_abi::word::OBJECT_TAG;
use std::cell::Cell;

#[derive(Default)]
pub(super) struct Unwinding {
    /// The slot that holds the older stack frames, and is to hold the next stack frame saved.
    /// Null while a throw discards the stack.
    tail: Cell<*mut Word>,
}

#[derive(Clone, Copy)]
pub struct StackFrame(*const Word);

impl StackFrame {
    #[inline(always)]
    pub(super) fn of(word: Word) -> Option<Self> {
        word.is(ObjectKind::StackFrame).then(|| Self(word.address(OBJECT_TAG)))
    }

    /// The offset of its point in its code's bytecode; zero if the code's entry resumes it.
    #[inline(always)]
    pub(crate) fn point(self) -> usize {
        // SAFETY: a stack frame has a header, its code and the next stack frame.
        unsafe { Header::at(self.0) }.point()
    }

    #[inline(always)]
    pub(super) fn code(&self) -> &Code {
        // SAFETY: its first field is the address of its code, which it keeps alive.
        unsafe { &*(*self.0.add(1)).address(0).cast() }
    }

    #[inline(always)]
    pub(super) fn next(self) -> Word {
        // SAFETY: its second field is the next stack frame, or the empty list.
        unsafe { *self.0.add(2) }
    }

    /// # Safety
    /// The stack frame must hold more than `index` values.
    #[inline(always)]
    pub(crate) unsafe fn value(self, index: usize) -> Word {
        // SAFETY: the values follow those two fields, and there are more than `index`.
        unsafe { *self.0.add(3 + index) }
    }
}

impl Machine {
    /// Gets ready for a native stack on top of the present stack frames.
    #[inline(always)]
    pub(super) fn start_native_stack(&self) {
        self.unwinding.tail.set(self.registers.stack_frames.as_ptr());
    }

    #[inline(always)]
    pub(crate) fn discard_native_stack(&self) {
        self.unwinding.tail.set(std::ptr::null_mut());
    }

    /// While the stack unwinds, the slot that is to lead to all stack frames not saved yet.
    pub(super) fn slot_of_next_stack_frame(&self) -> Option<*const Word> {
        Some(self.unwinding.tail.get().cast_const()).filter(|tail| !tail.is_null())
    }

    /// Goes on from a point in the function's bytecode, as if it had been suspended there.
    ///
    /// # Safety
    /// `point` must be a point in the bytecode of `code` that lists these values, and the caller
    /// must keep rule C1.
    pub(crate) unsafe fn resume_now(&self, code: &Code, point: u32, values: &[Word]) -> Word {
        let header = Header::stack_frame(values.len(), point);
        let stack_frame = self.row(header, OBJECT_TAG, &[Word::tagged(code, 0), Word::NIL], values);
        // SAFETY: the stack frame was just made with the point's own values (rule N3), and compiled
        // code runs under the driver (rule C1).
        unsafe {
            super::interpreter::resume(
                self,
                StackFrame(stack_frame.address(OBJECT_TAG)),
                Word::UNSPECIFIED,
            )
        }
    }

    /// Saves a stack frame whose value number `i` is `value(i)`, and gives the unwinding word.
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
        let tail = self.unwinding.tail.get();
        if tail.is_null() {
            return Word::UNWIND;
        }
        let start = self.allocate(3 + count);
        self.heap.note_stack_frame(3 + count);
        // SAFETY: the words were just allocated, and the tail is a root or in a new stack frame.
        unsafe {
            *start = Header::stack_frame(count, point).word();
            *start.add(1) = Word::tagged(code, 0);
            *start.add(2) = tail.replace(Word::tagged(start, OBJECT_TAG));
            (0..count).for_each(|index| *start.add(3 + index) = value(index));
            self.unwinding.tail.set(start.add(2));
        }
        Word::UNWIND
    }
}
