//! Walks of short lists. `None` leaves a long, improper or circular one to the built-in's entry.

use crate::{Machine, Word};
use scheme_abi::word as bits;
use std::hint::cold_path;

/// The entry then starts again, which wastes little beside a list of this length.
const MOST_PAIRS: u32 = 1 << 12;

/// Walks `$list` while `$pair` is one of its pairs and `$steps` the number before it.
macro_rules! walk {
    ($machine:ident, $list:ident, |$pair:ident, $steps:ident| $visit:block, $at_end:expr) => {{
        // A recursion that is returning makes no poll, so the entry must see to the limits. It
        // counts the work too.
        if $machine.poll.is_alert() {
            cold_path();
            return None;
        }
        let (mut rest, mut $steps) = ($list, 0);
        while let Some($pair) = rest.as_pair() {
            if $steps == MOST_PAIRS {
                cold_path();
                return None;
            }
            $visit(rest, $steps) = ($pair.cdr(), $steps + 1);
        }
        if rest.bits() == bits::NIL {
            return $at_end;
        }
        cold_path();
        None
    }};
}

operations! {
    fn list_length(machine: &Machine, list: Word) -> Option<Word> {
        walk!(machine, list, |pair, steps| {}, Some(Word::fixnum(steps.into())))
    }
    fn memq(machine: &Machine, wanted: Word, list: Word) -> Option<Word> {
        walk!(machine, list, |pair, steps| {
            if pair.car().bits() == wanted.bits() {
                return Some(pair.word());
            }
        }, Some(Word::FALSE))
    }
    fn assq(machine: &Machine, wanted: Word, list: Word) -> Option<Word> {
        walk!(machine, list, |pair, steps| {
            let Some(entry) = pair.car().as_pair() else { break };
            if entry.car().bits() == wanted.bits() {
                return Some(entry.word());
            }
        }, Some(Word::FALSE))
    }
    /// Whether no other word can be `eqv?` to this one.
    fn is_unique(value: Word) -> bool { !bits::may_be_eqv(value.bits(), value.bits()) }
    fn memv(machine: &Machine, wanted: Word, list: Word) -> Option<Word> {
        // SAFETY: they ask for nothing.
        unsafe { if is_unique(wanted) { memq(machine, wanted, list) } else { None } }
    }
    fn assv(machine: &Machine, wanted: Word, list: Word) -> Option<Word> {
        // SAFETY: they ask for nothing.
        unsafe { if is_unique(wanted) { assq(machine, wanted, list) } else { None } }
    }
}
