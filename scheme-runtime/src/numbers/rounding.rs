//! Rounding real numbers to integers, and to simple ratios.

use super::arithmetic::exact_value;
use super::fraction::Fraction;
use super::small_ratio::SmallRatio;
use super::{Operator, big, integer, is_exact_integer, is_inexact, is_real, not_a_real};
use crate::{Machine, Outcome, Word};
use dashu_int::IBig;
use dashu_int::ops::{Abs, BitTest};
use std::cmp::Ordering;

#[derive(Clone, Copy)]
pub(crate) enum Rounding {
    Floor,
    Ceiling,
    Truncate,
    /// With ties to even.
    Nearest,
}

impl Rounding {
    #[inline(always)]
    pub(crate) fn apply(self, machine: &Machine, real: Word) -> Outcome {
        let Some(float) = real.as_float() else {
            return if is_exact_integer(real) { Ok(real) } else { self.ratio(machine, real) };
        };
        Ok(machine.float(match self {
            Self::Floor => float.floor(),
            Self::Ceiling => float.ceil(),
            Self::Truncate => float.trunc(),
            Self::Nearest => float.round_ties_even(),
        }))
    }

    #[inline(never)]
    fn ratio(self, machine: &Machine, ratio: Word) -> Outcome {
        let Some(SmallRatio { numerator, denominator }) = SmallRatio::of(ratio) else {
            return self.large_ratio(machine, ratio);
        };
        let (floor, rest) = (numerator.div_euclid(denominator), numerator.rem_euclid(denominator));
        let goes_up = self.goes_up(floor < 0, floor & 1 == 1, (2 * rest).cmp(&denominator));
        Ok(Word::fixnum(floor + i64::from(goes_up)))
    }

    #[inline(never)]
    fn large_ratio(self, machine: &Machine, ratio: Word) -> Outcome {
        let Fraction { numerator, denominator } =
            Fraction::view(machine, ratio).ok_or_else(|| not_a_real(machine, ratio))?;
        let (floor, rest) = big::floor_divide(machine, &numerator, &denominator)?;
        let beside_half = (&rest << 1).cmp(&denominator);
        let goes_up = self.goes_up(big::is_negative(&floor), floor.bit(0), beside_half);
        Ok(integer::store(machine, big::sum(&floor, &goes_up.into())))
    }

    /// Whether a ratio is rounded to one above its floor, given that floor and what is left over.
    #[inline(always)]
    fn goes_up(self, is_negative: bool, is_odd: bool, beside_half: Ordering) -> bool {
        match self {
            Self::Floor => false,
            Self::Ceiling => true,
            Self::Truncate => is_negative,
            Self::Nearest => beside_half.is_gt() || beside_half.is_eq() && is_odd,
        }
    }
}

/// The simplest rational number within `tolerance` of `target`.
pub(crate) fn rationalize(machine: &Machine, target: Word, tolerance: Word) -> Outcome {
    if let Some(stranger) = [target, tolerance].into_iter().find(|&word| !is_real(word)) {
        return Err(not_a_real(machine, stranger));
    }
    let [middle, width] = [target, tolerance].map(|word| word.as_float().unwrap_or(0.0));
    if !(middle.is_finite() && width.is_finite()) {
        // An infinite tolerance takes in zero, but says nothing about an infinite target.
        return Ok(machine.float(middle / (width.abs() + 1.0)));
    }
    let (middle, width) = (exact_value(machine, target)?, exact_value(machine, tolerance)?);
    let size =
        |of: &Fraction<'_>| Fraction::coprime((&*of.numerator).abs(), (*of.denominator).clone());
    let low = size(&middle).apply(machine, Operator::Subtract, &size(&width))?;
    let high = size(&middle).apply(machine, Operator::Add, &size(&width))?;
    let (numerator, denominator) = if *low.numerator > IBig::ZERO {
        simplest(machine, low, high)?
    } else {
        (IBig::ZERO, IBig::ONE)
    };
    let result = Fraction::coprime(numerator * middle.numerator.sign(), denominator);
    let inexact = is_inexact(target) || is_inexact(tolerance);
    Ok(if inexact { machine.float(result.to_float()) } else { result.store(machine) })
}

/// Follows the continued fractions of two positive bounds until an integer lies between them.
fn simplest(machine: &Machine, low: Fraction<'_>, high: Fraction<'_>) -> Outcome<(IBig, IBig)> {
    let owned =
        |bound: Fraction<'_>| (bound.numerator.into_owned(), bound.denominator.into_owned());
    let (mut low, mut high) = (owned(low), owned(high));
    let (mut before, mut last) = ((IBig::ZERO, IBig::ONE), (IBig::ONE, IBig::ZERO));
    loop {
        let (whole, low_rest) = big::divide(machine, &low.0, &low.1)?;
        let (high_whole, high_rest) = big::divide(machine, &high.0, &high.1)?;
        let steps_up = !low_rest.is_zero() && whole < high_whole;
        let term = big::sum(&whole, &steps_up.into());
        let extend = |last, before| Ok(big::sum(&big::multiply(machine, &term, last)?, before));
        let next = (extend(&last.0, &before.0)?, extend(&last.1, &before.1)?);
        if steps_up || low_rest.is_zero() {
            return Ok(next);
        }
        (before, last) = (last, next);
        (low, high) = ((high.1, high_rest), (low.1, low_rest));
    }
}
