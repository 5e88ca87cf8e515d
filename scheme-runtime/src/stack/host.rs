//! The part of the host's stack that we borrow when we have none of our own.

use super::{Region, pointer, segments};

/// The most that we take of a stack. On WebAssembly it stands for the engine's own stack too, which
/// we can't measure, and which a larger one in the module's memory does nothing for.
const MOST_BYTES: usize = if cfg!(target_family = "wasm") { 1 << 20 } else { 64 << 20 };
/// What we assume is left where the system doesn't say. That is less if it is the exception: memory
/// has all but run out, or the stack is of the host's own making.
const ASSUMED_BYTES: usize = if segments::EXIST || IS_TOLD { 192 << 10 } else { 512 << 10 };
const IS_TOLD: bool = cfg!(any(target_os = "linux", windows, target_family = "wasm"));
/// The caller's own stack frames lie a little above ours.
const HEADROOM: usize = 4 << 10;

/// On WebAssembly, these shares keep an optimised build within 500 KB of the engine's stack, which is
/// what a browser's worker has.
#[inline(never)]
pub(super) fn region() -> Region {
    let known = if segments::EXIST { None } else { bytes_left() };
    let bytes = known.unwrap_or(ASSUMED_BYTES).min(MOST_BYTES);
    let top = pointer().saturating_add(HEADROOM);
    Region { top, bytes, nesting: bytes / 8 * 3, budget: bytes / 16 * 3, links: 0 }
}

/// `None` on a stack that is not the thread's own.
fn bytes_left() -> Option<usize> {
    thread_local! {
        static BOUNDS: Option<std::ops::Range<usize>> = crate::system::stack_bounds();
    }
    let (bounds, here) = (BOUNDS.with(Clone::clone)?, pointer());
    bounds.contains(&here).then(|| here - bounds.start)
}
