//! Procedures: a pointer to code, and the values that it captures.
#![allow(unsafe_code)]

use crate::heap::{Header, ObjectKind};
use crate::machine::Role;
use crate::{Code, Machine, Site, Word};
use scheme_abi::word::PROCEDURE_TAG;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Procedure(Word);

impl Word {
    #[inline(always)]
    pub fn as_procedure(self) -> Option<Procedure> {
        if self.has_tag(PROCEDURE_TAG) { Some(Procedure(self)) } else { None }
    }

    /// Where the captures start, if this is a procedure.
    #[inline(always)]
    pub(crate) fn captures(self) -> *mut Word {
        self.address(PROCEDURE_TAG).wrapping_add(2)
    }
}

impl Procedure {
    #[inline(always)]
    pub fn word(self) -> Word {
        self.0
    }

    #[inline(always)]
    pub fn code(&self) -> &Code {
        // SAFETY: a procedure's second word points to its code, which it keeps alive.
        unsafe { &*(*self.0.address(PROCEDURE_TAG).add(1)).address(0).cast() }
    }

    #[inline(always)]
    pub fn has_code(self, code: &Code) -> bool {
        std::ptr::eq(self.code(), code)
    }

    #[inline(always)]
    pub fn capture_count(self) -> usize {
        // SAFETY: a procedure has a header.
        unsafe { Header::at(self.0.address(PROCEDURE_TAG)) }.length() - 1
    }

    #[inline(always)]
    pub fn captured(self, index: usize) -> Word {
        assert!(index < self.capture_count());
        // SAFETY: the slot lies within the procedure.
        unsafe { *self.0.address(PROCEDURE_TAG).add(2 + index) }
    }
}

/// Code whose entry is a safe function, which therefore takes no capture on trust.
pub(crate) struct SafeCode(Code);

impl SafeCode {
    pub(crate) const fn new(
        entry: fn(&Machine, Site, Word, Word, Word, Word) -> Word,
        role: Role,
        name: &'static str,
    ) -> Self {
        Self(Code::native(entry, role, name, 0))
    }

    #[inline(always)]
    pub(crate) fn code(&self) -> &Code {
        &self.0
    }
}

impl Machine {
    #[inline(always)]
    pub(crate) fn safe_closure(&self, code: &'static SafeCode, captures: &[Word]) -> Procedure {
        // SAFETY: the code is static, and its entry reads captures only through checked views.
        unsafe { self.closure(code.code(), captures) }
    }

    /// # Safety
    /// `code` must be a procedure's, outlive the result, and expect just these captures.
    #[inline(always)]
    pub unsafe fn closure(&self, code: &Code, captures: &[Word]) -> Procedure {
        let header = Header::new(ObjectKind::Procedure, 1 + captures.len());
        // An aligned address looks like an integer, so the collector passes over it.
        Procedure(self.row(header, PROCEDURE_TAG, &[Word::tagged(code, 0)], captures))
    }

    /// # Safety
    /// As for [`closure`](Self::closure), and `next` must not panic.
    #[inline(always)]
    pub(crate) unsafe fn closure_with(
        &self,
        code: &Code,
        count: usize,
        next: impl FnMut() -> Word,
    ) -> Word {
        self.row_with(
            Header::new(ObjectKind::Procedure, 1 + count),
            PROCEDURE_TAG,
            &[Word::tagged(code, 0)],
            count,
            next,
        )
    }
}
