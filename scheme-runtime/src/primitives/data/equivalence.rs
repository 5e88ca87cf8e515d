//! The equivalence predicates, and booleans.

use super::structure::same_structure;
use crate::primitives::FromWord;
use crate::{Machine, Outcome, Word, numbers};

pub use {equal as is_equal, eqv as is_eqv};

pub fn is_eq(_: &Machine, a: Word, b: Word) -> bool {
    a == b
}

/// Whether something can be `eqv?` to `value` without being `eq?` to it: a boxed number or a NaN.
#[inline(always)]
pub(super) fn has_twins(value: Word) -> bool {
    if value.is_pointer() {
        numbers::is_number(value)
    } else {
        value.as_unboxed_float().is_some_and(f64::is_nan)
    }
}

/// Whether something can be `equal?` to `value` without being `eq?` to it.
#[inline(always)]
pub(super) fn has_equals(value: Word) -> bool {
    value.is_pointer() || has_twins(value)
}

#[inline]
pub fn eqv(machine: &Machine, a: Word, b: Word) -> bool {
    a == b || has_twins(a) && numbers::eqv(machine, a, b)
}

/// Ends on cyclic data too. Records are equal only to themselves.
#[inline]
pub fn equal(machine: &Machine, a: Word, b: Word) -> Outcome<bool> {
    if a != b && a.is_pointer() && b.is_pointer() {
        return same_structure(machine, a, b);
    }
    Ok(a == b || !a.is_pointer() && eqv(machine, a, b))
}

/// Whether each argument is `related` to the next. All have their type checked, whatever the answer.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn chain<'m, T: FromWord<'m> + Copy>(
    machine: &'m Machine,
    mut previous: T,
    rest: &[Word],
    related: impl Fn(T, T) -> Outcome<bool>,
) -> Outcome<bool> {
    let mut holds = true;
    for &word in rest {
        let next = T::from_word(machine, word)?;
        if word.is_pointer() {
            machine.check_limits()?;
        }
        holds = holds && related(previous, next)?;
        previous = next;
    }
    Ok(holds)
}

pub fn not(_: &Machine, value: Word) -> bool {
    !value.is_true()
}

pub fn is_boolean(_: &Machine, value: Word) -> bool {
    value.as_boolean().is_some()
}

pub fn booleans_equal(machine: &Machine, a: bool, b: bool, rest: &[Word]) -> Outcome<bool> {
    Ok(chain(machine, b, rest, |a, b| Ok(a == b))? && a == b)
}
