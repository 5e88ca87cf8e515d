//! Arithmetic with the fixnum case in line. `None` means that the stack must unwind.

use crate::machine::Entry;
use crate::{Machine, Outcome, Site, Word, numbers};
use scheme_abi::word as bits;
use std::cmp::Ordering;

#[inline(always)]
fn are_fixnums(a: Word, b: Word) -> bool {
    bits::are_fixnums(a.bits(), b.bits())
}

#[inline(always)]
pub fn fixnum_add(a: Word, b: Word) -> Option<Word> {
    a.fixnum_add(b)
}

#[inline(always)]
pub fn fixnum_subtract(a: Word, b: Word) -> Option<Word> {
    a.fixnum_subtract(b)
}

#[inline(always)]
pub fn fixnum_multiply(a: Word, b: Word) -> Option<Word> {
    a.fixnum_multiply(b)
}

#[inline(always)]
pub(super) fn fixnum_absolute(a: Word) -> Option<Word> {
    // SAFETY: negating a fixnum keeps its tag zero.
    unsafe { a.with_fixnum(a, |a, _| a.checked_abs()) }
}

/// Defines the out-of-line case of an operation: floats first, then the whole tower.
macro_rules! slow_paths {
    ($($name:ident, $who:literal, |$x:ident, $y:ident| $floats:expr, $tower:expr;)*) => {$(
        #[cold]
        #[inline(never)]
        pub(super) fn $name(machine: &Machine, a: Word, b: Word, site: u64) -> Word {
            if let (Some($x), Some($y)) = (a.as_unboxed_float(), b.as_unboxed_float())
                && let Some(result) = $floats
            {
                return result;
            }
            tower(machine, a, b, site, $who, $tower)
        }
    )*};
}

#[inline(never)]
fn tower(
    machine: &Machine,
    a: Word,
    b: Word,
    site: u64,
    who: &'static str,
    operation: fn(&Machine, Word, Word) -> Outcome,
) -> Word {
    operation(machine, a, b).unwrap_or_else(|fault| machine.unwind_as(fault, who, Site(site)))
}

fn ordered(machine: &Machine, a: Word, b: Word, test: fn(Ordering) -> bool) -> Outcome {
    Ok(Word::boolean(numbers::compare(machine, a, b)?.is_some_and(test)))
}

slow_paths! {
    add_slowly, "+", |x, y| Word::try_float(x + y), numbers::add;
    subtract_slowly, "-", |x, y| Word::try_float(x - y), numbers::subtract;
    multiply_slowly, "*", |x, y| Word::try_float(x * y), numbers::multiply;
    divide_slowly, "/", |x, y| Word::try_float(x / y), numbers::divide;
    equal_slowly, "=", |x, y| Some(Word::boolean(x == y)), |machine, a, b| numbers::equal(machine, a, b).map(Word::boolean);
    less_slowly, "<", |x, y| Some(Word::boolean(x < y)), |machine, a, b| ordered(machine, a, b, Ordering::is_lt);
    greater_slowly, ">", |x, y| Some(Word::boolean(x > y)), |machine, a, b| ordered(machine, a, b, Ordering::is_gt);
    at_most_slowly, "<=", |x, y| Some(Word::boolean(x <= y)), |machine, a, b| ordered(machine, a, b, Ordering::is_le);
    at_least_slowly, ">=", |x, y| Some(Word::boolean(x >= y)), |machine, a, b| ordered(machine, a, b, Ordering::is_ge);
}

#[inline(always)]
pub(super) fn returned(result: Word) -> Option<Word> {
    if result == Word::UNWIND { None } else { Some(result) }
}

macro_rules! binary {
    ($($name:ident, $quick:ident, $slow:ident;)*) => {
        operations! {$(
            fn $name(machine: &Machine, site: u64, a: Word, b: Word) -> Option<Word> {
                match $quick(a, b) {
                    None => returned($slow(machine, a, b, site)),
                    result => result,
                }
            }
        )*}
    };
}

binary! {
    add, fixnum_add, add_slowly;
    subtract, fixnum_subtract, subtract_slowly;
    multiply, fixnum_multiply, multiply_slowly;
}

macro_rules! comparisons {
    ($($name:ident, $quick:ident, $operator:tt, $slow:ident;)*) => {
        $(#[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $quick(a: Word, b: Word) -> Option<bool> {
            are_fixnums(a, b).then_some((a.bits() as i64) $operator (b.bits() as i64))
        })*

        operations! {$(
            fn $name(machine: &Machine, site: u64, a: Word, b: Word) -> Option<bool> {
                if are_fixnums(a, b) {
                    return Some((a.bits() as i64) $operator (b.bits() as i64));
                }
                returned($slow(machine, a, b, site)).map(Word::is_true)
            }
        )*}
    };
}

