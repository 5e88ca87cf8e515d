//! The first word of every object but a pair.
#![allow(unsafe_code)]

use crate::Word;
use scheme_abi::bytecode::MOST_SAVED;
use scheme_abi::word::{HEADER_TAG, OBJECT_TAG, is_header};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(u8)]
pub enum ObjectKind {
    Vector,
    /// Its code, then what it captures.
    Procedure,
    /// A suspended call: its code, the next stack frame, then its live values.
    StackFrame,
    /// Its type, then its fields. The type is a `RecordType`, or a symbol in our own library.
    Record,
    /// Its name, and the list of its fields' names.
    RecordType,
    /// Any number of values but one.
    Values,
    /// The storage of variables.
    Cells,
    /// Numerator and denominator.
    Ratio,
    /// Real and imaginary parts.
    Complex,
    /// An error object.
    Condition,
    /// A frame of the environment model.
    Environment,
    Binding,
    /// The buckets of a hash table, which holds some of its entries weakly.
    Buckets,
    // The rest hold no words.
    Text,
    Bytes,
    Float,
    /// An integer of up to 128 bits that is no fixnum.
    Long,
    Bignum,
    Foreign,
}

/// From the top: 48 bits of length, 8 of kind, and a tag that no value has. A stack frame has
/// only 16 bits of length, and its resume point above them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Header(u64);

/// The longest object whose length fits in a header, and whose bytes fit in an `isize`.
const LONGEST: u64 = {
    let addressable = isize::MAX as u64 / 8 - 1;
    if addressable < 1 << 48 { addressable } else { (1 << 48) - 1 }
};

impl Header {
    /// For a length that a program chose; `None` if no such object can exist.
    #[inline(always)]
    pub(crate) const fn checked(kind: ObjectKind, length: usize) -> Option<Self> {
        let per_word = match kind {
            ObjectKind::Text => 2,
            ObjectKind::Bytes => 8,
            _ => 1,
        };
        let length = length as u64;
        let fits = length < 1 << 48 && length / per_word < LONGEST;
        if fits { Some(Self::new(kind, length as usize)) } else { None }
    }

    /// For the length of something that is in memory already, which therefore fits.
    #[inline(always)]
    pub(crate) const fn new(kind: ObjectKind, length: usize) -> Self {
        Self((length as u64) << 16 | (kind as u64) << 8 | HEADER_TAG)
    }

    #[inline(always)]
    pub(crate) const fn stack_frame(values: usize, point: u32) -> Self {
        assert!(values <= MOST_SAVED, "the compiler saves no more");
        Self(Self::new(ObjectKind::StackFrame, 2 + values).0 | (point as u64) << 32)
    }

    #[inline(always)]
    pub(crate) const fn of(word: Word) -> Option<Self> {
        if is_header(word.bits()) { Some(Self(word.bits())) } else { None }
    }

    /// # Safety
    /// `address` must be the start of a live object that is no pair.
    #[inline(always)]
    pub(crate) unsafe fn at(address: *const Word) -> Self {
        // SAFETY: a live object has a first word, which is its header unless it is a pair (rule
        // H2).
        Self(unsafe { *address }.bits())
    }

    #[inline(always)]
    pub(crate) const fn word(self) -> Word {
        // SAFETY: the header tag is that of an immediate.
        unsafe { Word::from_bits(self.0) }
    }

    #[inline(always)]
    pub(crate) const fn is(self, kind: ObjectKind) -> bool {
        (self.0 >> 8) as u8 == kind as u8
    }

    #[inline(always)]
    pub(crate) const fn kind(self) -> ObjectKind {
        // SAFETY: every header is made from an `ObjectKind`.
        unsafe { std::mem::transmute((self.0 >> 8) as u8) }
    }

    /// In the object's own units. Not for a stack frame.
    #[inline(always)]
    pub(crate) const fn length(self) -> usize {
        (self.0 >> 16) as usize
    }

    #[inline(always)]
    pub(crate) const fn point(self) -> usize {
        (self.0 >> 32) as usize
    }

    #[inline(always)]
    pub(crate) const fn holds_words(self) -> bool {
        ((self.0 >> 8) as u8) < ObjectKind::Text as u8
    }

    /// The whole object's size: at least two words, which a forwarding address needs.
    #[inline(always)]
    pub(crate) const fn words(self) -> usize {
        let body = match self.kind() {
            ObjectKind::Text => self.length().div_ceil(2),
            ObjectKind::Bytes => self.length().div_ceil(8),
            ObjectKind::StackFrame => self.length() & 0xffff,
            _ => self.length(),
        };
        if body == 0 { 2 } else { body + 1 }
    }
}

/// Gives word number `index` of a new object its first value.
///
/// # Safety
/// That word must have just been allocated.
#[inline(always)]
pub(crate) unsafe fn initialize(start: *mut Word, index: usize, value: Word) {
    // SAFETY: the word lies within the new object.
    unsafe {
        if cfg!(debug_assertions) {
            *((start as usize + 8 * index) as *mut Word) = value;
        } else {
            // Volatile, or LLVM would copy neighbours with one wide load. That stalls when they were
            // just written one by one, as the captures of a young closure were.
            start.add(index).write_volatile(value);
        }
    }
}

impl Word {
    #[inline(always)]
    pub(crate) fn header(self) -> Option<Header> {
        // SAFETY: a word with this tag points to a header.
        self.has_tag(OBJECT_TAG).then(|| unsafe { Header::at(self.address(OBJECT_TAG)) })
    }

    /// The kind of an object that is no pair, vector or procedure.
    #[inline(always)]
    pub fn kind(self) -> Option<ObjectKind> {
        self.header().map(Header::kind)
    }

    #[inline(always)]
    pub fn is(self, kind: ObjectKind) -> bool {
        // The one byte is compared where it lies.
        const KIND_BYTE: u64 = if cfg!(target_endian = "little") { 1 } else { 6 };
        // SAFETY: a word with this tag points to a header.
        self.has_tag(OBJECT_TAG)
            && unsafe { *self.address_at::<u8>(OBJECT_TAG, KIND_BYTE) } == kind as u8
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stack_frame_keeps_its_longest_length_and_its_last_point() {
        let header = Header::stack_frame(MOST_SAVED, u32::MAX);
        assert!(header.is(ObjectKind::StackFrame));
        assert_eq!((header.words(), header.point()), (3 + MOST_SAVED, u32::MAX as usize));
    }

    #[test]
    fn a_length_is_kept_whole_or_refused() {
        for kind in [ObjectKind::Vector, ObjectKind::Text, ObjectKind::Bytes] {
            for bits in 1..usize::BITS {
                for length in [(1 << bits) - 1, 1 << bits] {
                    let Some(header) = Header::checked(kind, length) else { continue };
                    assert_eq!(header.length(), length);
                    assert!(header.words() <= isize::MAX as usize / 8);
                }
            }
            assert!(Header::checked(kind, 1 << 27).is_some());
            assert!(Header::checked(kind, usize::MAX).is_none());
        }
    }
}
