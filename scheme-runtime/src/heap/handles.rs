//! Handles: the roots that Rust code holds.

use crate::{Machine, Word};
use std::rc::Rc;

/// Keeps an object alive, and follows it when it moves.
pub struct Handle(Held);

enum Held {
    /// A value that the collector has no say in.
    Plain(Word),
    Rooted(Rc<Machine>, usize),
}

#[derive(Default)]
pub(super) struct Handles {
    pub(super) slots: Vec<Word>,
    free: Vec<usize>,
    /// The slots filled since the last collection, each once, and which those are.
    young: Vec<usize>,
    is_young: Vec<bool>,
}

impl Handles {
    fn insert(&mut self, word: Word) -> usize {
        let index = self.free.pop().unwrap_or_else(|| {
            self.slots.push(Word::ZERO);
            self.is_young.push(false);
            self.slots.len() - 1
        });
        self.slots[index] = word;
        if !std::mem::replace(&mut self.is_young[index], true) {
            self.young.push(index);
        }
        index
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

impl Handle {
    #[inline]
    pub fn new(machine: &Machine, word: Word) -> Self {
        Self::plain(word).unwrap_or_else(|| Self::rooted(machine, word))
    }

    /// A handle that needs no machine: to a small number, a character or a constant.
    #[inline]
    pub fn plain(word: Word) -> Option<Self> {
        (!word.is_pointer() && word.as_symbol().is_none()).then_some(Self(Held::Plain(word)))
    }

    fn rooted(machine: &Machine, word: Word) -> Self {
        Self(Held::Rooted(machine.shared(), machine.heap.handles.borrow_mut().insert(word)))
    }

    /// The object's present word. A thread has one machine, so it is the right one.
    #[inline]
    pub fn get(&self, _machine: &Machine) -> Word {
        match &self.0 {
            Held::Plain(word) => *word,
            Held::Rooted(machine, index) => machine.heap.handles.borrow().slots[*index],
        }
    }

    /// The word of a handle that [`plain`](Self::plain) could have made.
    #[inline]
    pub fn as_plain(&self) -> Option<Word> {
        match self.0 {
            Held::Plain(word) => Some(word),
            Held::Rooted(..) => None,
        }
    }
}

impl Clone for Handle {
    #[inline]
    fn clone(&self) -> Self {
        match &self.0 {
            Held::Plain(word) => Self(Held::Plain(*word)),
            Held::Rooted(machine, _) => Self::rooted(machine, self.get(machine)),
        }
    }
}

impl Drop for Handle {
    #[inline]
    fn drop(&mut self) {
        if let Held::Rooted(machine, index) = &self.0 {
            release(machine, *index);
        }
    }
}

fn release(machine: &Machine, index: usize) {
    let mut handles = machine.heap.handles.borrow_mut();
    handles.slots[index] = Word::ZERO;
    handles.free.push(index);
}
