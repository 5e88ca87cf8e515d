//! A system that is not Unix: what is assumed where we don't ask it.
#![allow(unsafe_code)]

use std::io::{self, IsTerminal};

#[cfg(target_family = "wasm")]
pub(crate) use super::wasm::{can_map, physical_bytes, stack_bounds};
#[cfg(windows)]
pub(crate) use super::windows::{can_map, physical_bytes, stack_bounds};

#[cfg(not(any(windows, target_family = "wasm")))]
pub(super) fn physical_bytes() -> usize {
    usize::try_from(8u64 << 30).unwrap_or(usize::MAX)
}

#[cfg(not(any(windows, target_family = "wasm")))]
pub(crate) fn can_map(_: usize) -> bool {
    true
}

#[cfg(not(any(windows, target_family = "wasm")))]
pub(crate) fn stack_bounds() -> Option<std::ops::Range<usize>> {
    None
}

pub(crate) fn allowed_bytes() -> usize {
    usize::MAX
}

/// # Safety
/// There is nothing to promise. It is `unsafe` so that callers are the same on every system.
#[allow(dead_code, reason = "only targets that switch stacks have pages to discard")]
pub(crate) unsafe fn discard_pages(_: usize, _: usize) {}

pub(crate) fn return_free_pages() {}

pub(crate) fn resident_bytes() -> Option<usize> {
    None
}

pub(crate) fn is_short_of_files() -> bool {
    false
}

/// A terminal is taken to wait. Of anything else there is no telling.
pub(crate) fn is_ready(stream: &impl IsTerminal) -> Option<bool> {
    stream.is_terminal().then_some(false)
}

pub(crate) fn without_waiting<S>(_: &S, _: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    Err(io::ErrorKind::WouldBlock.into())
}
