//! What the runtime asks of the operating system and of the processor.

#[cfg(target_os = "linux")]
mod cgroups;
mod cold_calls;
#[cfg_attr(not(unix), path = "elsewhere.rs")]
#[cfg_attr(unix, path = "unix.rs")]
mod platform;
mod poll;
mod processor;
#[cfg(target_family = "wasm")]
mod wasm;
#[cfg(windows)]
mod windows;

pub(crate) use cold_calls::cold_functions;
#[allow(unused_imports, reason = "only targets that switch stacks have pages to discard")]
pub(crate) use platform::discard_pages;
pub(crate) use platform::{
    allowed_bytes, can_map, is_ready, is_short_of_files, resident_bytes, return_free_pages,
    stack_bounds, without_waiting,
};
pub(crate) use poll::{COUNTING, Poll, TRIPPED};
#[cfg(target_family = "wasm")]
pub(crate) use processor::take_stack;
pub(crate) use processor::{made_in_place, prefetch, stack_pointer};

#[cfg(target_os = "linux")]
use cgroups::Groups;
use std::sync::LazyLock;

#[cfg(target_os = "linux")]
static GROUPS: LazyLock<Groups> = LazyLock::new(|| Groups::find("", platform::physical_bytes()));

/// The least of the physical memory, the process's limits, and those of its control groups.
pub(crate) fn memory_bytes() -> usize {
    static BYTES: LazyLock<usize> = LazyLock::new(|| {
        let bytes = platform::physical_bytes().min(allowed_bytes());
        #[cfg(target_os = "linux")]
        let bytes = bytes.min(GROUPS.limit());
        bytes
    });
    *BYTES
}

/// Whether the process can take and use `bytes` more now.
pub(crate) fn has_room(bytes: usize) -> bool {
    #[cfg(target_os = "linux")]
    if !GROUPS.have_room(bytes) {
        return false;
    }
    can_map(bytes)
}
