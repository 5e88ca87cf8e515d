//! Counts the memory of what the expander shares by reference counts, and so frees at no set time.

use std::cell::Cell;
use std::rc::Rc;

thread_local! {
    static SYNTAX_BYTES: Cell<usize> = const { Cell::new(0) };
}

/// What all of this thread's [`Weight`]s come to.
pub fn syntax_bytes() -> usize {
    SYNTAX_BYTES.get()
}

/// The bytes of a list, a name or a macro, for as long as it lives.
#[derive(Default)]
pub struct Weight(usize);

impl Weight {
    pub fn new(bytes: usize) -> Self {
        SYNTAX_BYTES.set(SYNTAX_BYTES.get().wrapping_add(bytes));
        Self(bytes)
    }
}

impl Drop for Weight {
    fn drop(&mut self) {
        SYNTAX_BYTES.set(SYNTAX_BYTES.get().wrapping_sub(self.0));
    }
}

/// The memory of the macros and libraries that `eval` has made in one frame, and that still live.
#[derive(Clone, Default)]
pub struct Ledger(Rc<Cell<usize>>);

/// Stands in a ledger for as long as it lives.
pub struct Charge {
    ledger: Ledger,
    bytes: usize,
}

impl Ledger {
    pub fn bytes(&self) -> usize {
        self.0.get()
    }

    pub fn charge(&self, bytes: usize) -> Charge {
        self.0.set(self.0.get().wrapping_add(bytes));
        Charge { ledger: self.clone(), bytes }
    }
}

impl Drop for Charge {
    fn drop(&mut self) {
        self.ledger.0.set(self.ledger.0.get().wrapping_sub(self.bytes));
    }
}
