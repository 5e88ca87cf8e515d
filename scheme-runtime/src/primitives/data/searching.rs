//! Searching lists and association lists.

use super::equivalence::{has_equals, has_twins};
use super::lists::check_end;
use super::{equal, eqv};
use crate::{Machine, Outcome, Word};

/// Lists are mostly short, so the test for a cycle starts only after this many pairs.
const UNWATCHED_PAIRS: usize = 64;

/// The first answer that `visit` gives, from an item and the tail that starts with it; or `#f`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn search(
    machine: &Machine,
    list: Word,
    visit: impl Fn(Word, Word) -> Outcome<Option<Word>>,
) -> Outcome {
    let mut tail = list;
    for _ in 0..UNWATCHED_PAIRS {
        let Some(pair) = tail.as_pair() else { break };
        if let Some(answer) = visit(pair.car(), tail)? {
            return Ok(answer);
        }
        tail = pair.cdr();
    }
    let mut items = tail.items();
    while let Some(item) = items.next() {
        // The items may all be one huge object.
        machine.check_limits()?;
        if let Some(answer) = visit(item, tail)? {
            return Ok(answer);
        }
        tail = items.rest();
    }
    check_end(machine, &items, list).map(|()| Word::FALSE)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn find_tail(machine: &Machine, list: Word, matches: impl Fn(Word) -> Outcome<bool>) -> Outcome {
    search(machine, list, |item, tail| Ok(matches(item)?.then_some(tail)))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn find_entry(machine: &Machine, list: Word, matches: impl Fn(Word) -> Outcome<bool>) -> Outcome {
    search(machine, list, |item, _| match item.as_pair() {
        Some(entry) => Ok(matches(entry.car())?.then_some(item)),
        None => Err(machine.wrong_type("a pair as each item of the list", item)),
    })
}

/// The few items before [`search`] checks the limits may all be huge numbers.
fn checked_eqv(machine: &Machine, wanted: Word, item: Word) -> Outcome<bool> {
    machine.check_limits_after(0).map(|()| eqv(machine, wanted, item))
}

pub fn memq(machine: &Machine, wanted: Word, list: Word) -> Outcome {
    find_tail(machine, list, |item| Ok(item == wanted))
}

pub fn memv(machine: &Machine, wanted: Word, list: Word) -> Outcome {
    if !has_twins(wanted) {
        return memq(machine, wanted, list);
    }
    find_tail(machine, list, |item| checked_eqv(machine, wanted, item))
}

pub fn member(machine: &Machine, wanted: Word, list: Word) -> Outcome {
    if !has_equals(wanted) {
        return memq(machine, wanted, list);
    }
    find_tail(machine, list, |item| equal(machine, wanted, item))
}

pub fn assq(machine: &Machine, wanted: Word, list: Word) -> Outcome {
    find_entry(machine, list, |key| Ok(key == wanted))
}

pub fn assv(machine: &Machine, wanted: Word, list: Word) -> Outcome {
    if !has_twins(wanted) {
        return assq(machine, wanted, list);
    }
    find_entry(machine, list, |key| checked_eqv(machine, wanted, key))
}

pub fn assoc(machine: &Machine, wanted: Word, list: Word) -> Outcome {
    if !has_equals(wanted) {
        return assq(machine, wanted, list);
    }
    find_entry(machine, list, |key| equal(machine, wanted, key))
}
