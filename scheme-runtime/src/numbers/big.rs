//! Arithmetic on big integers that respects the limits of a run.
//!
//! Each function reserves its memory first, which also asks whether time is up. Operands that
//! would keep one call of the library busy for long are split, so that it is asked often.

use crate::machine::Limit;
use crate::primitives::limited::ensure_available;
use crate::{Machine, Outcome};
use dashu_int::ops::{Abs, BitTest, DivRem, SquareRootRem};
use dashu_int::{IBig, Sign, UBig};

/// The size of operands that the library multiplies in well under a tenth of a second.
pub(super) const STEP_BITS: usize = match (cfg!(test), cfg!(debug_assertions)) {
    (true, _) => 1 << 12,
    (false, true) => 1 << 18,
    (false, false) => 1 << 22,
};

/// The size of an operand that takes about as long beside one of two words.
const LINEAR_STEP_BITS: usize = STEP_BITS * 16;

/// No result is larger, so that sizes in bits can be added on 32-bit targets too.
const MOST_BITS: usize = usize::MAX / 4;

/// A result's size, times this, covers the scratch space that it takes to compute.
const SCRATCH_FACTOR: usize = 4;

/// The number of bits in the magnitude.
#[inline]
pub(super) fn bits(integer: &IBig) -> usize {
    let words = integer.as_sign_words().1;
    words.last().map_or(0, |top| size_of_val(words) * 8 - top.leading_zeros() as usize)
}

#[inline]
pub(super) fn is_negative(integer: &IBig) -> bool {
    integer.sign() == Sign::Negative
}

#[inline]
pub(super) fn reserve(machine: &Machine, bits: usize) -> Outcome<()> {
    reserve_copies(machine, bits, SCRATCH_FACTOR)
}

/// The library aborts when it can't allocate, so the system is asked first.
#[inline(never)]
pub(super) fn reserve_copies(machine: &Machine, bits: usize, copies: usize) -> Outcome<()> {
    ensure_available(machine, bits / 8 * copies)?;
    if bits > MOST_BITS { Err(machine.stop(Limit::Memory)) } else { Ok(()) }
}

/// Whether the library is quick on operands, or a quotient and a divisor, of these sizes.
#[inline]
pub(super) fn is_linear_step(long: usize, short: usize) -> bool {
    short <= 128 && long <= LINEAR_STEP_BITS
}

#[inline(never)]
pub(super) fn sum(left: &IBig, right: &IBig) -> IBig {
    left + right
}

#[inline(never)]
pub(super) fn difference(left: &IBig, right: &IBig) -> IBig {
    left - right
}

pub(super) fn shift_left(machine: &Machine, integer: &IBig, count: usize) -> Outcome<IBig> {
    if integer.is_zero() {
        return Ok(IBig::ZERO);
    }
    reserve_copies(machine, bits(integer).saturating_add(count), 1)?;
    Ok(integer << count)
}

/// The parts above and below bit `at`, both with the sign of the whole.
#[inline(never)]
fn split(integer: &IBig, at: usize) -> (IBig, IBig) {
    let (sign, words) = integer.as_sign_words();
    let (low, high) = UBig::from_words(words).split_bits(at);
    (IBig::from_parts(sign, high), IBig::from_parts(sign, low))
}

#[inline(never)]
fn join(high: &IBig, low: &IBig, at: usize) -> IBig {
    sum(&(high << at), low)
}

pub(super) fn multiply(machine: &Machine, left: &IBig, right: &IBig) -> Outcome<IBig> {
    let (long, short) = if bits(left) < bits(right) { (right, left) } else { (left, right) };
    reserve(machine, bits(long) + bits(short))?;
    if bits(long) <= STEP_BITS || bits(short) <= 1 || is_linear_step(bits(long), bits(short)) {
        return Ok(long * short);
    }
    let at = bits(long) / 2;
    let (long_high, long_low) = split(long, at);
    if bits(short) <= at {
        let high = multiply(machine, &long_high, short)?;
        return Ok(join(&high, &multiply(machine, &long_low, short)?, at));
    }
    // Karatsuba's method.
    let (short_high, short_low) = split(short, at);
    let high = multiply(machine, &long_high, &short_high)?;
    let low = multiply(machine, &long_low, &short_low)?;
    let both = multiply(machine, &sum(&long_high, &long_low), &sum(&short_high, &short_low))?;
    let middle = difference(&both, &sum(&high, &low));
    Ok(join(&join(&high, &middle, at), &low, at))
}

