//! The slots behind handles, which are roots.

use crate::Word;

#[derive(Default)]
pub(crate) struct Handles {
    pub(super) slots: Vec<Word>,
    free: Vec<usize>,
    /// The slots filled since the last collection, each once, and which those are.
    young: Vec<usize>,
    is_young: Vec<bool>,
}

impl Handles {
    pub(crate) fn insert(&mut self, word: Word) -> usize {
        let index = self.free.pop().unwrap_or_else(|| {
            self.slots.push(Word::ZERO);
            self.is_young.push(false);
            self.slots.len() - 1
        });
        self.set(index, word);
        index
    }

    #[inline]
    pub(crate) fn set(&mut self, index: usize, word: Word) {
        self.slots[index] = word;
        if !std::mem::replace(&mut self.is_young[index], true) {
            self.young.push(index);
        }
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> Word {
        self.slots[index]
    }

    #[inline]
    pub(crate) fn remove(&mut self, index: usize) {
        self.slots[index] = Word::ZERO;
        self.free.push(index);
    }

    /// Frees the slots after the last that is in use, as a long conversion leaves many.
    pub(super) fn shrink(&mut self) {
        let used =
            self.slots.iter().rposition(|&word| word != Word::ZERO).map_or(0, |last| last + 1);
        if used < self.slots.len() / 2 {
            self.slots = self.slots[..used].to_vec();
            self.is_young = self.is_young[..used].to_vec();
            for indices in [&mut self.free, &mut self.young] {
                indices.retain(|&index| index < used);
                indices.shrink_to_fit();
            }
        }
    }

    /// Visits the slots that may point into the nursery, or all of them.
    pub(super) fn visit(&mut self, all: bool, mut visit: impl FnMut(&mut Word)) {
        if all {
            self.slots.iter_mut().for_each(&mut visit);
        }
        for index in self.young.drain(..) {
            self.is_young[index] = false;
            if !all {
                visit(&mut self.slots[index]);
            }
        }
    }
}
