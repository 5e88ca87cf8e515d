//! The four operations, on any two numbers.

use super::fraction::Fraction;
use super::small_ratio::SmallRatio;
use super::{big, complex, digit_bytes, division_by_zero, from_i64, integer, nearest_f64};
use super::{is_exact_integer, is_exact_rational, is_number, not_a_number};
use crate::objects::Long;
use crate::{Machine, ObjectKind, Outcome, Word};
use std::ops::{Add, Div, Mul, Sub};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Operator {
    #[inline(always)]
    pub(super) fn on<T>(self, left: T, right: T) -> T
    where
        T: Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Div<Output = T>,
    {
        match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
        }
    }

    /// Deals with floats and small integers in place, and passes the rest on.
    #[inline(always)]
    pub(crate) fn apply(self, machine: &Machine, left: Word, right: Word) -> Outcome {
        if let (Some(left), Some(right)) = (left.as_unboxed_float(), right.as_unboxed_float()) {
            return Ok(machine.float(self.on(left, right)));
        }
        if self == Self::Divide
            && let (Some(left), Some(right)) = (left.as_fixnum(), right.as_fixnum())
            && left.checked_rem(right) == Some(0)
        {
            return Ok(from_i64(machine, left / right));
        }
        if let Some(long) = Long::both(left, right).and_then(|(a, b)| a.apply(self, b)) {
            return Ok(long.store(machine));
        }
        if let (Some(left), Some(right)) = (complex::as_point(left), complex::as_point(right)) {
            return Ok(complex::store(machine, self.on(left, right)));
        }
        mixed(machine, self, left, right)
    }
}

#[inline(never)]
pub fn add(machine: &Machine, left: Word, right: Word) -> Outcome {
    Operator::Add.apply(machine, left, right)
}

#[inline(never)]
pub fn subtract(machine: &Machine, left: Word, right: Word) -> Outcome {
    Operator::Subtract.apply(machine, left, right)
}

#[inline(never)]
pub fn multiply(machine: &Machine, left: Word, right: Word) -> Outcome {
    Operator::Multiply.apply(machine, left, right)
}

#[inline(never)]
pub fn divide(machine: &Machine, left: Word, right: Word) -> Outcome {
    Operator::Divide.apply(machine, left, right)
}

#[inline(never)]
pub fn negate(machine: &Machine, number: Word) -> Outcome {
    // Subtracting from zero would lose the sign of a zero.
    multiply(machine, Word::fixnum(-1), number)
}

/// Applies the operator from the left.
#[inline(never)]
pub(crate) fn fold(machine: &Machine, operator: Operator, first: Word, rest: &[Word]) -> Outcome {
    if !is_number(first) {
        return Err(not_a_number(machine, first));
    }
    let (mut total, mut rest) = (first, rest.iter().copied().peekable());
    while let Some(next) = rest.next() {
        total = operator.apply(machine, total, next)?;
        // Nothing is collected during a primitive, so big partial results stay out of the heap.
        if total.is_pointer()
            && digit_bytes(machine, total) > 0
            && rest.len() > 1
            && let Some(mut partial) = Fraction::view(machine, total)
        {
            let is_safe = |&word: &Word| word != Word::ZERO || operator != Operator::Divide;
            while let Some(next) = rest.next_if(|word| is_exact_rational(*word) && is_safe(word)) {
                partial = partial.apply(machine, operator, &exact_value(machine, next)?)?;
            }
            total = partial.store(machine);
        }
    }
    Ok(total)
}

#[inline(never)]
fn mixed(machine: &Machine, operator: Operator, left: Word, right: Word) -> Outcome {
    if operator == Operator::Divide && right == Word::ZERO && is_number(left) {
        return Err(division_by_zero(machine, left));
    }
    if let Some(ratio) = SmallRatio::both(left, right).and_then(|(a, b)| a.apply(operator, b)) {
        return Ok(ratio.store(machine));
    }
    let plain = |word: Word| word.as_fixnum().map(|small| small as f64).or(word.as_float());
    if operator != Operator::Divide && is_exact_integer(left) && is_exact_integer(right) {
        integers(machine, operator, left, right)
    } else if is_exact_rational(left) && is_exact_rational(right) {
        exactly(machine, operator, left, right).map(|result| result.store(machine))
    } else if let (Some(left), Some(right)) = (plain(left), plain(right)) {
        Ok(machine.float(operator.on(left, right)))
    } else if let Some(stranger) = [left, right].into_iter().find(|&word| !is_number(word)) {
        Err(not_a_number(machine, stranger))
    } else if left.is(ObjectKind::Complex) || right.is(ObjectKind::Complex) {
        complex::apply(machine, operator, left, right)
    } else {
        float_and_exact(machine, operator, left, right).map(|float| machine.float(float))
    }
}

#[inline(never)]
fn integers(machine: &Machine, operator: Operator, left: Word, right: Word) -> Outcome {
    let (left, right) = (integer::expect(machine, left)?, integer::expect(machine, right)?);
    let result = if operator == Operator::Multiply {
        big::multiply(machine, &left, &right)?
    } else {
        big::reserve_copies(machine, big::bits(&left).max(big::bits(&right)), 1)?;
        if operator == Operator::Add {
            big::sum(&left, &right)
        } else {
            big::difference(&left, &right)
        }
    };
    Ok(integer::store(machine, result))
}

/// The value of a finite real number.
pub(super) fn exact_value(machine: &Machine, real: Word) -> Outcome<Fraction<'_>> {
    let value = real.as_float().map_or_else(|| Fraction::view(machine, real), Fraction::from_float);
    value.ok_or_else(|| machine.wrong_type("a rational number", real))
}

#[inline(never)]
fn exactly(
    machine: &Machine,
    operator: Operator,
    left: Word,
    right: Word,
) -> Outcome<Fraction<'_>> {
    exact_value(machine, left)?.apply(machine, operator, &exact_value(machine, right)?)
}

/// For a float and a bignum or ratio. One beyond the range of floats must not count as an
/// infinity or a zero.
#[inline(never)]
fn float_and_exact(machine: &Machine, operator: Operator, left: Word, right: Word) -> Outcome<f64> {
    let mut floats = [nearest_f64(machine, left)?, nearest_f64(machine, right)?];
    let exact = usize::from(left.as_float().is_some());
    if !floats[exact].is_normal() {
        let float = floats[1 - exact];
        let scales = matches!(operator, Operator::Multiply | Operator::Divide);
        if float.is_finite() && !(scales && float == 0.0) {
            return Ok(exactly(machine, operator, left, right)?.to_float());
        }
        floats[exact] = floats[exact].signum();
    }
    Ok(operator.on(floats[0], floats[1]))
}
