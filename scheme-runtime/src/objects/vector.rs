//! Vectors.
#![allow(unsafe_code)]

use crate::heap::{Header, ObjectKind};
use crate::machine::in_pieces;
use crate::{Machine, Outcome, Word};
use scheme_abi::word::VECTOR_TAG;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Vector(Word);

impl Word {
    #[inline(always)]
    pub fn as_vector(self) -> Option<Vector> {
        if self.has_tag(VECTOR_TAG) { Some(Vector(self)) } else { None }
    }
}

impl Vector {
    #[inline(always)]
    pub fn word(self) -> Word {
        self.0
    }

    #[inline(always)]
    pub fn length(self) -> usize {
        // SAFETY: a vector has a header.
        unsafe { Header::at(self.0.address(VECTOR_TAG)) }.length()
    }

    /// The first of the slots in `range`.
    #[inline(always)]
    fn slots(self, range: Range<usize>) -> *mut Word {
        assert!(range.start <= range.end && range.end <= self.length());
        self.0.address(VECTOR_TAG).wrapping_add(1 + range.start)
    }

    #[inline(always)]
    pub fn get(self, index: usize) -> Word {
        // SAFETY: the slot lies within the vector.
        unsafe { *self.slots(index..index + 1) }
    }

    #[inline(always)]
    pub fn set(self, machine: &Machine, index: usize, value: Word) {
        // SAFETY: the slot lies within the vector.
        unsafe { machine.store(self.slots(index..index + 1), value) }
    }

    #[inline]
    pub fn items(self) -> impl DoubleEndedIterator<Item = Word> + ExactSizeIterator + Clone {
        (0..self.length()).map(move |index| self.get(index))
    }

    pub fn fill(self, machine: &Machine, range: Range<usize>, value: Word) {
        if value.is_pointer() {
            return range.for_each(|index| self.set(machine, index, value));
        }
        // SAFETY: the slots lie within the vector, and an immediate needs no barrier.
        unsafe { std::slice::from_raw_parts_mut(self.slots(range.clone()), range.len()) }
            .fill(value);
    }

    /// Copies `range` of `source` to this vector at `at`. The two may overlap.
    pub fn copy_from(self, machine: &Machine, at: usize, source: Self, range: Range<usize>) {
        let backwards = self == source && at > range.start;
        let copy = |offset| self.set(machine, at + offset, source.get(range.start + offset));
        if backwards {
            (0..range.len()).rev().for_each(copy)
        } else {
            (0..range.len()).for_each(copy)
        }
    }
}

impl Machine {
    #[inline(always)]
    pub fn vector(&self, items: &[Word]) -> Vector {
        Vector(self.row(Header::new(ObjectKind::Vector, items.len()), VECTOR_TAG, &[], items))
    }

    #[inline]
    pub fn make_vector(&self, length: usize, fill: Word) -> Outcome<Vector> {
        const SHORT: usize = 16;
        if length <= SHORT {
            let header = Header::new(ObjectKind::Vector, length);
            return Ok(Vector(self.row_with(header, VECTOR_TAG, &[], length, || fill)));
        }
        self.vector_from(length, std::iter::repeat_n(fill, length))
    }

    /// A vector of the first `length` of `items`, padded with zeros if they are too few.
    #[inline]
    pub fn vector_from(
        &self,
        length: usize,
        items: impl IntoIterator<Item = Word>,
    ) -> Outcome<Vector> {
        let start = self.allocate_sized(ObjectKind::Vector, length)?;
        /// Leaves the vector whole even if `items` panics.
        struct Unfilled(*mut Word, usize);
        impl Drop for Unfilled {
            #[inline]
            fn drop(&mut self) {
                // SAFETY: these are the vector's remaining slots.
                unsafe { self.0.write_bytes(0, self.1) }
            }
        }
        let mut unfilled = Unfilled(start.wrapping_add(1), length);
        let mut items = items.into_iter();
        let filled = in_pieces(self, length, |piece| {
            for (_, item) in piece.zip(&mut items) {
                // SAFETY: a slot remains, and a new object needs no barrier.
                unsafe { *unfilled.0 = item };
                unfilled.0 = unfilled.0.wrapping_add(1);
                unfilled.1 -= 1;
            }
            Ok(())
        });
        if filled.is_err() {
            // Touching the rest would take long, so it becomes garbage that is never scanned.
            unfilled.1 = 0;
            // SAFETY: a bytevector of this length has the same size, and nothing refers to it.
            unsafe { *start = Header::new(ObjectKind::Bytes, length * size_of::<Word>()).word() };
        }
        filled?;
        Ok(Vector(Word::tagged(start, VECTOR_TAG)))
    }
}
