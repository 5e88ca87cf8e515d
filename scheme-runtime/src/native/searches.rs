//! Walks of short lists. `None` leaves a long, improper or circular one to the built-in's entry.

use crate::Word;
use scheme_abi::word as bits;
use std::hint::cold_path;

/// The entry then starts again, which wastes little beside a list of this length.
const MOST_PAIRS: u32 = 1 << 12;

/// Walks `$list` while `$pair` is one of its pairs and `$steps` the number before it.
macro_rules! walk {
    ($list:ident, |$pair:ident, $steps:ident| $visit:expr, $at_end:expr) => {{
        let (mut rest, mut $steps) = ($list, 0);
        while let Some($pair) = rest.as_pair() {
            if $steps == MOST_PAIRS {
                cold_path();
                return None;
            }
            $visit;
            (rest, $steps) = ($pair.cdr(), $steps + 1);
        }
        if rest.bits() == bits::NIL {
            return $at_end;
        }
        cold_path();
        None
    }};
}

operations! {
    fn list_length(list: Word) -> Option<Word> {
        walk!(list, |pair, steps| (), Some(Word::fixnum(steps.into())))
    }
    fn memq(wanted: Word, list: Word) -> Option<Word> {
        walk!(list, |pair, steps| if pair.car() == wanted { return Some(pair.word()) }, Some(Word::FALSE))
    }
    fn assq(wanted: Word, list: Word) -> Option<Word> {
        walk!(list, |pair, steps| {
            let Some(entry) = pair.car().as_pair() else { break };
            if entry.car() == wanted {
                return Some(entry.word());
            }
        }, Some(Word::FALSE))
    }
    /// Whether no other word can be `eqv?` to this one.
    fn is_unique(value: Word) -> bool { !bits::may_be_eqv(value.bits(), value.bits()) }
    fn memv(wanted: Word, list: Word) -> Option<Word> {
        // SAFETY: they ask for nothing.
        unsafe { if is_unique(wanted) { memq(wanted, list) } else { None } }
    }
    fn assv(wanted: Word, list: Word) -> Option<Word> {
        // SAFETY: they ask for nothing.
        unsafe { if is_unique(wanted) { assq(wanted, list) } else { None } }
    }
}
