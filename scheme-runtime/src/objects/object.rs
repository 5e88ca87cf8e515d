//! Objects that are a row of words, and boxed floats.
#![allow(unsafe_code)]

use crate::heap::{Header, ObjectKind};
use crate::system::cold_functions;
use crate::{Machine, Word};
use scheme_abi::word::OBJECT_TAG;

/// A record, ratio, condition or the like: [`ObjectKind`] gives each one's fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Object(Word);

impl Word {
    #[inline(always)]
    pub fn as_object(self, kind: ObjectKind) -> Option<Object> {
        (is_row(kind) && self.is(kind)).then_some(Object(self))
    }

    #[inline(always)]
    pub fn as_float(self) -> Option<f64> {
        if let Some(float) = self.as_unboxed_float() {
            return Some(float);
        }
        // SAFETY: a float's box holds it after the header.
        self.is(ObjectKind::Float)
            .then(|| unsafe { *self.address(OBJECT_TAG).add(1).cast::<f64>() })
    }
}

#[inline(always)]
fn is_row(kind: ObjectKind) -> bool {
    ObjectKind::Record <= kind && kind < ObjectKind::Text
}

impl Object {
    #[inline(always)]
    pub fn word(self) -> Word {
        self.0
    }

    #[inline(always)]
    pub fn length(self) -> usize {
        // SAFETY: the view proves that there is a header.
        unsafe { Header::at(self.0.address(OBJECT_TAG)) }.length()
    }

    #[inline(always)]
    fn slot(self, index: usize) -> *mut Word {
        assert!(index < self.length());
        self.0.address(OBJECT_TAG).wrapping_add(1 + index)
    }

    #[inline(always)]
    pub fn get(self, index: usize) -> Word {
        // SAFETY: the slot lies within the object.
        unsafe { *self.slot(index) }
    }

    #[inline(always)]
    pub fn set(self, machine: &Machine, index: usize, value: Word) {
        // SAFETY: the slot lies within the object.
        unsafe { machine.store(self.slot(index), value) }
    }

    pub fn fields(self) -> impl DoubleEndedIterator<Item = Word> + ExactSizeIterator {
        (0..self.length()).map(move |index| self.get(index))
    }
}

impl Machine {
    #[inline(always)]
    pub fn object(&self, kind: ObjectKind, fields: &[Word]) -> Object {
        self.object_of(kind, &[], fields)
    }

    /// An object with the fields of `front`, then those of `back`.
    #[inline(always)]
    pub fn object_of(&self, kind: ObjectKind, front: &[Word], back: &[Word]) -> Object {
        assert!(is_row(kind));
        Object(self.row(Header::new(kind, front.len() + back.len()), OBJECT_TAG, front, back))
    }

    /// Allocates `header`, `front` and `back` in a row. The header must count just those.
    #[inline(always)]
    pub(crate) fn row(&self, header: Header, tag: u64, front: &[Word], back: &[Word]) -> Word {
        let mut back_words = back.iter();
        self.row_with(header, tag, front, back.len(), || {
            back_words.next().copied().unwrap_or(Word::ZERO)
        })
    }

    /// An object with the fields of `front`, then `count` from `next`, which must not panic.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn object_with(
        &self,
        kind: ObjectKind,
        front: &[Word],
        count: usize,
        next: impl FnMut() -> Word,
    ) -> Word {
        self.row_with(Header::new(kind, front.len() + count), OBJECT_TAG, front, count, next)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn row_with(
        &self,
        header: Header,
        tag: u64,
        front: &[Word],
        count: usize,
        mut next: impl FnMut() -> Word,
    ) -> Word {
        let length = front.len() + count;
        let start = self.allocate(1 + length.max(1));
        // SAFETY: that many words were just allocated, and new objects need no barrier.
        unsafe {
            *start = header.word();
            if length == 0 {
                *start.add(1) = Word::ZERO;
            }
            start.add(1).copy_from_nonoverlapping(front.as_ptr(), front.len());
            (front.len()..length).for_each(|index| *start.add(1 + index) = next());
        }
        Word::tagged(start, tag)
    }

    /// What `(values …)` returns.
    #[inline]
    pub fn values(&self, values: &[Word]) -> Word {
        match values {
            [only] => *only,
            _ => self.object(ObjectKind::Values, values).word(),
        }
    }

    #[inline(always)]
    pub fn float(&self, float: f64) -> Word {
        if let Some(word) = Word::try_float(float) {
            return word;
        }
        std::hint::cold_path();
        // SAFETY: it asks for nothing.
        unsafe { boxed_float(self, float.to_bits()) }
    }
}

cold_functions! {
    unsafe fn boxed_float(machine: &Machine, bits: u64) -> Word {
        let start = machine.allocate(2);
        // SAFETY: two words were just allocated.
        unsafe {
            *start = Header::new(ObjectKind::Float, 1).word();
            *start.add(1).cast::<u64>() = bits;
        }
        Word::tagged(start, OBJECT_TAG)
    }
}
