//! Tests of types, and making, reading and writing objects.

use crate::heap::{Header, initialize};
use crate::machine::{Code, Constant};
use crate::{Machine, ObjectKind, Word};
use scheme_abi::word::{self as bits, OBJECT_TAG, PAIR_TAG, PROCEDURE_TAG, VECTOR_TAG};

/// Whether `index` is a fixnum below the length in `object`'s header.
#[inline(always)]
unsafe fn is_within(object: Word, tag: u64, index: Word) -> bool {
    // SAFETY: the caller has tested the tag, which is that of an object with a header (rule H2).
    bits::index_or_huge(index.bits()) < unsafe { Header::at(object.address(tag)) }.length() as u64
}

/// The address of item `index`, a fixnum.
#[inline(always)]
fn item<T>(object: Word, tag: u64, index: Word) -> *mut T {
    object.address_at(tag, 8 + bits::item_offset::<T>(index.bits()))
}

#[inline(always)]
unsafe fn length(object: Word, tag: u64) -> Word {
    // SAFETY: the caller has tested the tag, which is that of an object with a header (rule H2).
    Word::fixnum(unsafe { Header::at(object.address(tag)) }.length() as i64)
}

operations! {
    fn is_eq(a: Word, b: Word) -> bool { a.bits() == b.bits() }
    fn is_null(value: Word) -> bool { value.bits() == bits::NIL }
    fn is_eof(value: Word) -> bool { value == Word::EOF }
    fn is_defined(value: Word) -> bool { value != Word::UNASSIGNED }
    fn is_pair(value: Word) -> bool { value.has_tag(PAIR_TAG) }
    fn is_vector(value: Word) -> bool { value.has_tag(VECTOR_TAG) }
    fn is_procedure(value: Word) -> bool { value.has_tag(PROCEDURE_TAG) }
    fn is_string(value: Word) -> bool { value.is(ObjectKind::Text) }
    fn is_bytevector(value: Word) -> bool { value.is(ObjectKind::Bytes) }
    fn is_symbol(value: Word) -> bool { value.as_symbol().is_some() }
    fn is_char(value: Word) -> bool { value.as_char().is_some() }
    fn is_boolean(value: Word) -> bool { value.as_boolean().is_some() }
    fn is_byte(value: Word) -> bool { bits::is_byte(value.bits()) }
    fn is_number(value: Word) -> bool {
        value.is_fixnum() || value.as_unboxed_float().is_some() || value.has_tag(OBJECT_TAG) && crate::numbers::is_number(value)
    }

    /// Leaves out two words that may be NaNs or boxed numbers.
    fn is_eqv(a: Word, b: Word) -> Option<Word> {
        let (a, b) = (a.bits(), b.bits());
        if a == b || !bits::may_be_eqv(a, b) { Some(Word::boolean(a == b)) } else { None }
    }

    fn constant(machine: &Machine, constant: &'static Constant) -> Word { machine.constant(constant) }
    fn procedure(machine: &Machine, code: &'static Code) -> Word {
        // SAFETY: the code captures nothing (rule N4).
        unsafe { machine.procedure(code) }
    }

    fn cons(machine: &Machine, car: Word, cdr: Word) -> Word { machine.cons(car, cdr) }
    fn car(pair: Word) -> Word {
        // SAFETY: it is a pair (rule N1).
        unsafe { *pair.address(PAIR_TAG) }
    }
    fn cdr(pair: Word) -> Word {
        // SAFETY: it is a pair (rule N1), which has two words.
        unsafe { *pair.address_at(PAIR_TAG, 8) }
    }
    fn car_slot(pair: Word) -> *mut Word { pair.address(PAIR_TAG) }
    fn cdr_slot(pair: Word) -> *mut Word { pair.address_at(PAIR_TAG, 8) }

    fn store(machine: &Machine, slot: *mut Word, value: Word) {
        // SAFETY: the slot is a live object's (rule N1).
        unsafe { machine.store(slot, value) }
    }
    /// For a value that is no pointer, and so needs no barrier.
    fn store_plain(slot: *mut Word, value: Word) {
        // SAFETY: the slot is a live object's (rule N1), and an immediate needs no barrier
        // (rule H3).
        unsafe { *slot = value }
    }

    /// A list, in one allocation.
    fn list<const N: usize>(machine: &Machine, items: [Word; N]) -> Word {
        // SAFETY: `2 * N` words are allocated first, and a new object needs no barrier (rule H3).
        unsafe {
            let start = machine.allocate(2 * N);
            let mut index = 0;
            while index < N {
                let next = if index + 1 == N { Word::NIL } else { Word::tagged(start.wrapping_add(2 * index + 2), PAIR_TAG) };
                initialize(start, 2 * index, items[index]);
                initialize(start, 2 * index + 1, next);
                index += 1;
            }
            Word::tagged(start, PAIR_TAG)
        }
    }

    fn vector<const N: usize>(machine: &Machine, items: [Word; N]) -> Word {
        // SAFETY: a vector's items are any words.
        unsafe { row(machine, ObjectKind::Vector, VECTOR_TAG, items) }
    }
    fn cells<const N: usize>(machine: &Machine, items: [Word; N]) -> Word {
        // SAFETY: cells hold any words.
        unsafe { row(machine, ObjectKind::Cells, OBJECT_TAG, items) }
    }
    fn record<const N: usize>(machine: &Machine, items: [Word; N]) -> Word {
        // SAFETY: the first item is the record's type (rule N1), and the others are any words.
        unsafe { row(machine, ObjectKind::Record, OBJECT_TAG, items) }
    }
    fn values<const N: usize>(machine: &Machine, items: [Word; N]) -> Word {
        // SAFETY: multiple values are any words.
        unsafe { row(machine, ObjectKind::Values, OBJECT_TAG, items) }
    }
    /// The first item is the [`code_word`].
    fn closure<const N: usize>(machine: &Machine, items: [Word; N]) -> Word {
        // SAFETY: the code expects these captures (rule N4).
        unsafe { row(machine, ObjectKind::Procedure, PROCEDURE_TAG, items) }
    }
    fn code_word(code: &'static Code) -> Word { Word::tagged(code, 0) }

    /// A field of a box, a body's record, a record or multiple values.
    fn cell(object: Word, index: usize) -> Word {
        // SAFETY: the object has that field (rule N1).
        unsafe { *object.address_at(OBJECT_TAG, 8 * (1 + index as u64)) }
    }
    fn cell_slot(object: Word, index: usize) -> *mut Word { object.address_at(OBJECT_TAG, 8 * (1 + index as u64)) }
    fn capture(procedure: Word, index: usize) -> Word {
        // SAFETY: the procedure has that capture (rule N4).
        unsafe { *procedure.address_at(PROCEDURE_TAG, 8 * (2 + index as u64)) }
    }
    fn capture_slot(procedure: Word, index: usize) -> *mut Word { procedure.address_at(PROCEDURE_TAG, 8 * (2 + index as u64)) }

    fn is_record(value: Word, record_type: Word) -> bool {
        // SAFETY: the field is read only of a record, whose first is its type.
        unsafe { value.is(ObjectKind::Record) && (*value.address_at::<Word>(OBJECT_TAG, 8)).bits() == record_type.bits() }
    }
    fn has_values(value: Word, count: usize) -> bool {
        if count == 1 { !value.is(ObjectKind::Values) } else { value.header() == Some(Header::new(ObjectKind::Values, count)) }
    }

    fn vector_length(vector: Word) -> Word {
        // SAFETY: it is a vector (rule N1).
        unsafe { length(vector, VECTOR_TAG) }
    }
    fn in_vector(vector: Word, index: Word) -> bool {
        // SAFETY: the header is read only of a vector.
        unsafe { vector.has_tag(VECTOR_TAG) && is_within(vector, VECTOR_TAG, index) }
    }
    fn vector_ref(vector: Word, index: Word) -> Word {
        // SAFETY: it is a vector, and the index lies within it (rule N1).
        unsafe { *item(vector, VECTOR_TAG, index) }
    }
    fn vector_slot(vector: Word, index: Word) -> *mut Word { item(vector, VECTOR_TAG, index) }

    /// Of a string or a bytevector.
    fn sequence_length(sequence: Word) -> Word {
        // SAFETY: it is a string or a bytevector (rule N1).
        unsafe { length(sequence, OBJECT_TAG) }
    }
    fn in_string(text: Word, index: Word) -> bool {
        // SAFETY: the header is read only of a string.
        unsafe { is_string(text) && is_within(text, OBJECT_TAG, index) }
    }
    fn string_ref(text: Word, index: Word) -> Word {
        // SAFETY: it is a string, and the index lies within it (rule N1).
        unsafe { Word::character(*item(text, OBJECT_TAG, index)) }
    }
    fn string_set(text: Word, index: Word, character: Word) {
        // SAFETY: it is a string, the index lies within it, and the value is a character (rule N1).
        unsafe { *item(text, OBJECT_TAG, index) = bits::decode_character(character.bits()) as u32 }
    }
    fn in_bytevector(bytes: Word, index: Word) -> bool {
        // SAFETY: the header is read only of a bytevector.
        unsafe { is_bytevector(bytes) && is_within(bytes, OBJECT_TAG, index) }
    }
    fn bytevector_ref(bytes: Word, index: Word) -> Word {
        // SAFETY: it is a bytevector, and the index lies within it (rule N1).
        unsafe { Word::fixnum(i64::from(*item::<u8>(bytes, OBJECT_TAG, index))) }
    }
    fn bytevector_set(bytes: Word, index: Word, byte: Word) {
        // SAFETY: it is a bytevector, and the index lies within it (rule N1).
        unsafe { *item(bytes, OBJECT_TAG, index) = byte.to_natural() as u8 }
    }

    fn char_to_integer(character: Word) -> Word { Word::fixnum(bits::decode_character(character.bits()) as i64) }
    fn integer_to_char(code: Word) -> Option<Word> { char::from_u32(u32::try_from(code.as_fixnum()?).ok()?).map(Word::character) }
    /// Orders two characters, or two fixnums.
    fn rank(value: Word) -> i64 { value.bits() as i64 }

    fn row<const N: usize>(machine: &Machine, kind: ObjectKind, tag: u64, items: [Word; N]) -> Word {
        // SAFETY: `1 + N` words are allocated first, and a new object needs no barrier (rule H3).
        unsafe {
            const { assert!(N > 0) };
            let start = machine.allocate(1 + N);
            *start = Header::new(kind, N).word();
            let mut index = 0;
            while index < N {
                initialize(start, 1 + index, items[index]);
                index += 1;
            }
            Word::tagged(start, tag)
        }
    }
}
