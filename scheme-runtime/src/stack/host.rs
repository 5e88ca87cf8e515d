//! The part of the host's stack that we borrow when we have none of our own.

use super::{Region, pointer, segments};

const LEAST_NESTING: usize = 96 << 10;
/// A stack without a limit is taken to have this much.
const MOST_BYTES: usize = 64 << 20;
const BUDGET: usize = 48 << 10;
/// What we assume is left where the system doesn't say. That is less if it is the exception: memory
/// has all but run out, or the stack is of the host's own making.
const ASSUMED_BYTES: usize =
    if segments::EXIST || cfg!(target_os = "linux") { 192 << 10 } else { 512 << 10 };
/// The caller's own stack frames lie a little above ours.
const HEADROOM: usize = 4 << 10;

#[inline(never)]
pub(super) fn region() -> Region {
    let known = if segments::EXIST { None } else { bytes_left() };
    let bytes = known.unwrap_or(ASSUMED_BYTES).min(MOST_BYTES);
    let nesting = known.map_or(0, |_| bytes / 4).max(LEAST_NESTING);
    let (nesting, budget) = (nesting.min(bytes / 2), BUDGET.min(bytes / 4));
    Region { top: pointer().saturating_add(HEADROOM), bytes, nesting, budget, links: 0 }
}

/// `None` on a stack that is not the thread's own.
#[cfg(target_os = "linux")]
fn bytes_left() -> Option<usize> {
    thread_local! {
        static BOUNDS: Option<std::ops::Range<usize>> = crate::system::stack_bounds();
    }
    let (bounds, here) = (BOUNDS.with(Clone::clone)?, pointer());
    bounds.contains(&here).then(|| here - bounds.start)
}

#[cfg(not(target_os = "linux"))]
fn bytes_left() -> Option<usize> {
    None
}
