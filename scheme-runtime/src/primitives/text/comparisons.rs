//! The orders of characters and strings: by scalar value, with or without case folding.

use super::{char_foldcase, folded};
use crate::primitives::data::chain;
use crate::primitives::limited::{PIECE, paced};
use crate::{Machine, Outcome, Text, Word};
use std::cmp::Ordering;

macro_rules! comparisons {
    ($type:ty, $order:ident: $($name:ident $accepts:ident),*) => {$(
        pub fn $name(machine: &Machine, first: $type, rest: &[Word]) -> Outcome<bool> {
            chain(machine, first, rest, |a, b| Ok($order(machine, a, b)?.$accepts()))
        }
    )*};
}

comparisons! { char, order_chars:
    chars_equal is_eq,
    chars_increasing is_lt, chars_nondecreasing is_le,
    chars_decreasing is_gt, chars_nonincreasing is_ge
}

comparisons! { char, order_folded_chars:
    chars_ci_equal is_eq,
    chars_ci_increasing is_lt, chars_ci_nondecreasing is_le,
    chars_ci_decreasing is_gt, chars_ci_nonincreasing is_ge
}

comparisons! { Text, order_texts:
    strings_increasing is_lt, strings_nondecreasing is_le,
    strings_decreasing is_gt, strings_nonincreasing is_ge
}

comparisons! { Text, order_folded_texts:
    strings_ci_equal is_eq,
    strings_ci_increasing is_lt, strings_ci_nondecreasing is_le,
    strings_ci_decreasing is_gt, strings_ci_nonincreasing is_ge
}

pub fn strings_equal(machine: &Machine, first: Text, rest: &[Word]) -> Outcome<bool> {
    chain(machine, first, rest, |a, b| {
        machine.note_work(a.length().min(b.length()));
        Ok(a.same_items(b))
    })
}

#[inline]
fn order_chars(_: &Machine, a: char, b: char) -> Outcome<Ordering> {
    Ok(a.cmp(&b))
}

#[inline]
fn order_folded_chars(machine: &Machine, a: char, b: char) -> Outcome<Ordering> {
    Ok(char_foldcase(machine, a).cmp(&char_foldcase(machine, b)))
}

#[inline]
fn order_texts(machine: &Machine, a: Text, b: Text) -> Outcome<Ordering> {
    machine.note_work(a.length().min(b.length()));
    let (mut a, mut b) = (a.cells(), b.cells());
    while a.len().min(b.len()) > PIECE && a[..PIECE] == b[..PIECE] {
        machine.check_limits_after(0)?;
        (a, b) = (&a[PIECE..], &b[PIECE..]);
    }
    Ok(a.cmp(b))
}

fn order_folded_texts(machine: &Machine, a: Text, b: Text) -> Outcome<Ordering> {
    machine.note_work(a.length().min(b.length()));
    let (a, b) = (a.cells(), b.cells());
    for (index, (left, right)) in a.iter().zip(b).enumerate() {
        if index % PIECE == PIECE - 1 {
            machine.check_limits_after(0)?;
        }
        let (left, right) = (left.get().to_ascii_lowercase(), right.get().to_ascii_lowercase());
        if left == right {
            continue;
        }
        if left.is_ascii() && right.is_ascii() {
            return Ok(left.cmp(&right));
        }
        return paced(machine, folded(&a[index..]), |rest| rest.cmp(folded(&b[index..])));
    }
    Ok(a.len().cmp(&b.len()))
}
