//! Powers and roots, which are exact where they can be.

use super::division::Division;
use super::exactness::scale;
use super::fraction::{self, Fraction};
use super::logarithms::{exp, ln, ln_near_one};
use super::plane::Point;
use super::rounding::Rounding;
use super::wide::{Wide, WidePoint, is_beyond_floats};
use super::{add, big, complex, divide, integer, multiply, nearest_f64, negate, sign, subtract};
use super::{is_exact_integer, is_exact_rational, is_inexact, is_number, is_real, not_a_number};
use crate::primitives::limited::paced;
use crate::{Machine, ObjectKind, Outcome, Word};
use dashu_int::IBig;
use dashu_int::ops::{Abs, BitTest};
use std::cmp::Ordering;
use std::f64::consts::PI;

const ONE: Word = Word::fixnum(1);
const TWO: Word = Word::fixnum(2);

/// The root of an exact integer that is not negative, rounded down, and what is left over.
pub(crate) fn integer_sqrt(machine: &Machine, word: Word) -> Outcome<[Word; 2]> {
    if let Some(small @ 0..) = word.as_fixnum() {
        return Ok([small.isqrt(), small - small.isqrt().pow(2)].map(Word::fixnum));
    }
    let natural = integer::view(machine, word).filter(|integer| !big::is_negative(integer));
    let natural =
        natural.ok_or_else(|| machine.wrong_type("an exact integer that is not negative", word))?;
    let (root, rest) = big::square_root(machine, &natural)?;
    Ok([root, rest].map(|part| integer::store(machine, part)))
}

/// The root with a positive real part, or else with an imaginary part that is not negative.
pub(crate) fn sqrt(machine: &Machine, number: Word) -> Outcome {
    if is_real(number) {
        if nearest_f64(machine, fraction::parts(number).0)? < 0.0 {
            return complex::rectangular(
                machine,
                Word::ZERO,
                sqrt(machine, negate(machine, number)?)?,
            );
        } else if let Some(root) = exact_root(machine, number, 2)? {
            return Ok(root);
        }
        if is_beyond_floats(machine, number) {
            return Ok(machine.float(Wide::of(machine, number)?.sqrt().over(0)));
        }
        return Ok(machine.float(nearest_f64(machine, number)?.sqrt()));
    }
    let point = complex::to_point(machine, number)?;
    if !is_inexact(number)
        && let Some(magnitude) = exact_root(machine, complex::norm(machine, number)?, 2)?
        && let (x, y) = complex::parts(number)
        && let Some(real) =
            exact_root(machine, divide(machine, add(machine, magnitude, x)?, TWO)?, 2)?
    {
        return complex::rectangular(machine, real, divide(machine, y, add(machine, real, real)?)?);
    }
    if !complex::fits_floats(machine, number) {
        return Ok(complex::store(machine, WidePoint::of(machine, number)?.sqrt()));
    }
    let root = point.sqrt();
    Ok(complex::store(machine, if root.x == 0.0 { Point::new(0.0, root.y.abs()) } else { root }))
}

/// The root of an exact rational number that is not negative, if that is rational too.
fn exact_root(machine: &Machine, number: Word, degree: usize) -> Outcome<Option<Word>> {
    if let (Some(small @ 0..), 2) = (number.as_fixnum(), degree) {
        return Ok((small.isqrt().pow(2) == small).then(|| Word::fixnum(small.isqrt())));
    }
    let Some(Fraction { numerator, denominator }) = Fraction::view(machine, number) else {
        return Ok(None);
    };
    let root = |natural: &IBig| -> Outcome<Option<IBig>> {
        let root = big::root(machine, natural, degree)?;
        Ok((big::power(machine, &root, degree)? == *natural).then_some(root))
    };
    let Some(numerator) = root(&numerator)? else { return Ok(None) };
    Ok(root(&denominator)?.map(|root| Fraction::coprime(numerator, root).store(machine)))
}

pub(crate) fn expt(machine: &Machine, base: Word, exponent: Word) -> Outcome {
    if let (Some(base), Some(exponent)) = (base.as_fixnum(), exponent.as_fixnum())
        && let Some(power) = u32::try_from(exponent).ok().and_then(|times| base.checked_pow(times))
    {
        return Ok(super::from_i64(machine, power));
    }
    if let Some(stranger) = [base, exponent].into_iter().find(|&word| !is_number(word)) {
        return Err(not_a_number(machine, stranger));
    }
    if is_exact_integer(exponent) {
        return integer_power(machine, base, &*integer::expect(machine, exponent)?);
    }
    if exponent.is(ObjectKind::Ratio) && !is_inexact(base) {
        let (times, degree) = fraction::parts(exponent);
        let root = match degree.as_fixnum() {
            Some(2) => Some(sqrt(machine, base)?).filter(|&root| !is_inexact(root)),
            // Past the size of any number, all degrees are alike: only zero and one have a root.
            degree => {
                let degree = degree.and_then(|small| usize::try_from(small).ok());
                exact_root(machine, base, degree.unwrap_or(usize::MAX))?
            }
        };
        if let Some(root) = root {
            return expt(machine, root, times);
        }
    }
    inexact_power(machine, base, exponent)
}

