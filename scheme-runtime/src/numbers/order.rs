//! Comparing and hashing numbers. An exact number is never rounded to be compared.

use super::arithmetic::exact_value;
use super::fraction::{self, Fraction};
use super::small_ratio::SmallRatio;
use super::{complex, integer, is_number, is_real, not_a_number, not_a_real};
use crate::objects::Long;
use crate::{Foreign, Machine, ObjectKind, Outcome, Word};
use std::cmp::Ordering;

/// Only so many words at each end of a bignum count towards its hash, which bounds the time.
const HASHED_WORDS: usize = 1 << 15;

/// The order of two real numbers, unless one is a NaN.
#[inline(never)]
pub fn compare(machine: &Machine, left: Word, right: Word) -> Outcome<Option<Ordering>> {
    if let Some((left, right)) = Long::both(left, right) {
        return Ok(Some(left.compare(right)));
    }
    match (lossless_float(left), lossless_float(right)) {
        (Some(left), Some(right)) => Ok(left.partial_cmp(&right)),
        _ => compare_exactly(machine, left, right),
    }
}

#[inline(always)]
fn lossless_float(word: Word) -> Option<f64> {
    match word.as_fixnum() {
        Some(small) => (small.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS).then_some(small as f64),
        None => word.as_float(),
    }
}

#[inline(never)]
fn compare_exactly(machine: &Machine, left: Word, right: Word) -> Outcome<Option<Ordering>> {
    if let Some((left, right)) = SmallRatio::both(left, right) {
        return Ok(Some(left.compare(right)));
    }
    if let (Some(left), Some(right)) = (integer::view(machine, left), integer::view(machine, right))
    {
        return Ok(Some(left.cmp(&right)));
    }
    if let Some(stranger) = [left, right].into_iter().find(|&word| !is_real(word)) {
        return Err(not_a_real(machine, stranger));
    }
    let [left_float, right_float] = [left, right].map(|word| word.as_float().unwrap_or(0.0));
    if !(left_float.is_finite() && right_float.is_finite()) {
        return Ok(left_float.partial_cmp(&right_float));
    }
    exact_value(machine, left)?.compare(machine, &exact_value(machine, right)?).map(Some)
}

/// The order of a real number and zero.
#[inline]
pub fn sign(machine: &Machine, real: Word) -> Outcome<Option<Ordering>> {
    compare(machine, fraction::parts(real).0, Word::ZERO)
}

/// `=`
#[inline(never)]
pub fn equal(machine: &Machine, left: Word, right: Word) -> Outcome<bool> {
    if let Some((left, right)) = Long::both(left, right) {
        return Ok(left.compare(right).is_eq());
    }
    match (lossless_float(left), lossless_float(right)) {
        (Some(left), Some(right)) => Ok(left == right),
        _ => equal_parts(machine, left, right),
    }
}

#[inline(never)]
fn equal_parts(machine: &Machine, left: Word, right: Word) -> Outcome<bool> {
    if let Some(stranger) = [left, right].into_iter().find(|&word| !is_number(word)) {
        return Err(not_a_number(machine, stranger));
    }
    let same = |left, right| Ok(compare(machine, left, right)? == Some(Ordering::Equal));
    let (left, right) = (complex::parts(left), complex::parts(right));
    Ok(same(left.0, right.0)? && same(left.1, right.1)?)
}

/// `eqv?` for numbers. Anything else is the same only as itself.
pub fn eqv(machine: &Machine, left: Word, right: Word) -> bool {
    if left == right {
        true
    } else if let Some(float) = left.as_float() {
        right.as_float().map(float_identity) == Some(float_identity(float))
    } else if left.is(ObjectKind::Complex) && right.is(ObjectKind::Complex) {
        let (left, right) = (complex::parts(left), complex::parts(right));
        eqv(machine, left.0, right.0) && eqv(machine, left.1, right.1)
    } else {
        left.is_pointer()
            && Fraction::view(machine, left)
                .is_some_and(|left| Some(left) == Fraction::view(machine, right))
    }
}

/// All NaNs print alike, so they count as one.
fn float_identity(float: f64) -> u64 {
    if float.is_nan() { f64::NAN } else { float }.to_bits()
}

/// A hash of a number that agrees with [`eqv`].
pub fn hash(machine: &Machine, number: Word) -> u64 {
    let mix = |state: u64, item: u64| {
        let product = u128::from(state.rotate_left(23) ^ item) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    };
    if let Some(float) = number.as_float() {
        mix(1, float_identity(float))
    } else if let Some(parts) =
        number.as_object(ObjectKind::Ratio).or(number.as_object(ObjectKind::Complex))
    {
        parts.fields().map(|part| hash(machine, part)).fold(2, mix)
    } else {
        integer::view(machine, number).map_or(0, |integer| {
            let (sign, words) = integer.as_sign_words();
            let (front, rest) = words.split_at(words.len().min(HASHED_WORDS));
            let back = &rest[rest.len().saturating_sub(HASHED_WORDS)..];
            let start = 3 + sign as u64 + 2 * rest.len() as u64;
            front.iter().chain(back).fold(start, |state, &word| mix(state, word as _))
        })
    }
}

/// The memory that the digits of the bignums in a number take. Zero for any other value.
pub(crate) fn digit_bytes(machine: &Machine, value: Word) -> usize {
    match value.as_object(ObjectKind::Ratio).or(value.as_object(ObjectKind::Complex)) {
        Some(parts) => parts.fields().map(|part| digit_bytes(machine, part)).sum(),
        None if value.is(ObjectKind::Bignum) => {
            value.as_any_foreign(machine).map_or(0, Foreign::bytes)
        }
        None => 0,
    }
}
