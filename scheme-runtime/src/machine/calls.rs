//! The calling convention: see [`Entry`](super::Entry).
#![allow(unsafe_code)]

use super::{Category, Machine, Request};
use crate::{Site, Word};
use scheme_abi::bytecode::PROCEDURE_REGISTERS;

impl Machine {
    /// Calls any value, with the arguments after the third already in the buffer.
    ///
    /// # Safety
    /// The site's count must be true (rule C2), and the caller must be under the driver and pass
    /// an unwinding result on to it (rule C1).
    #[inline(always)]
    pub(crate) unsafe fn invoke(
        &self,
        site: Site,
        callee: Word,
        a: Word,
        b: Word,
        c: Word,
    ) -> Word {
        match callee.as_procedure() {
            // SAFETY: the entry is that of `callee`, the site and the buffer come with a true count
            // (rule C2), and the result goes back to a caller under the driver (rule C1).
            Some(procedure) => unsafe { (procedure.code().entry)(self, site, callee, a, b, c) },
            None => self.not_a_procedure(site, callee),
        }
    }

    #[cold]
    #[inline(never)]
    fn not_a_procedure(&self, site: Site, callee: Word) -> Word {
        let fault = self.fault(Category::Type, "expected a procedure to call, got", &[callee]);
        let _ = self.blame(fault, "", site);
        Word::UNWIND
    }

    /// Calls any value with the first `count` words of the buffer.
    ///
    /// # Safety
    /// The buffer must hold `count` arguments, and the caller must keep rule C1.
    #[inline(always)]
    pub(crate) unsafe fn invoke_buffered(&self, site: Site, callee: Word, count: usize) -> Word {
        self.argument_count.set(count);
        // SAFETY: the buffer has three words (rule C3). The site gets the count of the arguments
        // that are in it (rule C2), and the callee ignores the words past those.
        unsafe {
            let [a, b, c] = *self.arguments.get().cast::<[Word; PROCEDURE_REGISTERS]>();
            self.invoke(site.with_count(count), callee, a, b, c)
        }
    }

    /// A primitive's tail call with the buffer's words. Nothing but such calls may lie ahead, so
    /// it tests the limit too.
    ///
    /// # Safety
    /// The buffer must hold `count` arguments, and the caller must keep rule C1.
    #[inline(always)]
    pub(crate) unsafe fn tail_call(&self, site: Site, callee: Word, count: usize) -> Word {
        if self.must_suspend() {
            let _ = self.request(Request::Call(callee, count, site));
            return Word::UNWIND;
        }
        // SAFETY: the buffer still holds the `count` arguments, and the result is handed on (rule
        // C1).
        unsafe { self.invoke_buffered(site, callee, count) }
    }

    /// Has the driver make a primitive's tail call. The primitive's row must say `Control`.
    pub fn call_next(&self, callee: Word, arguments: &[Word], site: Site) -> super::Fault {
        self.put_arguments(0, arguments.len(), arguments.iter().copied());
        self.request(Request::Call(callee, arguments.len(), site))
    }

    #[inline(always)]
    pub fn count_of(&self, site: Site) -> usize {
        if site.count() == Site::MANY { self.argument_count.get() } else { site.count() }
    }

    /// Makes room for `count` arguments, keeping those that are there.
    #[inline]
    pub(crate) fn reserve_arguments(&self, count: usize) {
        if count >= Site::MANY {
            self.argument_count.set(count);
            let mut buffer = self.argument_buffer.borrow_mut();
            if buffer.len() < count {
                buffer.resize(count, Word::ZERO);
                self.arguments.set(buffer.as_mut_ptr());
            }
        }
    }

    /// Frees the room that long calls have taken. No call may be using it.
    pub(super) fn shrink_arguments(&self) {
        let mut buffer = self.argument_buffer.borrow_mut();
        buffer.truncate(Site::MANY + 1);
        buffer.shrink_to_fit();
        self.arguments.set(buffer.as_mut_ptr());
    }

    /// # Safety
    /// The buffer must have room for `index`.
    #[inline(always)]
    pub(crate) unsafe fn argument_slot(&self, index: usize) -> *mut Word {
        // SAFETY: `arguments` is renewed whenever the buffer moves, and `index` lies within it.
        unsafe { self.arguments.get().add(index) }
    }

    /// Puts `words` into the buffer from position `start` on.
    #[inline]
    pub(crate) fn put_arguments(
        &self,
        start: usize,
        count: usize,
        words: impl Iterator<Item = Word>,
    ) {
        self.reserve_arguments(start + count);
        for (index, word) in (start..start + count).zip(words) {
            // SAFETY: there is room now.
            unsafe { *self.argument_slot(index) = word };
        }
    }

    /// All the arguments of a call, in the buffer.
    ///
    /// # Safety
    /// They must be those of the present call, and the slice must go before the next one.
    #[inline(always)]
    pub unsafe fn gather(&self, site: Site, a: Word, b: Word, c: Word) -> &[Word] {
        // SAFETY: the buffer has three words (rule C3), and the call's other arguments are behind
        // those (rule C2).
        unsafe {
            let buffer = self.arguments.get();
            *buffer.cast() = [a, b, c];
            std::slice::from_raw_parts(buffer, self.count_of(site))
        }
    }
}
