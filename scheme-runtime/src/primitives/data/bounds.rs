//! Checks of indices and ranges, for every kind of sequence.

use crate::{Fault, Machine, Outcome, Word};
use std::ops::{Range, RangeInclusive};

/// `index` as a position in a sequence of `length` items.
#[inline(always)]
pub fn index(machine: &Machine, index: Word, length: usize) -> Outcome<usize> {
    match index.as_fixnum() {
        Some(position) if (position as u64) < length as u64 => Ok(position as usize),
        _ => Err(bad_index(machine, index, length)),
    }
}

#[cold]
#[inline(never)]
pub(super) fn bad_index(machine: &Machine, index: Word, length: usize) -> Fault {
    match length.checked_sub(1) {
        Some(last) => out_of_range(machine, "an index", 0..=last, index),
        None => machine.fail("index out of range: the length is 0, got", &[index]),
    }
}

/// The part of a sequence of `length` items that optional `start` and `end` arguments choose.
#[inline(always)]
pub fn range(
    machine: &Machine,
    start: Option<Word>,
    end: Option<Word>,
    length: usize,
) -> Outcome<Range<usize>> {
    let start = start.map_or(Ok(0), |start| within(machine, "a start", 0..=length, start))?;
    let end = end.map_or(Ok(length), |end| within(machine, "an end", start..=length, end))?;
    Ok(start..end)
}

/// The items in that [`range`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn part<'a, T>(
    machine: &Machine,
    items: &'a [T],
    start: Option<Word>,
    end: Option<Word>,
) -> Outcome<&'a [T]> {
    Ok(&items[range(machine, start, end, items.len())?])
}

/// `at` as the position where `count` items go in a sequence of `length`.
#[inline(always)]
pub fn destination(machine: &Machine, at: Word, count: usize, length: usize) -> Outcome<usize> {
    match length.checked_sub(count) {
        Some(last) => within(machine, "a destination", 0..=last, at),
        None => Err(no_room(machine, count, length)),
    }
}

#[cold]
#[inline(never)]
fn no_room(machine: &Machine, count: usize, length: usize) -> Fault {
    let message = format!("range too long for the destination: expected at most {length}, got");
    machine.fail(&message, &[Word::fixnum(count as i64)])
}

#[inline(always)]
fn within(
    machine: &Machine,
    role: &str,
    valid: RangeInclusive<usize>,
    value: Word,
) -> Outcome<usize> {
    match value.as_fixnum().map(usize::try_from) {
        Some(Ok(position)) if valid.contains(&position) => Ok(position),
        _ => Err(out_of_range(machine, role, valid, value)),
    }
}

#[cold]
#[inline(never)]
fn out_of_range(machine: &Machine, role: &str, valid: RangeInclusive<usize>, value: Word) -> Fault {
    let (least, most) = valid.into_inner();
    if value.is_fixnum() {
        let message = format!("index out of range: expected {role} from {least} to {most}, got");
        machine.fail(&message, &[value])
    } else {
        machine.wrong_type(&format!("{role} (an exact integer from {least} to {most})"), value)
    }
}
