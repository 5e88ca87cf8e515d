//! Arithmetic with the fixnum case in line. `None` means that the stack must unwind.

use crate::machine::Entry;
use crate::system::{cold_functions, made_in_place};
use crate::{Machine, ObjectKind, Outcome, Site, Word, numbers};
use scheme_abi::word as bits;
use std::cmp::Ordering;
use std::hint::{assert_unchecked, cold_path};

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

/// For a constant factor. It may give `None` for a product at the very end of the range.
#[inline(always)]
pub fn fixnum_scale(a: Word, factor: Word) -> Option<Word> {
    // SAFETY: any multiple of a fixnum has a zero tag.
    unsafe { a.with_fixnum(factor, bits::scale_fixnum) }
}

#[inline(always)]
pub(super) fn fixnum_absolute(a: Word) -> Option<Word> {
    // SAFETY: negating a fixnum keeps its tag zero.
    unsafe { a.with_fixnum(a, |a, _| a.checked_abs()) }
}

/// Defines the out-of-line case of an operation: floats first, then the whole tower.
macro_rules! slow_paths {
    ($($name:ident, $rarely:ident, $who:literal, |$x:ident, $y:ident| $floats:expr, $tower:expr;)*) => {$(
        #[inline(never)]
        pub(super) fn $name(machine: &Machine, a: Word, b: Word, site: u64) -> Word {
            if let (Some($x), Some($y)) = (a.as_unboxed_float(), b.as_unboxed_float())
                && let Some(result) = $floats
            {
                return result;
            }
            let operation: fn(&Machine, Word, Word) -> Outcome = $tower;
            operation(machine, a, b).unwrap_or_else(|fault| machine.unwind_as(fault, $who, Site(site)))
        }

        cold_functions! {
            #[allow(dead_code, reason = "a division is never in line on words")]
            unsafe fn $rarely(machine: &Machine, site: u64, a: Word, b: Word) -> Word {
                $name(machine, a, b, site)
            }
        }
    )*};
}

fn ordered(machine: &Machine, a: Word, b: Word, test: fn(Ordering) -> bool) -> Outcome {
    Ok(Word::boolean(numbers::compare(machine, a, b)?.is_some_and(test)))
}

slow_paths! {
    add_slowly, add_rarely, "+", |x, y| Word::try_float(x + y), numbers::add;
    subtract_slowly, subtract_rarely, "-", |x, y| Word::try_float(x - y), numbers::subtract;
    multiply_slowly, multiply_rarely, "*", |x, y| Word::try_float(x * y), numbers::multiply;
    divide_slowly, divide_rarely, "/", |x, y| Word::try_float(x / y), numbers::divide;
    equal_slowly, equal_rarely, "=", |x, y| Some(Word::boolean(x == y)), |machine, a, b| numbers::equal(machine, a, b).map(Word::boolean);
    less_slowly, less_rarely, "<", |x, y| Some(Word::boolean(x < y)), |machine, a, b| ordered(machine, a, b, Ordering::is_lt);
    greater_slowly, greater_rarely, ">", |x, y| Some(Word::boolean(x > y)), |machine, a, b| ordered(machine, a, b, Ordering::is_gt);
    at_most_slowly, at_most_rarely, "<=", |x, y| Some(Word::boolean(x <= y)), |machine, a, b| ordered(machine, a, b, Ordering::is_le);
    at_least_slowly, at_least_rarely, ">=", |x, y| Some(Word::boolean(x >= y)), |machine, a, b| ordered(machine, a, b, Ordering::is_ge);
}

#[inline(always)]
pub(super) fn returned(result: Word) -> Option<Word> {
    if result.bits() == bits::UNWIND { None } else { Some(result) }
}

macro_rules! binary {
    ($($name:ident, $quick:ident, $slow:ident;)*) => {
        operations! {$(
            fn $name(machine: &Machine, site: u64, a: Word, b: Word) -> Option<Word> {
                // Each branch needs its own hint, or LLVM loses one as it merges them.
                if !bits::are_fixnums(a.bits(), b.bits()) {
                    cold_path();
                } else if let Some(result) = a.$quick(b) {
                    return Some(result);
                } else {
                    cold_path();
                }
                // SAFETY: it asks for nothing.
                returned(unsafe { $slow(machine, made_in_place(site), a, b) })
            }
        )*}
    };
}

binary! {
    add, fixnum_add, add_rarely;
    subtract, fixnum_subtract, subtract_rarely;
    multiply, fixnum_multiply, multiply_rarely;
}

