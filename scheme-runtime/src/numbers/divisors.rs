//! Greatest common divisors and least common multiples of big integers.
//!
//! The library's method is quadratic and can't be stopped, so giant operands are first shrunk:
//! the steps of Euclid's algorithm on their leading bits, gathered in a matrix, shrink the whole
//! numbers just as much. Any such matrix keeps the common divisors, so a step too many is harmless.

use super::big::{self, STEP_BITS, bits};
use crate::{Machine, Outcome};
use dashu_int::IBig;
use dashu_int::ops::{Abs, Gcd};

pub(crate) fn gcd(machine: &Machine, left: &IBig, right: &IBig) -> Outcome<IBig> {
    if left.is_zero() || right.is_zero() {
        big::reserve_copies(machine, bits(left) + bits(right), 1)?;
        return Ok(big::sum(left, right).abs());
    }
    let (short, long) = (bits(left).min(bits(right)), bits(left).max(bits(right)));
    big::reserve(machine, long)?;
    if long <= STEP_BITS / 16 || big::is_linear_step(long, short) {
        return Ok(left.gcd(right).into());
    }
    let [[larger, ..], [smaller, ..]] = halve(machine, left.abs(), right.abs())?;
    if smaller.is_zero() {
        return Ok(larger);
    }
    gcd(machine, &smaller, &big::divide(machine, &larger, &smaller)?.1)
}

pub(crate) fn lcm(machine: &Machine, left: &IBig, right: &IBig) -> Outcome<IBig> {
    if left.is_zero() {
        return Ok(IBig::ZERO);
    }
    let extra = big::quotient(machine, right, &gcd(machine, left, right)?)?;
    Ok(big::multiply(machine, left, &extra)?.abs())
}

/// A number, and the multiples of the two original numbers that add up to it.
type Row = [IBig; 3];

/// Runs Euclid's algorithm until the smaller number has half the bits that the larger had.
fn halve(machine: &Machine, left: IBig, right: IBig) -> Outcome<[Row; 2]> {
    let target = bits(&left).max(bits(&right)) / 2;
    let mut rows = ordered([left, IBig::ONE, IBig::ZERO], [right, IBig::ZERO, IBig::ONE]);
    while bits(&rows[1][0]) > target {
        let [[larger, ..], [smaller, ..]] = &rows;
        let leading = target.min(2 * (bits(larger) - target));
        if leading >= 64 && bits(larger) - bits(smaller) < leading / 4 {
            let dropped = bits(larger) - leading;
            let [[_, a, b], [_, c, d]] = halve(machine, larger >> dropped, smaller >> dropped)?;
            rows = ordered(combine(machine, &rows, &a, &b)?, combine(machine, &rows, &c, &d)?);
        } else {
            let times = -big::quotient(machine, larger, smaller)?;
            let remainder = combine(machine, &rows, &IBig::ONE, &times)?;
            let [_, divisor] = rows;
            rows = [divisor, remainder];
        }
    }
    Ok(rows)
}

fn ordered(first: Row, second: Row) -> [Row; 2] {
    if first[0] < second[0] { [second, first] } else { [first, second] }
}

/// The sum of these multiples of the rows, negated if its number is negative.
fn combine(machine: &Machine, rows: &[Row; 2], first: &IBig, second: &IBig) -> Outcome<Row> {
    let mut row = Row::default();
    for (column, item) in row.iter_mut().enumerate() {
        let upper = big::multiply(machine, &rows[0][column], first)?;
        *item = big::sum(&upper, &big::multiply(machine, &rows[1][column], second)?);
    }
    Ok(if big::is_negative(&row[0]) { row.map(|item| -item) } else { row })
}
