//! The top-level variables of `eval` that no name of a frame reaches: those of libraries, and those
//! that macros introduce. A frame keeps them by number, for as long as the expander can refer to them.

use std::cell::{Cell, RefCell};
use std::hash::{Hash, Hasher};
use std::rc::Rc;

/// Hands out the numbers of one frame's hidden variables.
#[derive(Clone, Debug, Default)]
pub struct Numbering(Rc<Numbers>);

#[derive(Debug, Default)]
struct Numbers {
    count: Cell<usize>,
    /// Their variables are dead, but the frame may still hold their values.
    released: RefCell<Vec<usize>>,
    spare: RefCell<Vec<usize>>,
}

/// Its number is released when the last clone goes.
#[derive(Clone, Debug)]
pub struct Hidden(Rc<Lease>);

#[derive(Debug)]
struct Lease {
    number: usize,
    owner: Numbering,
}

impl Numbering {
    pub fn variable(&self) -> Hidden {
        let fresh = || self.0.count.replace(self.0.count.get() + 1);
        let number = self.0.spare.borrow_mut().pop().unwrap_or_else(fresh);
        Hidden(Rc::new(Lease { number, owner: self.clone() }))
    }

    pub fn owns(&self, variable: &Hidden) -> bool {
        Rc::ptr_eq(&self.0, &variable.0.owner.0)
    }

    /// Has `clear` forget the value of each dead variable, whose number is then used again.
    pub fn recycle(&self, clear: impl FnMut(usize)) {
        let released = self.0.released.take();
        released.iter().copied().for_each(clear);
        self.0.spare.borrow_mut().extend(released);
    }
}

impl Hidden {
    pub fn number(&self) -> usize {
        self.0.number
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        self.owner.0.released.borrow_mut().push(self.number);
    }
}

impl PartialEq for Hidden {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Hidden {}

impl Hash for Hidden {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.number.hash(state);
    }
}
