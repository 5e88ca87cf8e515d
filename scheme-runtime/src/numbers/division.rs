//! Division of integers, exact or not, with a remainder.

use super::integer::{self, Integer};
use super::{big, division_by_zero, from_i64, is_inexact, is_integer, to_exact, to_inexact};
use crate::objects::Long;
use crate::{Machine, Outcome, Word};
use dashu_int::IBig;

/// Which way a quotient is rounded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Division {
    Floor,
    Truncate,
}

#[derive(Clone, Copy)]
enum Part {
    Quotient,
    Remainder,
    Both,
}

impl Division {
    #[inline(always)]
    pub(crate) fn quotient(self, machine: &Machine, dividend: Word, divisor: Word) -> Outcome {
        match self.small(dividend, divisor) {
            Some((quotient, _)) => Ok(from_i64(machine, quotient)),
            None => self.long(machine, dividend, divisor, Part::Quotient),
        }
    }

    #[inline(always)]
    pub(crate) fn remainder(self, machine: &Machine, dividend: Word, divisor: Word) -> Outcome {
        match self.small(dividend, divisor) {
            Some((_, remainder)) => Ok(Word::fixnum(remainder)),
            None => self.long(machine, dividend, divisor, Part::Remainder),
        }
    }

    /// The quotient and the remainder, as two values.
    #[inline(always)]
    pub(crate) fn both(self, machine: &Machine, dividend: Word, divisor: Word) -> Outcome {
        match self.small(dividend, divisor) {
            Some((quotient, remainder)) => {
                Ok(machine.values(&[from_i64(machine, quotient), Word::fixnum(remainder)]))
            }
            None => self.long(machine, dividend, divisor, Part::Both),
        }
    }

    #[inline(always)]
    fn small(self, dividend: Word, divisor: Word) -> Option<(i64, i64)> {
        let (dividend, divisor) = (dividend.as_fixnum()?, divisor.as_fixnum()?);
        let (quotient, remainder) = (dividend.checked_div(divisor)?, dividend % divisor);
        let is_above = self == Self::Floor && remainder != 0 && (remainder ^ divisor) < 0;
        Some(if is_above { (quotient - 1, remainder + divisor) } else { (quotient, remainder) })
    }

    #[inline(never)]
    fn long(self, machine: &Machine, dividend: Word, divisor: Word, part: Part) -> Outcome {
        let divide = |(above, below): (Long, Long)| above.divide(below, self == Self::Floor);
        let Some((quotient, remainder)) = Long::both(dividend, divisor).and_then(divide) else {
            return self.large(machine, dividend, divisor, part);
        };
        Ok(match part {
            Part::Quotient => quotient.store(machine),
            Part::Remainder => remainder.store(machine),
            Part::Both => machine.values(&[quotient.store(machine), remainder.store(machine)]),
        })
    }

    #[inline(never)]
    fn large(self, machine: &Machine, dividend: Word, divisor: Word, part: Part) -> Outcome {
        let (above, below) = (integer_value(machine, dividend)?, integer_value(machine, divisor)?);
        if below.is_zero() {
            return Err(division_by_zero(machine, dividend));
        }
        let (quotient, remainder) = match self {
            Self::Floor => big::floor_divide(machine, &above, &below)?,
            Self::Truncate => big::divide(machine, &above, &below)?,
        };
        let store = |result| store_like(machine, result, &[dividend, divisor]);
        match part {
            Part::Quotient => store(quotient),
            Part::Remainder => store(remainder),
            Part::Both => Ok(machine.values(&[store(quotient)?, store(remainder)?])),
        }
    }
}

/// The value of an integer, exact or not.
pub(crate) fn integer_value(machine: &Machine, word: Word) -> Outcome<Integer<'_>> {
    match integer::view(machine, word) {
        Some(exact) => Ok(exact),
        None if is_integer(word) => integer::expect(machine, to_exact(machine, word)?),
        None => Err(machine.wrong_type("an integer", word)),
    }
}

/// The result of an operation, which is inexact if any of its operands is.
pub(crate) fn store_like(machine: &Machine, result: IBig, operands: &[Word]) -> Outcome {
    let exact = integer::store(machine, result);
    if operands.iter().copied().any(is_inexact) { to_inexact(machine, exact) } else { Ok(exact) }
}
