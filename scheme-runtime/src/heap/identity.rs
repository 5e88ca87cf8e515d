//! Serial numbers for objects, which stay the same when the objects move.

use super::Heap;
use crate::Word;
use crate::word_map::WordMap;

/// Serial numbers by address, for the objects that were asked for one.
#[derive(Default)]
pub(super) struct Identities {
    young: WordMap<u64, Word>,
    old: WordMap<u64, Word>,
    issued: u64,
}

/// What an entry takes, in a table that is half full.
const ENTRY_BYTES: usize = 34;

impl Identities {
    pub(super) fn bytes(&self) -> usize {
        self.old.len() * ENTRY_BYTES
    }

    /// Files each number under its object's new address, or drops it.
    pub(super) fn update(&mut self, full: bool, survivor: &dyn Fn(Word) -> Option<Word>) {
        let old = if full { std::mem::take(&mut self.old) } else { WordMap::default() };
        for (object, serial) in std::mem::take(&mut self.young).into_iter().chain(old) {
            if let Some(moved) = survivor(object) {
                self.old.insert(moved, serial);
            }
        }
    }
}

impl Heap {
    pub(crate) fn serial(&self, object: Word) -> u64 {
        let identities = &mut *self.identities.borrow_mut();
        let young = self.in_nursery(object.bits());
        let table = if young { &mut identities.young } else { &mut identities.old };
        *table.entry(object).or_insert_with(|| {
            self.note_external(ENTRY_BYTES);
            identities.issued += 1;
            identities.issued
        })
    }
}
