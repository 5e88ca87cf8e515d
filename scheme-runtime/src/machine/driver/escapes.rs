//! Escapes: continuations that are only called while their receiver runs.
//!
//! One starts out *open*: its stack frames are still on the native stack, and a throw to it is a
//! chain of returns. If the stack is saved meanwhile, it becomes a continuation like any other.
#![allow(unsafe_code)]

use super::Request;
use crate::{Machine, Site, Word};

/// In place of the stack frames of an open escape.
pub(super) const OPEN: Word = Word::FALSE;

impl Machine {
    /// For a primitive whose row says `Control`, and which returns the result.
    #[inline(always)]
    pub(crate) fn call_with_escape(&self, receiver: Word, site: Site) -> Word {
        let escape = self.continuation(OPEN);
        // SAFETY: the call has just the one argument, and unwinding is handed on (rule C1).
        let result =
            unsafe { self.invoke(site.with_count(1), receiver, escape, Word::ZERO, Word::ZERO) };
        if result != Word::UNWIND {
            return result;
        }
        if let Request::Escape(target, value) = self.request.get()
            && target == escape
        {
            self.request.set(Request::Resume);
            self.start_native_stack();
            return value;
        }
        self.close_later(escape)
    }

    /// Its stack frames are those that the callers are about to save, unless a throw discards them.
    #[cold]
    #[inline(never)]
    fn close_later(&self, escape: Word) -> Word {
        if let Some(slot) = self.slot_of_next_stack_frame() {
            self.closing.borrow_mut().push((escape, slot));
        }
        Word::UNWIND
    }

    /// Gives their stack frames to the escapes that the unwinding has passed. The driver calls this
    /// before anything else.
    #[cold]
    pub(super) fn close_escapes(&self) {
        for (escape, slot) in self.closing.take() {
            // SAFETY: nothing has been collected since the escape and the slot's stack frame were
            // made, so both are in place, and a new object needs no barrier (rule H3).
            unsafe { *escape.captures() = *slot };
        }
    }
}
