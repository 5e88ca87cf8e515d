//! How large the heap may grow when the host has set no cap.

use super::Heap;
use crate::machine::Limit;
use crate::{Machine, Outcome};
use std::sync::LazyLock;

/// Smaller heaps don't ask the system what it has.
const MODEST_BYTES: usize = 32 << 20;
/// What a conversion may make under any cap.
const FREE_OUTSIDE: usize = 8 << 20;

impl Heap {
    /// The most that the heap may hold, and the limit that says so, for a heap of `size`.
    pub(super) fn limit(&self, size: usize) -> (usize, Limit) {
        // The garbage may take as much again, and the host needs room too.
        static DEFAULT: LazyLock<usize> = LazyLock::new(|| available_memory() / 4);
        let cap = self.cap.get();
        if size > MODEST_BYTES && *DEFAULT < cap {
            (*DEFAULT, Limit::Memory)
        } else {
            (cap, Limit::Heap)
        }
    }
}

impl Machine {
    /// Fails unless a conversion that has made `taken` bytes outside the heap may make `more`.
    /// Rust's form of a value is often the larger, so it gets twice the heap's room.
    pub fn reserve_outside(&self, taken: usize, more: usize) -> Outcome<()> {
        let size = taken.saturating_add(more).saturating_sub(FREE_OUTSIDE) / 2;
        let (cap, limit) = self.heap.limit(size);
        if size > cap { Err(self.stop(limit)) } else { self.check_watch() }
    }
}

/// The least of the physical memory, the address-space limit and the container's limit.
#[cfg(unix)]
fn available_memory() -> usize {
    let mut address_space = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
    // SAFETY: these only read settings, and write to the struct that they are given.
    let (pages, page_size) = unsafe {
        libc::getrlimit(libc::RLIMIT_AS, &raw mut address_space);
        (libc::sysconf(libc::_SC_PHYS_PAGES), libc::sysconf(libc::_SC_PAGESIZE))
    };
    let physical = usize::try_from(pages.saturating_mul(page_size)).ok();
    let container = ["/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"]
        .map(|path| std::fs::read_to_string(path).ok()?.trim_ascii().parse().ok());
    let limits = [physical, usize::try_from(address_space.rlim_cur).ok()];
    limits.into_iter().chain(container).flatten().min().unwrap_or(usize::MAX)
}

#[cfg(not(unix))]
fn available_memory() -> usize {
    usize::try_from(8u64 << 30).unwrap_or(usize::MAX)
}
