//! Conversions between exact numbers and floats.

use super::big::{self, bits};
use super::fraction::Fraction;
use super::{complex, is_exact_rational, not_a_number, not_a_real};
use crate::{Machine, ObjectKind, Outcome, Word};
use dashu_int::IBig;
use dashu_int::ops::{Abs, DivRem};

/// The exponent of the least float, which is the unit of all subnormal ones.
const LEAST_EXPONENT: i64 = -1074;

/// The float nearest to a real number.
#[inline]
pub fn nearest_f64(machine: &Machine, real: Word) -> Outcome<f64> {
    #[inline(never)]
    fn large(machine: &Machine, real: Word) -> Outcome<f64> {
        Ok(Fraction::view(machine, real).ok_or_else(|| not_a_real(machine, real))?.to_float())
    }
    match real.as_fixnum() {
        Some(small) => Ok(small as f64),
        None => real.as_float().map_or_else(|| large(machine, real), Ok),
    }
}

/// The value of a float, or of an exact number that a float holds without loss.
pub fn to_f64(machine: &Machine, word: Word) -> Option<f64> {
    word.as_float().or_else(|| {
        let exact = Fraction::view(machine, word)?;
        let float = exact.to_float();
        (Fraction::from_float(float)? == exact).then_some(float)
    })
}

#[inline]
pub fn to_inexact(machine: &Machine, number: Word) -> Outcome {
    match number.as_fixnum() {
        Some(small) => Ok(machine.float(small as f64)),
        None if number.as_float().is_some() => Ok(number),
        None if is_exact_rational(number) => Ok(machine.float(nearest_f64(machine, number)?)),
        None => Ok(complex::store(machine, complex::to_point(machine, number)?)),
    }
}

pub fn to_exact(machine: &Machine, number: Word) -> Outcome {
    if let Some(float) = number.as_float() {
        if float as i64 as f64 == float
            && let Some(fixnum) = Word::try_fixnum(float as i64)
        {
            return Ok(fixnum);
        }
        let exact = Fraction::from_float(float);
        Ok(exact.ok_or_else(|| machine.wrong_type("a finite number", number))?.store(machine))
    } else if is_exact_rational(number) {
        Ok(number)
    } else if number.is(ObjectKind::Complex) {
        let (real, imaginary) = complex::parts(number);
        complex::rectangular(machine, to_exact(machine, real)?, to_exact(machine, imaginary)?)
    } else {
        Err(not_a_number(machine, number))
    }
}

/// `float` times two to the `exponent`.
pub(super) fn scale(float: f64, exponent: i64) -> f64 {
    let power = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
    let exponent = exponent.clamp(-2000, 2000);
    float * power(exponent / 2) * power(exponent - exponent / 2)
}

impl Fraction<'_> {
    /// `None` unless the float is finite.
    #[inline(never)]
    pub(super) fn from_float(float: f64) -> Option<Self> {
        if float == 0.0 || !float.is_finite() {
            return float.is_finite().then(|| Self::whole(IBig::ZERO));
        }
        let biased = (float.to_bits() >> 52 & 0x7ff) as i64;
        let digits = (float.to_bits() & ((1 << 52) - 1)) as i64 | i64::from(biased != 0) << 52;
        let exponent = LEAST_EXPONENT + (biased - 1).max(0) + i64::from(digits.trailing_zeros());
        let odd = IBig::from((digits >> digits.trailing_zeros()) * float.signum() as i64);
        let (up, down) = (exponent.max(0) as usize, (-exponent).max(0) as usize);
        Some(Self::coprime(&odd << up, &IBig::ONE << down))
    }

    /// The magnitude lies within a factor of two of two to this power.
    pub(super) fn exponent(&self) -> i64 {
        bits(&self.numerator) as i64 - bits(&self.denominator) as i64
    }

    /// The nearest float, with ties to even.
    pub(super) fn to_float(&self) -> f64 {
        self.to_scaled_float(0)
    }

    /// The float nearest to this over two to the power `removed`.
    #[inline(never)]
    pub(super) fn to_scaled_float(&self, removed: i64) -> f64 {
        let sign = if big::is_negative(&self.numerator) { -1.0 } else { 1.0 };
        let exponent = self.exponent() - removed;
        if self.numerator.is_zero() || exponent < LEAST_EXPONENT - 2 {
            return 0.0 * sign;
        }
        if exponent > i64::from(f64::MAX_EXP) {
            return f64::INFINITY * sign;
        }
        // The quotient has 56 or 57 bits. The lowest one also records any remainder. Dropping
        // bits before the division, rather than adding some, keeps giant numbers from being copied.
        let twos = self.denominator.trailing_zeros().unwrap_or(0);
        let shift = 56 - self.exponent() - twos as i64;
        let places = shift.unsigned_abs() as usize;
        let is_cut = shift < 0 && self.numerator.trailing_zeros() < Some(places);
        let dividend =
            if shift < 0 { &*self.numerator >> places } else { &*self.numerator << places };
        // A shift rounds down, which is away from zero for a negative number.
        let dividend = big::sum(&dividend, &(is_cut && sign < 0.0).into()).abs();
        let (quotient, rest) = (&dividend).div_rem(&(&*self.denominator >> twos));
        let is_inexact = is_cut || !rest.is_zero();
        let digits = u64::try_from(&quotient).unwrap_or(u64::MAX) | u64::from(is_inexact);
        let unit = exponent - 56;
        let dropped = (i64::from(digits.ilog2()) - 52).max(LEAST_EXPONENT - unit);
        let rounded = (digits + (1 << (dropped - 1)) - 1 + (digits >> dropped & 1)) >> dropped;
        sign * scale(rounded as f64, unit + dropped)
    }
}
