//! Rational numbers whose parts are fixnums, such as prices and rates.
//!
//! An operation gives `None` where a part outgrows 64 bits, and the general code then does it again.

use super::{Operator, fraction, from_i64};
use crate::{Machine, ObjectKind, Word};
use std::cmp::Ordering;

/// In lowest terms, with a positive denominator.
#[derive(Clone, Copy)]
pub(super) struct SmallRatio {
    pub(super) numerator: i64,
    pub(super) denominator: i64,
}

impl SmallRatio {
    #[inline(always)]
    pub(super) fn of(word: Word) -> Option<Self> {
        let (numerator, denominator) = fraction::parts(word);
        Some(Self { numerator: numerator.as_fixnum()?, denominator: denominator.as_fixnum()? })
    }

    #[inline(always)]
    pub(super) fn both(left: Word, right: Word) -> Option<(Self, Self)> {
        Some((Self::of(left)?, Self::of(right)?))
    }

    #[inline(always)]
    pub(super) fn store(self, machine: &Machine) -> Word {
        let numerator = from_i64(machine, self.numerator);
        if self.denominator == 1 {
            return numerator;
        }
        machine.object(ObjectKind::Ratio, &[numerator, from_i64(machine, self.denominator)]).word()
    }

    /// For two that came from words. A divisor must not be zero.
    #[inline(always)]
    pub(super) fn apply(self, operator: Operator, other: Self) -> Option<Self> {
        let Self { numerator, denominator } = other;
        match operator {
            Operator::Add | Operator::Subtract => {
                let sign = if operator == Operator::Add { 1 } else { -1 };
                self.add(Self { numerator: sign * numerator, denominator })
            }
            Operator::Multiply => self.multiply(other),
            Operator::Divide => self.multiply(Self {
                numerator: denominator * numerator.signum(),
                denominator: numerator.abs(),
            }),
        }
    }

    /// Only what the denominators share can cancel afterwards.
    fn add(self, other: Self) -> Option<Self> {
        let (own, others, shared) = cancel(self.denominator, other.denominator);
        let total =
            self.numerator.checked_mul(others)?.checked_add(other.numerator.checked_mul(own)?)?;
        let (numerator, shared, _) = cancel(total, shared);
        Some(Self { numerator, denominator: (own * shared).checked_mul(others)? })
    }

    fn multiply(self, other: Self) -> Option<Self> {
        let (own_above, others_below, _) = cancel(self.numerator, other.denominator);
        let (others_above, own_below, _) = cancel(other.numerator, self.denominator);
        Some(Self {
            numerator: own_above.checked_mul(others_above)?,
            denominator: own_below.checked_mul(others_below)?,
        })
    }

    #[inline(always)]
    pub(super) fn compare(self, other: Self) -> Ordering {
        let scaled = |own: Self, by: Self| i128::from(own.numerator) * i128::from(by.denominator);
        scaled(self, other).cmp(&scaled(other, self))
    }
}

/// Both divided by their greatest common divisor, and that divisor. `below` must be positive.
#[inline(always)]
fn cancel(above: i64, below: i64) -> (i64, i64, i64) {
    let is_coprime = below == 1 || above == 1;
    match if is_coprime { 1 } else { small_gcd(above.unsigned_abs(), below as u64) as i64 } {
        1 => (above, below, 1),
        shared => (above / shared, below / shared, shared),
    }
}

/// One step of Euclid's algorithm evens out the sizes, and the binary algorithm does the rest.
#[inline(never)]
pub(crate) fn small_gcd(left: u64, right: u64) -> u64 {
    let (mut odd, larger) = (left.min(right), left.max(right));
    let Some(mut other) = larger.checked_rem(odd) else { return larger };
    let twos = (odd | other).trailing_zeros();
    odd >>= odd.trailing_zeros();
    while other != 0 {
        other >>= other.trailing_zeros();
        (odd, other) = (odd.min(other), odd.abs_diff(other));
    }
    odd << twos
}
