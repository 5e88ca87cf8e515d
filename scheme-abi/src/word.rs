//! The bits of the values that live in no heap.
//!
//! | low bits   | value                                          |
//! |------------|------------------------------------------------|
//! | `000`      | a 61-bit integer                               |
//! | `x10`      | a float of everyday magnitude                  |
//! | `100`      | a constant, character or symbol, by its low byte |
//! | `xx1`      | a pointer                                      |

use std::hash::{DefaultHasher, Hasher};

pub const FIXNUM_MAX: i64 = i64::MAX >> 3;
pub const FIXNUM_MIN: i64 = i64::MIN >> 3;

pub const CHARACTER_TAG: u64 = 0x0c;
pub const SYMBOL_TAG: u64 = 0x14;

pub const FALSE: u64 = constant(0);
pub const TRUE: u64 = constant(1);
pub const NIL: u64 = constant(2);
pub const UNSPECIFIED: u64 = constant(3);
/// In a variable whose definition has not run yet.
pub const UNASSIGNED: u64 = constant(4);

pub const fn constant(number: u64) -> u64 {
    number << 8 | 0x04
}

pub const fn fixnum(integer: i64) -> Option<u64> {
    if FIXNUM_MIN <= integer && integer <= FIXNUM_MAX { Some((integer << 3) as u64) } else { None }
}

pub const fn character(character: char) -> u64 {
    (character as u64) << 8 | CHARACTER_TAG
}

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
pub const fn float(float: f64) -> Option<u64> {
    let bits = float.to_bits().wrapping_add(FLOAT_BIAS).rotate_left(4);
    if bits & 3 == 2 { Some(bits) } else { None }
}

/// Whether the word is one of the many NaNs, which are all `eqv?`.
pub const fn is_nan(bits: u64) -> bool {
    bits & 3 == 2 && decode_float(bits).is_nan()
}

#[inline(always)]
pub const fn decode_float(bits: u64) -> f64 {
    f64::from_bits(bits.rotate_right(4).wrapping_sub(FLOAT_BIAS))
}
