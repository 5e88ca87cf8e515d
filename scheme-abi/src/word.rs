//! The bits of a value. All arithmetic on tags is in this file.
//!
//! | low bits                   | value                                                    |
//! |----------------------------|----------------------------------------------------------|
//! | `000`                      | a *fixnum*: a 61-bit integer                             |
//! | `x10`                      | a float of everyday magnitude                            |
//! | `100`                      | a constant, character, symbol or header, by its low byte |
//! | `001`, `011`, `101`, `111` | a pointer to a pair, procedure, vector or other object   |
//!
//! A fixnum's tag is zero, so fixnums are added, subtracted and compared as they are.

use std::hash::{DefaultHasher, Hasher};

const TAG_BITS: u32 = 3;
const TAG_MASK: u64 = (1 << TAG_BITS) - 1;

pub const FIXNUM_MAX: i64 = i64::MAX >> TAG_BITS;
pub const FIXNUM_MIN: i64 = i64::MIN >> TAG_BITS;

pub const PAIR_TAG: u64 = 1;
pub const PROCEDURE_TAG: u64 = 3;
pub const VECTOR_TAG: u64 = 5;
pub const OBJECT_TAG: u64 = 7;

const FLOAT_TAG: u64 = 2;
const FLOAT_MASK: u64 = 3;

// These tags take the whole low byte.
const CONSTANT_TAG: u64 = 0x04;
pub const CHARACTER_TAG: u64 = 0x0c;
pub const SYMBOL_TAG: u64 = 0x14;
/// No value has this tag, so the collector can tell an object's header from its fields.
pub const HEADER_TAG: u64 = 0x1c;

pub const FALSE: u64 = constant(0);
pub const TRUE: u64 = constant(1);
pub const NIL: u64 = constant(2);
pub const UNSPECIFIED: u64 = constant(3);
/// In a variable whose definition has not run yet.
pub const UNASSIGNED: u64 = constant(4);
pub const EOF: u64 = constant(5);
/// In a binding that stands for one of an outer frame, or for none.
pub const INHERITED: u64 = constant(6);
/// In the first word of an object that the collector has copied.
pub const MOVED: u64 = constant(7);
/// Returned in place of a value while the native stack unwinds. Every call's result is compared
/// with it, so it fits in a byte.
pub const UNWIND: u64 = 0x24;
/// A word for which [`is_float`] holds.
pub const SOME_FLOAT: u64 = FLOAT_TAG;

pub const fn constant(number: u64) -> u64 {
    number << 8 | CONSTANT_TAG
}

#[inline(always)]
pub const fn as_boolean(bits: u64) -> Option<bool> {
    if bits | (TRUE ^ FALSE) == TRUE { Some(bits != FALSE) } else { None }
}

#[inline(always)]
pub const fn is_pointer(bits: u64) -> bool {
    bits & 1 == 1
}

#[inline(always)]
pub const fn pointer_tag(bits: u64) -> u64 {
    bits & TAG_MASK
}

#[inline(always)]
pub const fn pointer(address: u64, tag: u64) -> u64 {
    address.wrapping_add(tag)
}

/// `None` for the integers that need a bignum.
#[inline(always)]
pub const fn fixnum(integer: i64) -> Option<u64> {
    let bits = encode_fixnum(integer);
    if decode_fixnum(bits) == integer { Some(bits) } else { None }
}

/// For an integer that is known to fit.
#[inline(always)]
pub const fn encode_fixnum(integer: i64) -> u64 {
    (integer << TAG_BITS) as u64
}

#[inline(always)]
pub const fn decode_fixnum(bits: u64) -> i64 {
    bits as i64 >> TAG_BITS
}

/// For a fixnum that isn't negative.
#[inline(always)]
pub const fn decode_natural(bits: u64) -> u64 {
    bits >> TAG_BITS
}

#[inline(always)]
pub const fn is_fixnum(bits: u64) -> bool {
    bits & TAG_MASK == 0
}

#[inline(always)]
pub const fn are_fixnums(a: u64, b: u64) -> bool {
    (a | b) & TAG_MASK == 0
}

#[inline(always)]
pub const fn as_fixnum(bits: u64) -> Option<i64> {
    if is_fixnum(bits) { Some(decode_fixnum(bits)) } else { None }
}

/// The integer of a fixnum that can be an index. Any other word gives 2^60 or more, so one
/// comparison with a length tests both the type and the range.
#[inline(always)]
#[allow(clippy::manual_rotate, reason = "unoptimised, the method is a call")]
pub const fn index_or_huge(bits: u64) -> u64 {
    bits >> TAG_BITS | bits << (u64::BITS - TAG_BITS)
}

/// The bytes in front of an item, given its index as a fixnum. A `T` takes 1, 2, 4 or 8 bytes.
#[inline(always)]
pub const fn item_offset<T>(index: u64) -> u64 {
    index >> const { TAG_BITS - size_of::<T>().ilog2() }
}

/// Whether it is a fixnum from 0 to 255.
#[inline(always)]
pub const fn is_byte(bits: u64) -> bool {
    bits & !(0xff << TAG_BITS) == 0
}

/// For a fixnum.
#[inline(always)]
pub const fn is_even(bits: u64) -> bool {
    bits & (1 << TAG_BITS) == 0
}

