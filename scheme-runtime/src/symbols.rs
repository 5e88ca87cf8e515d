//! Symbols and their names. `scheme_abi::symbol` says which are packed into their word.
//!
//! The others are interned here: each takes the first of its candidate words that is free, and is
//! dropped when a full collection finds it unused.

use crate::word_map::WordMap;
use crate::{Machine, Outcome, Text, Word};
use scheme_abi::symbol::{self, LONGEST_PACKED};
use scheme_abi::word::is_symbol;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(Word);

impl Symbol {
    #[inline(always)]
    pub fn word(self) -> Word {
        self.0
    }

    #[inline(always)]
    pub(crate) fn is_interned(self) -> bool {
        symbol::is_interned(self.0.bits())
    }

    /// A new string of its name.
    #[inline]
    pub(crate) fn to_text(self, machine: &Machine) -> Outcome<Text> {
        if self.is_interned() {
            let name = self.name(machine);
            machine.note_work(name.len());
            machine.text(&name)
        } else {
            Ok(machine.short_text::<LONGEST_PACKED>(symbol::packed_bytes(self.0.bits())))
        }
    }

    pub fn name(self, machine: &Machine) -> Rc<str> {
        match machine.symbols.borrow().entries.get(&self.0.bits()) {
            Some(entry) => entry.name.clone(),
            None => symbol::unpack(self.0.bits(), &mut [0; LONGEST_PACKED]).into(),
        }
    }
}

impl Word {
    #[inline(always)]
    pub fn as_symbol(self) -> Option<Symbol> {
        is_symbol(self.bits()).then_some(Symbol(self))
    }
}

impl Machine {
    pub fn symbol(&self, name: &str) -> Symbol {
        let bits = symbol::pack(name).unwrap_or_else(|| self.intern(name));
        Symbol(Word::symbol(bits))
    }

    fn intern(&self, name: &str) -> u64 {
        let (bits, is_new) = self.symbols.borrow_mut().intern(name, symbol::candidates(name));
        if is_new {
            self.note_external(name.len() + ENTRY_BYTES);
        }
        bits
    }
}

/// An entry's share of the map, and the allocation of its name.
const ENTRY_BYTES: usize = 96;

struct Entry {
    name: Rc<str>,
    /// Another name has stepped past it, and could not be found again if it went.
    is_passed: bool,
    is_marked: bool,
}

#[derive(Default)]
pub(crate) struct Symbols {
    entries: WordMap<Entry>,
}

impl Symbols {
    /// The name's word, and whether it is new.
    fn intern(&mut self, name: &str, candidates: impl Iterator<Item = u64>) -> (u64, bool) {
        for bits in candidates {
            match self.entries.get_mut(&bits) {
                Some(entry) if *entry.name == *name => return (bits, false),
                Some(entry) => entry.is_passed = true,
                None => {
                    let entry = Entry { name: name.into(), is_passed: false, is_marked: false };
                    self.entries.insert(bits, entry);
                    return (bits, true);
                }
            }
        }
        unreachable!("the candidates never end")
    }

    pub(crate) fn mark(&mut self, symbol: Symbol) {
        if let Some(entry) = self.entries.get_mut(&symbol.0.bits()) {
            entry.is_marked = true;
        }
    }

    /// Drops the unmarked symbols, and gives the bytes that the others take.
    pub(crate) fn sweep(&mut self) -> usize {
        let mut bytes = 0;
        // A new map, so that the room of the dead goes too.
        for (bits, entry) in std::mem::take(&mut self.entries) {
            if entry.is_marked || entry.is_passed {
                bytes += entry.name.len() + ENTRY_BYTES;
                self.entries.insert(bits, Entry { is_marked: false, ..entry });
            }
        }
        bytes
    }
}

#[cfg(test)]
mod tests {
    use super::Symbols;

    #[test]
    fn names_with_the_same_candidates_stay_apart_when_the_first_dies() {
        let mut symbols = Symbols::default();
        assert_eq!(symbols.intern("first", 7..), (7, true));
        assert_eq!(symbols.intern("second", 7..), (8, true));
        symbols.entries.get_mut(&8).unwrap().is_marked = true;
        symbols.sweep();
        assert_eq!(symbols.intern("second", 7..), (8, false));
        assert_eq!(symbols.intern("third", 7..), (9, true));
    }
}
