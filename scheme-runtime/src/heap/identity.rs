//! Serial numbers for objects, which stay the same when the objects move.

use super::Heap;
use crate::Word;
use crate::word_map::WordMap;

/// Serial numbers by address, for the objects that were asked for one.
#[derive(Default)]
pub(super) struct Identities {
    young: WordMap<u64>,
    old: WordMap<u64>,
    issued: u64,
}

/// What an entry takes, in a table that is half full.
const ENTRY_BYTES: usize = 34;

impl Identities {
    pub(super) fn bytes(&self) -> usize {
        self.old.len() * ENTRY_BYTES
    }

    /// Files each number under its object's new address, or drops it. `survivor` gets the bits of
    /// the word that the object had before this collection.
    pub(super) fn update(&mut self, full: bool, survivor: &dyn Fn(u64) -> Option<Word>) {
        let old = if full { std::mem::take(&mut self.old) } else { WordMap::default() };
        for (bits, serial) in std::mem::take(&mut self.young).into_iter().chain(old) {
            if let Some(moved) = survivor(bits) {
                self.old.insert(moved.bits(), serial);
            }
        }
    }
}

impl Heap {
    pub(crate) fn serial(&self, object: Word) -> u64 {
        let identities = &mut *self.identities.borrow_mut();
        let young = self.in_nursery(object.bits());
        let table = if young { &mut identities.young } else { &mut identities.old };
        *table.entry(object.bits()).or_insert_with(|| {
            self.note_external(ENTRY_BYTES);
            identities.issued += 1;
            identities.issued
        })
    }
}
