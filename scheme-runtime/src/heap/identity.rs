//! Hashes of objects' identities that stay the same when the objects move.

use crate::symbols::WordMap;
use crate::{Machine, Word};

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

    /// Files each number under its object's new address, or drops it.
    pub(super) fn update(&mut self, full: bool, survivor: &dyn Fn(Word) -> Option<Word>) {
        let old = if full { std::mem::take(&mut self.old) } else { WordMap::default() };
        for (bits, serial) in std::mem::take(&mut self.young).into_iter().chain(old) {
            // SAFETY: the key was an object's word before this collection, which `survivor` takes.
            if let Some(moved) = survivor(unsafe { Word::from_bits(bits) }) {
                self.old.insert(moved.bits(), serial);
            }
        }
    }
}

impl Machine {
    /// A non-negative fixnum that is the same for words that are `eq?`.
    #[inline]
    pub fn identity_hash(&self, word: Word) -> i64 {
        let seed = if word.is_pointer() { self.serial(word) } else { word.bits() };
        let mixed = (seed ^ seed >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        ((mixed ^ mixed >> 32) >> 4) as i64
    }

    fn serial(&self, object: Word) -> u64 {
        let identities = &mut *self.heap.identities.borrow_mut();
        let young = self.heap.in_nursery(object.bits());
        let table = if young { &mut identities.young } else { &mut identities.old };
        *table.entry(object.bits()).or_insert_with(|| {
            self.note_external(ENTRY_BYTES);
            identities.issued += 1;
            identities.issued
        })
    }
}
