//! Building, measuring and indexing lists.

use super::bounds;
use crate::objects::Items;
use crate::primitives::limited::{paced, sized_list};
use crate::{Fault, Machine, Outcome, Pair, Word, numbers};

/// An index may go round a circular list for ever, so limits are checked this often.
const STEPS_BETWEEN_CHECKS: u64 = 1 << 16;

/// Fails unless the finished walk over `list` ended at the empty list.
#[inline(always)]
pub(super) fn check_end(machine: &Machine, walked: &Items, list: Word) -> Outcome<()> {
    if walked.rest() == Word::NIL { Ok(()) } else { Err(machine.wrong_type("a list", list)) }
}

/// What follows the last pair of `list`, or a pair of its cycle.
#[inline]
fn end_of(machine: &Machine, list: Word) -> Word {
    let mut items = list.items();
    machine.note_work(items.by_ref().count());
    items.rest()
}

pub fn is_null(_: &Machine, value: Word) -> bool {
    value == Word::NIL
}

pub fn is_list(machine: &Machine, value: Word) -> bool {
    end_of(machine, value) == Word::NIL
}

pub fn make_list(machine: &Machine, length: usize, fill: Option<Word>) -> Outcome {
    sized_list(machine, std::iter::repeat_n(fill.unwrap_or(Word::UNSPECIFIED), length))
}

pub fn list(machine: &Machine, items: &[Word]) -> Word {
    machine.list(items.iter().copied())
}

pub fn length(machine: &Machine, list: Word) -> Outcome<usize> {
    machine.list_length(list)
}

pub fn append(machine: &Machine, lists: &[Word]) -> Outcome {
    let Some((&last, front)) = lists.split_last() else { return Ok(Word::NIL) };
    front.iter().try_rfold(last, |tail, &list| {
        // One list can be given many times, so the result may dwarf the heap.
        machine.check_limits()?;
        let mut items = list.items();
        let joined = paced(machine, &mut items, |items| machine.list_with_tail(items, tail))?;
        check_end(machine, &items, list).map(|()| joined)
    })
}

pub fn reverse(machine: &Machine, list: Word) -> Outcome {
    let mut items = list.items();
    let reversed = paced(machine, &mut items, |items| {
        items.fold(Word::NIL, |rest, item| machine.cons(item, rest))
    })?;
    check_end(machine, &items, list).map(|()| reversed)
}

/// Keeps an improper tail, and gives back anything that is no pair.
pub fn list_copy(machine: &Machine, list: Word) -> Outcome {
    let end = end_of(machine, list);
    if end.as_pair().is_some() {
        return Err(machine.wrong_type("a list that is not circular", list));
    }
    paced(machine, list.items(), |items| machine.list_with_tail(items, end))
}

/// `None` if the list has fewer than `count` pairs.
#[inline]
fn skip(machine: &Machine, mut list: Word, count: u64) -> Outcome<Option<Word>> {
    for step in 1..=count {
        let Some(pair) = list.as_pair() else { return Ok(None) };
        list = pair.cdr();
        if step.is_multiple_of(STEPS_BETWEEN_CHECKS) {
            machine.check_limits_after(STEPS_BETWEEN_CHECKS as usize)?;
        }
    }
    machine.note_work((count % STEPS_BETWEEN_CHECKS) as usize);
    Ok(Some(list))
}

/// The fault of an index beyond a list's pairs. `spare` is 1 if the end itself is a position.
#[cold]
fn too_short(machine: &Machine, list: Word, index: u64, spare: usize) -> Fault {
    match machine.list_length(list) {
        Ok(length) => bounds::bad_index(machine, numbers::from_u64(machine, index), length + spare),
        Err(fault) => fault,
    }
}

pub fn list_tail(machine: &Machine, list: Word, count: u64) -> Outcome {
    skip(machine, list, count)?.ok_or_else(|| too_short(machine, list, count, 1))
}

#[inline]
fn pair_at(machine: &Machine, list: Word, index: u64) -> Outcome<Pair> {
    let pair = skip(machine, list, index)?.and_then(Word::as_pair);
    pair.ok_or_else(|| too_short(machine, list, index, 0))
}

pub fn list_ref(machine: &Machine, list: Word, index: u64) -> Outcome {
    pair_at(machine, list, index).map(Pair::car)
}

pub fn list_set(machine: &Machine, list: Word, index: u64, value: Word) -> Outcome<()> {
    pair_at(machine, list, index).map(|pair| pair.set_car(machine, value))
}
