//! Counts the Rust memory that conversions make, and stops them at the limits.
//!
//! Shared parts unfold, so a small Scheme value can become a Rust value of any size. What a
//! conversion makes counts until the outermost one ends, and the arguments of a Rust procedure
//! count until it returns.

use crate::{Error, Value};
use scheme_runtime::{Machine, Word};
use std::cell::Cell;

/// What the allocator adds to each block, roughly.
pub(crate) const BLOCK_BYTES: usize = 16;
/// What a handle takes in the machine's tables.
const ROOT_BYTES: usize = 24;
/// What a [`Value`] in a vector takes at most.
pub(crate) const VALUE_BYTES: usize = size_of::<Value>() + ROOT_BYTES;
/// The limits are checked each time the count passes a multiple of this power of two.
const BYTES_PER_CHECK: usize = 1 << 16;

thread_local! {
    static TAKEN: Cell<usize> = const { Cell::new(0) };
    static IS_CONVERTING: Cell<bool> = const { Cell::new(false) };
}

/// Counts `bytes`, which should come before their allocation. A [`Scope`] must be open.
#[inline]
pub(crate) fn take(machine: &Machine, bytes: usize) -> Result<(), Error> {
    let before = TAKEN.get();
    let after = before.saturating_add(bytes);
    if before ^ after >= BYTES_PER_CHECK {
        check(machine, before, bytes)?;
    }
    TAKEN.set(after);
    Ok(())
}

#[cold]
fn check(machine: &Machine, taken: usize, more: usize) -> Result<(), Error> {
    machine.note_work(more.max(BYTES_PER_CHECK) / 8);
    machine.reserve_outside(taken, more).map_err(|fault| Error::from_fault(machine, fault))
}

/// A handle that counts.
#[inline]
pub(crate) fn handle(machine: &Machine, word: Word) -> Result<Value, Error> {
    if word.is_pointer() || word.as_symbol().is_some() {
        take(machine, ROOT_BYTES)?;
    }
    Ok(Value::new(machine, word))
}

/// Sets the count back when it is dropped, unless it is part of another conversion.
pub(crate) struct Scope {
    taken: usize,
    was_converting: bool,
    is_part: bool,
}

impl Scope {
    #[inline]
    pub(crate) fn of_conversion() -> Self {
        let was_converting = IS_CONVERTING.replace(true);
        Self { taken: TAKEN.get(), was_converting, is_part: was_converting }
    }

    /// For a call of a Rust procedure, which starts by converting its arguments.
    #[inline]
    pub(crate) fn of_call() -> Self {
        Self { taken: TAKEN.get(), was_converting: IS_CONVERTING.replace(true), is_part: false }
    }

    /// Says that the arguments are ready. Each conversion in the procedure's body stands alone.
    #[inline]
    pub(crate) fn end_arguments() {
        IS_CONVERTING.set(false);
    }

    /// A conversion that has failed leaves nothing behind.
    #[inline]
    pub(crate) fn run<T>(mut self, convert: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        let result = convert();
        if result.is_err() {
            self.is_part = false;
        }
        result
    }
}

impl Drop for Scope {
    #[inline]
    fn drop(&mut self) {
        IS_CONVERTING.set(self.was_converting);
        if !self.is_part {
            TAKEN.set(self.taken);
        }
    }
}

/// Memory that a conversion needs for a while. It counts until this is dropped.
#[derive(Default)]
pub(crate) struct Scratch(usize);

impl Scratch {
    /// All that `make` takes is scratch.
    #[inline]
    pub(crate) fn of<T>(make: impl FnOnce() -> Result<T, Error>) -> Result<(T, Self), Error> {
        let before = TAKEN.get();
        let result = make();
        let scratch = Self(TAKEN.get().saturating_sub(before));
        Ok((result?, scratch))
    }

    #[inline]
    pub(crate) fn take(&mut self, machine: &Machine, bytes: usize) -> Result<(), Error> {
        take(machine, bytes).map(|()| self.0 += bytes)
    }
}

impl Drop for Scratch {
    #[inline]
    fn drop(&mut self) {
        TAKEN.set(TAKEN.get().saturating_sub(self.0));
    }
}
