//! Exact rational numbers while they are being worked on, outside the heap.

use super::integer::{self, Integer};
use super::{Operator, big, gcd};
use crate::{Machine, ObjectKind, Outcome, Word};
use dashu_int::IBig;
use std::borrow::Cow;
use std::cmp::Ordering;

/// In lowest terms, with a positive denominator.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Fraction<'m> {
    pub(super) numerator: Integer<'m>,
    pub(super) denominator: Integer<'m>,
}

/// The numerator and denominator of an exact rational number.
#[inline]
pub(crate) fn parts(word: Word) -> (Word, Word) {
    word.as_object(ObjectKind::Ratio)
        .map_or((word, Word::fixnum(1)), |ratio| (ratio.get(0), ratio.get(1)))
}

impl<'m> Fraction<'m> {
    #[inline(never)]
    pub(super) fn view(machine: &'m Machine, word: Word) -> Option<Self> {
        let (numerator, denominator) = parts(word);
        let numerator = integer::view(machine, numerator)?;
        Some(Self { numerator, denominator: integer::view(machine, denominator)? })
    }

    pub(super) fn borrowed(integer: &'m IBig) -> Self {
        Self { numerator: Cow::Borrowed(integer), denominator: Cow::Owned(IBig::ONE) }
    }

    pub(super) fn whole(integer: IBig) -> Self {
        Self::coprime(integer, IBig::ONE)
    }

    /// The two must have no common factor, and the denominator must not be zero.
    #[inline(never)]
    pub(super) fn coprime(numerator: IBig, denominator: IBig) -> Self {
        let sign = denominator.sign();
        Self {
            numerator: Cow::Owned(numerator * sign),
            denominator: Cow::Owned(denominator * sign),
        }
    }

    /// The denominator must not be zero.
    pub(super) fn reduced(
        machine: &Machine,
        numerator: &IBig,
        denominator: &IBig,
    ) -> Outcome<Self> {
        let (numerator, denominator, _) = cancel(machine, numerator, denominator)?;
        Ok(Self::coprime(numerator, denominator))
    }

    #[inline(never)]
    pub(super) fn store(self, machine: &Machine) -> Word {
        let numerator = integer::store(machine, self.numerator.into_owned());
        if self.denominator.is_one() {
            return numerator;
        }
        let denominator = integer::store(machine, self.denominator.into_owned());
        machine.object(ObjectKind::Ratio, &[numerator, denominator]).word()
    }

    /// A divisor must not be zero.
    pub(super) fn apply(
        &self,
        machine: &Machine,
        operator: Operator,
        other: &Self,
    ) -> Outcome<Self> {
        match operator {
            Operator::Add => self.combine(machine, other, big::sum),
            Operator::Subtract => self.combine(machine, other, big::difference),
            Operator::Multiply => self.scale(machine, &other.numerator, &other.denominator),
            Operator::Divide => self.scale(machine, &other.denominator, &other.numerator),
        }
    }

    /// Adds or subtracts. Only what the denominators share can cancel afterwards.
    fn combine(
        &self,
        machine: &Machine,
        other: &Self,
        operation: fn(&IBig, &IBig) -> IBig,
    ) -> Outcome<Self> {
        let (own, others, shared) = cancel(machine, &self.denominator, &other.denominator)?;
        let total = operation(
            &big::multiply(machine, &self.numerator, &others)?,
            &big::multiply(machine, &other.numerator, &own)?,
        );
        let (numerator, shared, _) = cancel(machine, &total, &shared)?;
        let denominator = big::multiply(machine, &big::multiply(machine, &own, &shared)?, &others)?;
        Ok(Self::coprime(numerator, denominator))
    }

    fn scale(&self, machine: &Machine, up: &IBig, down: &IBig) -> Outcome<Self> {
        let (numerator, down, _) = cancel(machine, &self.numerator, down)?;
        let (up, denominator, _) = cancel(machine, up, &self.denominator)?;
        let numerator = big::multiply(machine, &numerator, &up)?;
        Ok(Self::coprime(numerator, big::multiply(machine, &denominator, &down)?))
    }

    pub(super) fn compare(&self, machine: &Machine, other: &Self) -> Outcome<Ordering> {
        if self.denominator == other.denominator {
            return Ok(self.numerator.cmp(&other.numerator));
        }
        let left = big::multiply(machine, &self.numerator, &other.denominator)?;
        Ok(left.cmp(&big::multiply(machine, &other.numerator, &self.denominator)?))
    }
}

/// Both divided by their greatest common divisor, and that divisor. One must not be zero.
fn cancel(machine: &Machine, left: &IBig, right: &IBig) -> Outcome<(IBig, IBig, IBig)> {
    let coprime = left.is_one() || right.is_one();
    let shared = if coprime { IBig::ONE } else { gcd(machine, left, right)? };
    Ok((big::quotient(machine, left, &shared)?, big::quotient(machine, right, &shared)?, shared))
}