fn inexact_power(machine: &Machine, base: Word, exponent: Word) -> Outcome {
    if is_real(base) && is_real(exponent) {
        return real_power(machine, base, exponent);
    }
    if super::equal(machine, base, Word::ZERO)? {
        return match sign(machine, complex::parts(exponent).0)? {
            _ if super::equal(machine, exponent, Word::ZERO)? => Ok(machine.float(1.0)),
            Some(Ordering::Greater) if is_inexact(exponent) => Ok(machine.float(0.0)),
            Some(Ordering::Greater) => Ok(base),
            _ => Err(machine.fail("zero has no power with the exponent", &[exponent])),
        };
    }
    exp(machine, multiply(machine, ln(machine, base)?, exponent)?)
}

/// The exponent is a float or a ratio.
fn real_power(machine: &Machine, base: Word, exponent: Word) -> Outcome {
    if sign(machine, base)? != Some(Ordering::Less) {
        return Ok(machine.float(power_of_size(machine, base, exponent)?));
    }
    let size = power_of_size(machine, negate(machine, base)?, exponent)?;
    let half_turns = match exponent.as_float() {
        Some(times) if !times.is_finite() => return Ok(machine.float(size)),
        Some(times) if times.fract() == 0.0 => {
            return Ok(machine.float(if times % 2.0 == 0.0 { size } else { -size }));
        }
        Some(times) => times % 2.0,
        None => {
            let (above, below) = fraction::parts(exponent);
            let rest = Division::Truncate.remainder(machine, above, add(machine, below, below)?)?;
            nearest_f64(machine, divide(machine, rest, below)?)?
        }
    };
    Ok(complex::store(machine, Point::polar(size, PI * half_turns)))
}

/// The base is not negative.
fn power_of_size(machine: &Machine, base: Word, exponent: Word) -> Outcome<f64> {
    let mut times = nearest_f64(machine, exponent)?;
    if times == 0.0 && exponent.is(ObjectKind::Ratio) {
        // It is no zero, which matters to a base of zero or infinity.
        times = f64::MIN_POSITIVE.copysign(times);
    }
    if let Some(logarithm) = ln_near_one(machine, base)? {
        return Ok(nearest_f64(machine, multiply(machine, logarithm, exponent)?)?.exp());
    }
    // From the second power on, such a base gives what its float does: a zero or an infinity.
    if !is_beyond_floats(machine, base) || times.abs() >= 2.0 || times.is_nan() {
        return Ok(nearest_f64(machine, base)?.powf(times));
    }
    let Wide { digits, exponent: twos } = Wide::of(machine, base)?;
    let twos = multiply(machine, Word::fixnum(twos), super::to_exact(machine, exponent)?)?;
    let whole = Rounding::Floor.apply(machine, twos)?;
    let rest = nearest_f64(machine, subtract(machine, twos, whole)?)?;
    Ok(scale(digits.powf(times) * rest.exp2(), nearest_f64(machine, whole)? as i64))
}

fn integer_power(machine: &Machine, base: Word, exponent: &IBig) -> Outcome {
    if let Some(float) = base.as_float() {
        // A large exponent loses its parity as a float.
        let size = float.abs().powf(Fraction::borrowed(exponent).to_float());
        return Ok(machine.float(if exponent.bit(0) { size.copysign(float) } else { size }));
    }
    big::reserve_copies(machine, big::bits(exponent), 1)?;
    if big::is_negative(exponent) {
        return integer_power(machine, divide(machine, ONE, base)?, &exponent.abs());
    }
    if let Some(point) = complex::as_point(base).filter(|_| !exponent.is_zero()) {
        let positions = (0..big::bits(exponent) - 1).rev();
        let step = |power: Point, position| {
            if exponent.bit(position) { power * power * point } else { power * power }
        };
        let power = paced(machine, positions, |positions| positions.fold(point, step))?;
        return Ok(complex::store(machine, power));
    }
    // Past this only zero and the units have a power that fits in memory. Theirs repeat in fours.
    let times = usize::try_from(exponent).unwrap_or_else(|_| {
        (usize::MAX - 3) | usize::from(exponent.bit(1)) << 1 | usize::from(exponent.bit(0))
    });
    if is_exact_rational(base) {
        let exact = super::arithmetic::exact_value(machine, base)?;
        let numerator = big::power(machine, &exact.numerator, times)?;
        let denominator = big::power(machine, &exact.denominator, times)?;
        return Ok(Fraction::coprime(numerator, denominator).store(machine));
    }
    complex_power(machine, base, times)
}

fn complex_power(machine: &Machine, base: Word, times: usize) -> Outcome {
    if times == 0 {
        return Ok(if is_inexact(base) { machine.float(1.0) } else { ONE });
    }
    let (real, imaginary) = complex::parts(base);
    let is_unit = real == Word::ZERO && matches!(imaginary.as_fixnum(), Some(1 | -1));
    if !is_unit {
        let parts = [real, imaginary].into_iter().filter_map(|part| Fraction::view(machine, part));
        let bits: usize =
            parts.map(|part| big::bits(&part.numerator).max(big::bits(&part.denominator))).sum();
        big::reserve(machine, bits.saturating_mul(times))?;
    }
    (0..times.ilog2() as usize).rev().try_fold(base, |power, position| {
        let square = multiply(machine, power, power)?;
        if times.bit(position) { multiply(machine, square, base) } else { Ok(square) }
    })
}
