//! The numeric tower.
//!
//! Every number has one form. An integer is the first that fits of a fixnum, a long and a bignum. A
//! ratio is in lowest terms with a denominator above one. The parts of a complex number are both
//! floats, or both exact with an imaginary part that isn't zero.

pub(crate) mod angles;
mod arithmetic;
mod big;
pub(crate) mod bits;
pub(crate) mod complex;
pub(crate) mod division;
mod divisors;
mod exactness;
pub(crate) mod fraction;
pub(crate) mod integer;
pub(crate) mod inverses;
pub(crate) mod logarithms;
mod long;
mod order;
mod parsing;
pub(crate) mod plane;
pub(crate) mod powers;
pub(crate) mod rounding;
mod shortest;
mod small_ratio;
#[cfg(test)]
mod tests;
pub(crate) mod wide;
mod writing;

pub(crate) use arithmetic::{Operator, fold};
pub use arithmetic::{add, divide, multiply, negate, subtract};
pub(crate) use divisors::{gcd, lcm};
pub use exactness::{nearest_f64, to_exact, to_f64, to_inexact};
pub use integer::{from_i64, from_i128, from_u64, from_u128, to_i64, to_i128, to_u64, to_u128};
pub(crate) use order::digit_bytes;
pub use order::{compare, equal, eqv, hash, sign};
pub use parsing::{from_numeral, parse, read_literal};
pub(crate) use small_ratio::small_gcd;
pub use writing::write;

use crate::{Fault, Machine, ObjectKind, Word};

#[inline]
pub fn is_number(word: Word) -> bool {
    is_real(word) || word.is(ObjectKind::Complex)
}

#[inline]
pub fn is_real(word: Word) -> bool {
    word.is_fixnum() || word.as_float().is_some() || is_exact_rational(word)
}

#[inline]
pub fn is_exact_rational(word: Word) -> bool {
    is_exact_integer(word) || word.is(ObjectKind::Ratio)
}

#[inline]
pub fn is_exact_integer(word: Word) -> bool {
    word.is_fixnum() || matches!(word.kind(), Some(ObjectKind::Long | ObjectKind::Bignum))
}

/// Whether this is an integer, exact or not.
#[inline]
pub fn is_integer(word: Word) -> bool {
    is_exact_integer(word) || word.as_float().is_some_and(|float| float.fract() == 0.0)
}

/// Whether this is a float, or a complex number made of floats.
#[inline]
pub fn is_inexact(word: Word) -> bool {
    complex::parts(word).0.as_float().is_some()
}

#[cold]
pub(crate) fn not_a_number(machine: &Machine, word: Word) -> Fault {
    machine.wrong_type("a number", word)
}

#[cold]
pub(crate) fn not_a_real(machine: &Machine, word: Word) -> Fault {
    machine.wrong_type("a real number", word)
}

#[cold]
fn division_by_zero(machine: &Machine, dividend: Word) -> Fault {
    machine.fail("division by zero, with the dividend", &[dividend])
}