comparisons! {
    equal, fixnum_equal, ==, equal_slowly;
    less, fixnum_less, <, less_slowly;
    greater, fixnum_greater, >, greater_slowly;
    at_most, fixnum_at_most, <=, at_most_slowly;
    at_least, fixnum_at_least, >=, at_least_slowly;
}

/// Fixnum division, where the divisor is positive.
#[inline(always)]
fn divided(a: Word, b: Word, divide: impl FnOnce(i64, i64) -> i64) -> Option<Word> {
    (are_fixnums(a, b) && b.bits() as i64 > 0)
        .then(|| Word::fixnum(divide(bits::decode_fixnum(a.bits()), bits::decode_fixnum(b.bits()))))
}

operations! {
    /// The quick case's value, or else that of the built-in's entry.
    fn or_slowly(quick: Option<Word>, machine: &Machine, site: u64, entry: Entry, a: Word, b: Word, c: Word) -> Option<Word> {
        match quick {
            // SAFETY: the site's count is true, and `None` has the caller unwind (rule N2).
            None => returned(unsafe { super::slowly(machine, site, entry, a, b, c) }),
            value => value,
        }
    }

    fn quotient(a: Word, b: Word) -> Option<Word> { divided(a, b, i64::wrapping_div) }
    fn remainder(a: Word, b: Word) -> Option<Word> { divided(a, b, i64::wrapping_rem) }
    fn modulo(a: Word, b: Word) -> Option<Word> { divided(a, b, i64::wrapping_rem_euclid) }
    fn minimum(a: Word, b: Word) -> Option<Word> {
        // SAFETY: the result is one of the two.
        unsafe { a.with_fixnum(b, |a, b| Some(a.min(b))) }
    }
    fn maximum(a: Word, b: Word) -> Option<Word> {
        // SAFETY: the result is one of the two.
        unsafe { a.with_fixnum(b, |a, b| Some(a.max(b))) }
    }
    fn bitwise_and(a: Word, b: Word) -> Option<Word> {
        // SAFETY: two zero tags give a zero tag.
        unsafe { a.with_fixnum(b, |a, b| Some(a & b)) }
    }
    fn bitwise_or(a: Word, b: Word) -> Option<Word> {
        // SAFETY: two zero tags give a zero tag.
        unsafe { a.with_fixnum(b, |a, b| Some(a | b)) }
    }
    fn bitwise_xor(a: Word, b: Word) -> Option<Word> {
        // SAFETY: two zero tags give a zero tag.
        unsafe { a.with_fixnum(b, |a, b| Some(a ^ b)) }
    }
    fn shift(a: Word, b: Word) -> Option<Word> {
        // SAFETY: a shift to the left keeps the tag zero, and one to the right clears it.
        unsafe { a.with_fixnum(b, bits::shift_fixnum) }
    }
    fn negate(a: Word) -> Option<Word> { fixnum_subtract(Word::ZERO, a).or_else(|| Word::try_float(-a.as_unboxed_float()?)) }
    fn absolute(a: Word) -> Option<Word> {
        fixnum_absolute(a).or_else(|| Word::try_float(a.as_unboxed_float()?.abs()))
    }
    fn is_zero(a: Word) -> Option<Word> { a.is_fixnum().then_some(Word::boolean(a.bits() == 0)) }
    fn is_positive(a: Word) -> Option<Word> { a.is_fixnum().then_some(Word::boolean(a.bits() as i64 > 0)) }
    fn is_negative(a: Word) -> Option<Word> { a.is_fixnum().then_some(Word::boolean((a.bits() as i64) < 0)) }
    fn is_even(a: Word) -> Option<Word> { a.is_fixnum().then_some(Word::boolean(bits::is_even(a.bits()))) }
    fn is_odd(a: Word) -> Option<Word> { a.is_fixnum().then_some(Word::boolean(!bits::is_even(a.bits()))) }
    fn is_integer(a: Word) -> Option<Word> { a.is_fixnum().then_some(Word::TRUE) }
    /// Leaves out two pointers, and two floats, which may be NaNs.
    fn is_equal(a: Word, b: Word) -> Option<Word> { (a == b || !bits::may_be_equal(a.bits(), b.bits())).then_some(Word::boolean(a == b)) }
}
