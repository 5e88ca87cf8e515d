//! Exact angles that are too large for a float, brought back to within a turn.

use super::arithmetic::exact_value;
use super::fraction::Fraction;
use super::{big, nearest_f64};
use crate::{Machine, Outcome, Word};
use dashu_int::IBig;

/// The bits after the point that the remainder gets right, with room for rounding errors.
const GUARD_BITS: usize = 192;

/// A float with the same sine and cosine as this real number.
#[inline]
pub(crate) fn as_angle(machine: &Machine, real: Word) -> Outcome<f64> {
    let float = nearest_f64(machine, real)?;
    if float.is_infinite() && real.as_float().is_none() { reduce(machine, real) } else { Ok(float) }
}

#[cold]
fn reduce(machine: &Machine, exact: Word) -> Outcome<f64> {
    let Fraction { numerator, denominator } = exact_value(machine, exact)?;
    let places = big::bits(&numerator) - big::bits(&denominator) + GUARD_BITS;
    let angle =
        big::quotient(machine, &big::shift_left(machine, &numerator, places)?, &denominator)?;
    let half_turn = pi(machine, places)?;
    let rest = big::floor_divide(machine, &big::sum(&angle, &half_turn), &(&half_turn << 1))?.1;
    Ok(Fraction::whole(big::difference(&rest, &half_turn)).to_scaled_float(places as i64))
}

/// π times two to the `places`, by the iteration of Gauss and Legendre.
fn pi(machine: &Machine, places: usize) -> Outcome<IBig> {
    let square = |integer: &IBig| big::multiply(machine, integer, integer);
    let mut mean = big::shift_left(machine, &IBig::ONE, places)?;
    let mut geometric = big::root(machine, &(&square(&mean)? >> 1), 2)?;
    let mut divisor = &mean >> 2;
    // Each round doubles the bits that are right.
    for round in 0..places.ilog2() as usize {
        let next = &big::sum(&mean, &geometric) >> 1;
        geometric = big::root(machine, &big::multiply(machine, &mean, &geometric)?, 2)?;
        let correction = &square(&big::difference(&mean, &next))? >> (places - round);
        (mean, divisor) = (next, big::difference(&divisor, &correction));
    }
    big::quotient(machine, &square(&big::sum(&mean, &geometric))?, &(&divisor << 2))
}