macro_rules! comparisons {
    ($($name:ident, $quick:ident, $operator:tt, $slow:ident;)*) => {
        $(#[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $quick(a: Word, b: Word) -> Option<bool> {
            are_fixnums(a, b).then_some((a.bits() as i64) $operator (b.bits() as i64))
        })*

        operations! {$(
            fn $name(machine: &Machine, site: u64, a: Word, b: Word) -> Option<bool> {
                let (left, right) = (a.bits(), b.bits());
                if bits::are_fixnums(left, right) {
                    return Some((left as i64) $operator (right as i64));
                }
                cold_path();
                // SAFETY: it asks for nothing.
                returned(unsafe { $slow(machine, made_in_place(site), a, b) }).map(Word::is_true)
            }
        )*}
    };
}

comparisons! {
    equal, fixnum_equal, ==, equal_rarely;
    less, fixnum_less, <, less_rarely;
    greater, fixnum_greater, >, greater_rarely;
    at_most, fixnum_at_most, <=, at_most_rarely;
    at_least, fixnum_at_least, >=, at_least_rarely;
}

#[inline(always)]
fn has_sign(a: Word, sign: Ordering) -> Option<Word> {
    if a.is_fixnum() {
        return Some(Word::boolean((a.bits() as i64).cmp(&0) == sign));
    }
    cold_path();
    Some(Word::boolean(a.as_unboxed_float()?.partial_cmp(&0.0) == Some(sign)))
}

/// Fixnum division, where the divisor is positive.
macro_rules! divided {
    ($a:ident, $b:ident, $divide:ident) => {{
        let (a, b) = ($a.bits(), $b.bits());
        if !(bits::are_fixnums(a, b) && b as i64 > 0) {
            return None;
        }
        Some(Word::fixnum(bits::decode_fixnum(a).$divide(bits::decode_fixnum(b))))
    }};
}

cold_functions! {
    #[allow(improper_ctypes_definitions, reason = "the entry is only passed through")]
    unsafe fn call_rarely(machine: &Machine, site: u64, entry: Entry, a: Word, b: Word, c: Word) -> Word {
        // SAFETY: this is a call of a built-in as rule N2 asks.
        unsafe { entry(machine, Site(site), super::NONE, a, b, c) }
    }
}

operations! {
    /// The quick case's value, or else that of the built-in's entry.
    fn or_slowly(quick: Option<Word>, machine: &Machine, site: u64, entry: Entry, a: Word, b: Word, c: Word) -> Option<Word> {
        if let Some(value) = quick {
            return Some(value);
        }
        cold_path();
        // SAFETY: the site's count is true, and `None` has the caller unwind (rule N2).
        returned(unsafe { call_rarely(machine, made_in_place(site), entry, a, b, c) })
    }

    /// Whether both are fixnums, in a way from which LLVM learns that each one is.
    fn expect_fixnums(a: Word, b: Word) -> bool {
        if !are_fixnums(a, b) {
            cold_path();
            return false;
        }
        // SAFETY: that was just tested.
        unsafe { assert_unchecked(a.is_fixnum()); assert_unchecked(b.is_fixnum()) };
        true
    }

    /// As [`or_slowly`], for a built-in that may run users' code.
    fn or_entry(quick: Option<Word>, machine: &Machine, site: u64, entry: Entry, a: Word, b: Word, c: Word) -> Option<Word> {
        // SAFETY: the site's count is true, and `None` has the caller unwind (rule N2).
        if quick.is_some() { quick } else { returned(unsafe { super::slowly(machine, site, entry, a, b, c) }) }
    }

    fn complex_part(a: Word, index: usize) -> Option<Word> { Some(a.as_object(ObjectKind::Complex)?.get(index)) }
    fn bitwise_not(a: Word) -> Option<Word> { Some(Word::fixnum(!a.as_fixnum()?)) }
    fn floor_quotient(a: Word, b: Word) -> Option<Word> { divided!(a, b, wrapping_div_euclid) }
    fn quotient(a: Word, b: Word) -> Option<Word> { divided!(a, b, wrapping_div) }
    fn remainder(a: Word, b: Word) -> Option<Word> { divided!(a, b, wrapping_rem) }
    fn modulo(a: Word, b: Word) -> Option<Word> { divided!(a, b, wrapping_rem_euclid) }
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
    fn is_zero(a: Word) -> Option<Word> { has_sign(a, Ordering::Equal) }
    fn is_positive(a: Word) -> Option<Word> { has_sign(a, Ordering::Greater) }
    fn is_negative(a: Word) -> Option<Word> { has_sign(a, Ordering::Less) }
    fn is_even(a: Word) -> Option<Word> { a.is_fixnum().then_some(Word::boolean(bits::is_even(a.bits()))) }
    fn is_odd(a: Word) -> Option<Word> { a.is_fixnum().then_some(Word::boolean(!bits::is_even(a.bits()))) }
    fn is_integer(a: Word) -> Option<Word> { a.is_fixnum().then_some(Word::TRUE) }
    /// Leaves out two pointers, and two floats, which may be NaNs.
    fn is_equal(a: Word, b: Word) -> Option<Word> { (a == b || !bits::may_be_equal(a.bits(), b.bits())).then_some(Word::boolean(a == b)) }
}
