//! Arithmetic and comparison.

use super::Number;
use crate::native::{fixnum_add, fixnum_multiply, fixnum_subtract};
use crate::numbers::{self, Operator};
use crate::{Machine, Outcome, Word};
use std::cmp::Ordering;

#[inline(always)]
pub fn add(machine: &Machine, terms: &[Word]) -> Outcome {
    match *terms {
        [left, right] if let Some(sum) = fixnum_add(left, right) => Ok(sum),
        [left, right] => numbers::add(machine, left, right),
        [first, ref rest @ ..] => numbers::fold(machine, Operator::Add, first, rest),
        [] => Ok(Word::ZERO),
    }
}

#[inline(always)]
pub fn multiply(machine: &Machine, factors: &[Word]) -> Outcome {
    match *factors {
        [left, right] if let Some(product) = fixnum_multiply(left, right) => Ok(product),
        [left, right] => numbers::multiply(machine, left, right),
        [first, ref rest @ ..] => numbers::fold(machine, Operator::Multiply, first, rest),
        [] => Ok(Word::fixnum(1)),
    }
}

#[inline(always)]
pub fn subtract(machine: &Machine, first: Word, rest: &[Word]) -> Outcome {
    match *rest {
        [second] if let Some(difference) = fixnum_subtract(first, second) => Ok(difference),
        [second] => numbers::subtract(machine, first, second),
        [] => numbers::negate(machine, first),
        _ => numbers::fold(machine, Operator::Subtract, first, rest),
    }
}

pub fn divide(machine: &Machine, first: Word, rest: &[Word]) -> Outcome {
    match *rest {
        [second] => numbers::divide(machine, first, second),
        [] => numbers::divide(machine, Word::fixnum(1), first),
        _ => numbers::fold(machine, Operator::Divide, first, rest),
    }
}

pub fn square(machine: &Machine, number: Word) -> Outcome {
    numbers::multiply(machine, number, number)
}

#[inline(always)]
pub fn abs(machine: &Machine, real: Word) -> Outcome {
    if let Some(size) = real.as_fixnum().and_then(|small| Word::try_fixnum(small.abs())) {
        return Ok(size);
    }
    match real.as_float() {
        Some(float) => Ok(machine.float(float.abs())),
        None if numbers::sign(machine, real)? == Some(Ordering::Less) => {
            numbers::negate(machine, real)
        }
        None => Ok(real),
    }
}

#[inline(always)]
fn order_of_two_fixnums(first: Word, rest: &[Word]) -> Option<Ordering> {
    let [second] = rest else { return None };
    Some(first.as_fixnum()?.cmp(&second.as_fixnum()?))
}

/// Whether each number and the next are related. All are checked, even after a pair that is not.
#[cfg_attr(not(debug_assertions), inline(always))]
fn chain(
    machine: &Machine,
    first: Word,
    rest: &[Word],
    test: fn(Ordering) -> bool,
    related: impl Fn(Word, Word) -> Outcome<bool>,
) -> Outcome<bool> {
    if let Some(order) = order_of_two_fixnums(first, rest) {
        return Ok(test(order));
    }
    if rest.is_empty() {
        return related(first, first).map(|_| true);
    }
    let (mut previous, mut holds) = (first, true);
    for &next in rest {
        // Compiled code compares floats in line, so only a bignum counts as work.
        machine.check_limits_after(0)?;
        holds &= related(previous, next)?;
        previous = next;
    }
    Ok(holds)
}

#[inline(always)]
pub fn numbers_equal(machine: &Machine, first: Word, rest: &[Word]) -> Outcome<bool> {
    chain(machine, first, rest, Ordering::is_eq, |left, right| numbers::equal(machine, left, right))
}

macro_rules! orders {
    ($($name:ident $test:ident;)*) => {$(
        #[inline(always)]
        pub fn $name(machine: &Machine, first: Word, rest: &[Word]) -> Outcome<bool> {
            chain(machine, first, rest, Ordering::$test, |left, right| {
                Ok(numbers::compare(machine, left, right)?.is_some_and(Ordering::$test))
            })
        }
    )*};
}

orders! {
    increasing is_lt;
    decreasing is_gt;
    non_decreasing is_le;
    non_increasing is_ge;
}

/// Inexact if any of the numbers is, and a NaN if any is.
fn extreme(machine: &Machine, first: Word, rest: &[Word], beaten: Ordering) -> Outcome {
    if let Some(order) = order_of_two_fixnums(first, rest) {
        return Ok(if order == beaten { rest[0] } else { first });
    }
    if !numbers::is_real(first) {
        return Err(numbers::not_a_real(machine, first));
    }
    let (mut best, mut inexact) = (first, numbers::is_inexact(first));
    for &next in rest {
        machine.check_limits_after(0)?;
        match numbers::compare(machine, best, next)? {
            Some(order) if order == beaten => best = next,
            Some(_) => {}
            None => best = machine.float(f64::NAN),
        }
        inexact |= numbers::is_inexact(next);
    }
    if inexact { numbers::to_inexact(machine, best) } else { Ok(best) }
}

pub fn max(machine: &Machine, first: Word, rest: &[Word]) -> Outcome {
    extreme(machine, first, rest, Ordering::Less)
}

pub fn min(machine: &Machine, first: Word, rest: &[Word]) -> Outcome {
    extreme(machine, first, rest, Ordering::Greater)
}

pub fn magnitude(machine: &Machine, Number(number): Number) -> Outcome {
    if numbers::is_real(number) {
        abs(machine, number)
    } else if numbers::is_inexact(number) {
        Ok(machine.float(numbers::complex::to_point(machine, number)?.magnitude()))
    } else {
        numbers::powers::sqrt(machine, numbers::complex::norm(machine, number)?)
    }
}