/// The quotient, rounded towards zero, and the remainder. The divisor must not be zero.
pub(super) fn divide(machine: &Machine, dividend: &IBig, divisor: &IBig) -> Outcome<(IBig, IBig)> {
    reserve(machine, bits(dividend))?;
    let quotient_bits = bits(dividend).saturating_sub(bits(divisor));
    let short = quotient_bits.min(bits(divisor));
    // A quotient of a few bits can't be split.
    if bits(dividend) <= STEP_BITS || quotient_bits <= 64 || is_linear_step(bits(dividend), short) {
        return Ok(dividend.div_rem(divisor));
    }
    if bits(divisor) <= quotient_bits + 64 {
        let at = quotient_bits / 2;
        let (high, low) = split(dividend, at);
        let (upper, carried) = divide(machine, &high, divisor)?;
        let (lower, remainder) = divide(machine, &join(&carried, &low, at), divisor)?;
        return Ok((join(&upper, &lower, at), remainder));
    }
    // The leading bits alone give the quotient, or one too far from zero.
    let at = bits(divisor) - quotient_bits - 64;
    let estimate = quotient(machine, &split(dividend, at).0, &split(divisor, at).0)?;
    let remainder = difference(dividend, &multiply(machine, &estimate, divisor)?);
    if remainder.is_zero() || remainder.sign() == dividend.sign() {
        return Ok((estimate, remainder));
    }
    let excess = estimate.signum();
    Ok((difference(&estimate, &excess), sum(&remainder, &multiply(machine, &excess, divisor)?)))
}

#[inline(never)]
pub(super) fn quotient(machine: &Machine, dividend: &IBig, divisor: &IBig) -> Outcome<IBig> {
    if divisor.is_one() {
        return reserve_copies(machine, bits(dividend), 1).map(|()| dividend.clone());
    }
    Ok(divide(machine, dividend, divisor)?.0)
}

/// As [`divide`], with the quotient rounded down.
pub(super) fn floor_divide(
    machine: &Machine,
    dividend: &IBig,
    divisor: &IBig,
) -> Outcome<(IBig, IBig)> {
    let (quotient, remainder) = divide(machine, dividend, divisor)?;
    if remainder.is_zero() || remainder.sign() == divisor.sign() {
        return Ok((quotient, remainder));
    }
    Ok((difference(&quotient, &IBig::ONE), sum(&remainder, divisor)))
}

pub(super) fn power(machine: &Machine, base: &IBig, exponent: usize) -> Outcome<IBig> {
    if exponent == 0 {
        return Ok(IBig::ONE);
    }
    let twos = base.trailing_zeros().unwrap_or(0);
    reserve_copies(machine, bits(base) - twos, 2)?;
    let odd = base >> twos;
    if bits(&odd) > 1 {
        reserve(machine, bits(base).saturating_mul(exponent))?;
    }
    let mut result = odd.clone();
    for position in (0..exponent.ilog2() as usize).rev() {
        result = multiply(machine, &result, &result)?;
        if exponent.bit(position) {
            result = multiply(machine, &result, &odd)?;
        }
    }
    shift_left(machine, &result, twos.saturating_mul(exponent))
}

/// The square root of the magnitude, rounded down, and what is left over.
pub(super) fn square_root(machine: &Machine, integer: &IBig) -> Outcome<(IBig, IBig)> {
    let Some(natural) = integer.as_ubig() else { return square_root(machine, &integer.abs()) };
    reserve(machine, bits(integer))?;
    if bits(integer) <= STEP_BITS {
        let (root, rest) = natural.sqrt_rem();
        return Ok((root.into(), rest.into()));
    }
    let root = root(machine, integer, 2)?;
    let rest = difference(integer, &multiply(machine, &root, &root)?);
    Ok((root, rest))
}

/// The root of the magnitude, rounded down. The degree must be two or more.
pub(super) fn root(machine: &Machine, integer: &IBig, degree: usize) -> Outcome<IBig> {
    if is_negative(integer) {
        return root(machine, &integer.abs(), degree);
    }
    reserve(machine, bits(integer))?;
    if degree == 2 && bits(integer) <= STEP_BITS {
        return Ok(square_root(machine, integer)?.0);
    }
    if bits(integer) <= degree {
        return Ok(integer.signum());
    }
    let root_bits = bits(integer).div_ceil(degree);
    if root_bits <= 64 {
        return (0..root_bits).rev().try_fold(IBig::ZERO, |found, position| {
            let trial = join(&IBig::ONE, &found, position);
            Ok(if power(machine, &trial, degree)? <= *integer { trial } else { found })
        });
    }
    // Newton's method, from above, starting with the leading half of the bits right.
    let unknown = root_bits / 2;
    let leading = root(machine, &(integer >> (unknown * degree)), degree)?;
    let mut guess = &sum(&leading, &IBig::ONE) << unknown;
    loop {
        let cofactor = quotient(machine, integer, &power(machine, &guess, degree - 1)?)?;
        if cofactor >= guess {
            return Ok(guess);
        }
        let step = floor_divide(machine, &difference(&cofactor, &guess), &degree.into())?.0;
        guess = sum(&guess, &step);
    }
}
