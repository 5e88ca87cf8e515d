//! Handles: the roots that Rust code holds.

use super::Machine;
use crate::Word;
use std::rc::Rc;

/// Keeps an object alive, and follows it when it moves.
pub struct Handle(Held);

enum Held {
    /// A value that the collector has no say in.
    Plain(Word),
    Rooted(Rc<Machine>, usize),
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
            Held::Rooted(machine, index) => machine.heap.handles.borrow().get(*index),
        }
    }

    /// Has it hold another object, which is quicker than making a handle.
    #[inline]
    pub fn set(&mut self, machine: &Machine, word: Word) {
        match &self.0 {
            Held::Rooted(machine, index) if word.is_pointer() => {
                machine.heap.handles.borrow_mut().set(*index, word);
            }
            _ => *self = Self::new(machine, word),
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
    machine.heap.handles.borrow_mut().remove(index);
}
