//! Integers of up to 128 bits and a sign, which hashes and generators of random numbers work on.
//!
//! They need neither the bignum library nor a destructor. An operation gives `None` where its result
//! doesn't fit, and the general code then does it again.

use super::Operator;
use super::bits::Logic;
use crate::objects::Long;
use crate::{Machine, Word};
use dashu_int::{IBig, Sign};
use std::cmp::Ordering;

impl From<i128> for Long {
    #[inline(always)]
    fn from(integer: i128) -> Self {
        Self { is_negative: integer < 0, magnitude: integer.unsigned_abs() }
    }
}

impl From<u128> for Long {
    #[inline(always)]
    fn from(magnitude: u128) -> Self {
        Self { is_negative: false, magnitude }
    }
}

impl Long {
    #[inline(always)]
    pub(super) fn of(word: Word) -> Option<Self> {
        match word.as_fixnum() {
            Some(small) => {
                Some(Self { is_negative: small < 0, magnitude: small.unsigned_abs().into() })
            }
            None => word.as_boxed_long(),
        }
    }

    #[inline(always)]
    pub(super) fn both(left: Word, right: Word) -> Option<(Self, Self)> {
        Some((Self::of(left)?, Self::of(right)?))
    }

    pub(super) fn from_big(integer: &IBig) -> Option<Self> {
        let (sign, words) = integer.as_sign_words();
        let append =
            |high: u128, low: &dashu_int::Word| high << dashu_int::Word::BITS | u128::from(*low);
        (size_of_val(words) <= size_of::<u128>()).then(|| Self {
            is_negative: sign == Sign::Negative,
            magnitude: words.iter().rev().fold(0, append),
        })
    }

    #[inline]
    pub(super) fn to_big(self) -> IBig {
        let sign = if self.is_negative { Sign::Negative } else { Sign::Positive };
        IBig::from_parts(sign, self.magnitude.into())
    }

    #[inline(always)]
    pub(super) fn to_i128(self) -> Option<i128> {
        match self.is_negative {
            true => 0_i128.checked_sub_unsigned(self.magnitude),
            false => self.magnitude.try_into().ok(),
        }
    }

    #[inline(always)]
    pub(super) fn to_u128(self) -> Option<u128> {
        (!self.is_negative).then_some(self.magnitude)
    }

    #[inline(always)]
    pub(super) fn store(self, machine: &Machine) -> Word {
        if self.magnitude > Word::FIXNUM_MAX as u128 + u128::from(self.is_negative) {
            return machine.boxed_long(self);
        }
        let size = self.magnitude as i64;
        Word::fixnum(if self.is_negative { -size } else { size })
    }

    /// `None` for a division too, which may make a ratio.
    #[inline(always)]
    pub(super) fn apply(self, operator: Operator, other: Self) -> Option<Self> {
        match operator {
            Operator::Add => self.add(other),
            Operator::Subtract => self.add(Self { is_negative: !other.is_negative, ..other }),
            Operator::Multiply => Some(Self {
                is_negative: self.is_negative != other.is_negative,
                magnitude: self.magnitude.checked_mul(other.magnitude)?,
            }),
            Operator::Divide => None,
        }
    }

    #[inline(always)]
    fn add(self, other: Self) -> Option<Self> {
        if self.is_negative == other.is_negative {
            return Some(Self { magnitude: self.magnitude.checked_add(other.magnitude)?, ..self });
        }
        let larger = if self.magnitude < other.magnitude { other } else { self };
        Some(Self { magnitude: self.magnitude.abs_diff(other.magnitude), ..larger })
    }

    /// The quotient and the remainder. The quotient is rounded down, or else towards zero.
    #[inline]
    pub(super) fn divide(self, divisor: Self, rounds_down: bool) -> Option<(Self, Self)> {
        let is_negative = self.is_negative != divisor.is_negative;
        // A modulus is most often a power of two.
        let whole = match divisor.magnitude.is_power_of_two() {
            true => self.magnitude >> divisor.magnitude.trailing_zeros(),
            false => self.magnitude.checked_div(divisor.magnitude)?,
        };
        let rest = self.magnitude - whole * divisor.magnitude;
        Some(if rounds_down && is_negative && rest != 0 {
            let remainder = Self { magnitude: divisor.magnitude - rest, ..divisor };
            (Self { is_negative, magnitude: whole + 1 }, remainder)
        } else {
            (Self { is_negative, magnitude: whole }, Self { magnitude: rest, ..self })
        })
    }

    #[inline(always)]
    pub(super) fn combine(self, logic: Logic, other: Self) -> Option<Self> {
        if self.is_negative || other.is_negative {
            return Some(logic.on(self.to_i128()?, other.to_i128()?).into());
        }
        Some(logic.on(self.magnitude, other.magnitude).into())
    }

    /// To the left, or to the right for a negative count.
    #[inline(always)]
    pub(super) fn shift(self, count: i64) -> Option<Self> {
        let places = u32::try_from(count.unsigned_abs()).ok().filter(|it| *it < u128::BITS)?;
        if count >= 0 {
            let fits = places <= self.magnitude.leading_zeros();
            return fits.then(|| Self { magnitude: self.magnitude << places, ..self });
        }
        let rounds_away = self.is_negative && self.magnitude.trailing_zeros() < places;
        Some(Self { magnitude: (self.magnitude >> places) + u128::from(rounds_away), ..self })
    }

    /// For two that came from words, in which zero has no sign.
    #[inline(always)]
    pub(super) fn compare(self, other: Self) -> Ordering {
        let sizes = self.magnitude.cmp(&other.magnitude);
        let within_sign = if self.is_negative { sizes.reverse() } else { sizes };
        other.is_negative.cmp(&self.is_negative).then(within_sign)
    }
}