/// Whether it is a fixnum from -2^53 up to but not including 2^53, all of which a float holds.
#[inline(always)]
pub const fn is_fixnum_within_float(bits: u64) -> bool {
    const HALF: u64 = 1 << (f64::MANTISSA_DIGITS + TAG_BITS);
    bits.wrapping_add(HALF) & !(2 * HALF - (1 << TAG_BITS)) == 0
}

/// The product of two fixnums, and whether it has overflowed.
#[inline(always)]
pub const fn multiply_fixnums(a: i64, b: i64) -> (i64, bool) {
    (a >> TAG_BITS).overflowing_mul(b)
}

/// The product of two fixnums, if that is one too. A constant `factor` makes the test cheap, and the
/// product doesn't wait for it.
#[inline(always)]
pub const fn scale_fixnum(a: i64, factor: i64) -> Option<i64> {
    let factor = factor >> TAG_BITS;
    let most = if factor == 0 { i64::MAX } else { i64::MAX / factor.abs() };
    if -most <= a && a <= most { Some(a * factor) } else { None }
}

/// One fixnum shifted left by another. `None` if it overflows, or the distance is long.
#[inline(always)]
pub const fn shift_fixnum(a: i64, distance: i64) -> Option<i64> {
    match distance >> TAG_BITS {
        by @ -63..0 => Some(a >> -by & !(TAG_MASK as i64)),
        by @ 0..63 if a << by >> by == a => Some(a << by),
        _ => None,
    }
}

#[inline(always)]
pub const fn character(character: char) -> u64 {
    (character as u64) << 8 | CHARACTER_TAG
}

#[inline(always)]
pub const fn is_character(bits: u64) -> bool {
    bits & 0xff == CHARACTER_TAG
}

/// The code point of a character.
#[inline(always)]
pub const fn decode_character(bits: u64) -> u64 {
    bits >> 8
}

#[inline(always)]
pub const fn is_symbol(bits: u64) -> bool {
    bits & 0xff == SYMBOL_TAG
}

#[inline(always)]
pub const fn is_header(bits: u64) -> bool {
    bits & 0xff == HEADER_TAG
}

/// Whether two words can be `eqv?` without being the same: both may be NaNs or boxed numbers,
/// whose tags share a bit.
#[inline(always)]
pub const fn may_be_eqv(a: u64, b: u64) -> bool {
    a & b & (FLOAT_TAG & OBJECT_TAG) != 0
}

/// Whether two words can be `equal?` without being the same: as for [`may_be_eqv`], or both are
/// pointers.
#[inline(always)]
pub const fn may_be_equal(a: u64, b: u64) -> bool {
    a & b & (FLOAT_TAG | 1) != 0
}

/// Whether it is a float that needs no box.
#[inline(always)]
pub const fn is_float(bits: u64) -> bool {
    bits & FLOAT_MASK == FLOAT_TAG
}

#[inline(never)]
pub(super) fn hash(text: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(text.as_bytes());
    hasher.finish()
}

/// Adding this leaves the tag in two exponent bits of zeros, infinities, NaNs, and all magnitudes
/// from 2^-127 to 2^129 (Melançon, Feeley and Serrano call this self-tagging).
const FLOAT_BIAS: u64 = 5 << 59;

/// `None` for the floats that need a box.
#[inline(always)]
#[allow(clippy::manual_rotate, reason = "unoptimised, the method is a call")]
pub const fn float(float: f64) -> Option<u64> {
    let biased = float.to_bits().wrapping_add(FLOAT_BIAS);
    let bits = biased << 4 | biased >> 60;
    if is_float(bits) { Some(bits) } else { None }
}

/// Whether the word is one of the many NaNs, which are all `eqv?`.
pub const fn is_nan(bits: u64) -> bool {
    is_float(bits) && decode_float(bits).is_nan()
}

#[inline(always)]
#[allow(clippy::manual_rotate, reason = "unoptimised, the method is a call")]
pub const fn decode_float(bits: u64) -> f64 {
    f64::from_bits((bits >> 4 | bits << 60).wrapping_sub(FLOAT_BIAS))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fixnums_end_where_the_limits_say() {
        for integer in [FIXNUM_MIN, -1, 0, FIXNUM_MAX] {
            assert_eq!(fixnum(integer).and_then(as_fixnum), Some(integer));
        }
        assert_eq!((fixnum(FIXNUM_MIN - 1), fixnum(FIXNUM_MAX + 1)), (None, None));
    }

    #[test]
    fn only_fixnums_of_53_bits_are_within_a_float() {
        let within = [-(1 << 53) - 1, -(1 << 53), (1 << 53) - 1, 1 << 53]
            .map(|integer| is_fixnum_within_float(encode_fixnum(integer)));
        assert_eq!(within, [false, true, true, false]);
        assert!(!is_fixnum_within_float(NIL) && !is_fixnum_within_float(SOME_FLOAT));
    }

    #[test]
    fn nothing_but_an_index_is_below_a_length() {
        assert_eq!(index_or_huge(encode_fixnum(5)), 5);
        for bits in [encode_fixnum(-1), encode_fixnum(FIXNUM_MIN), FALSE, SOME_FLOAT, PAIR_TAG] {
            assert!(index_or_huge(bits) >= 1 << 60);
        }
    }
}
