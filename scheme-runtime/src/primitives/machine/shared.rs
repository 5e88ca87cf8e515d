//! What a library that ships as source has once on a thread, however many copies of its code run.

use crate::{Machine, Pair, Word};

fn find(machine: &Machine, key: Word) -> Option<Pair> {
    let entries = machine.registers.shared.get();
    entries.items().filter_map(Word::as_pair).find(|entry| entry.car() == key)
}

pub fn is_shared(machine: &Machine, key: Word) -> bool {
    find(machine, key).is_some()
}

/// The first value that was offered for `key`.
pub fn share(machine: &Machine, key: Word, value: Word) -> Word {
    let entries = &machine.registers.shared;
    find(machine, key).map(Pair::cdr).unwrap_or_else(|| {
        entries.set(machine.cons(machine.cons(key, value), entries.get()));
        value
    })
}
