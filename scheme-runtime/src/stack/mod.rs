//! The native stack that Scheme, conversions and the compiler run on.
//!
//! Where we can switch stacks, each thread maps one of its own, of which only the touched pages
//! cost memory. Runs nest in its first sixth. The compiled code of each may use another sixth, and
//! the rest is for the compiler and for users' Rust procedures. Elsewhere we measure what is left
//! of the host's stack, and share that out.

mod host;
// The targets that corosensei supports. `Cargo.toml` has the same list.
#[cfg_attr(
    not(any(
        all(any(unix, windows), target_arch = "x86_64"),
        all(any(unix, windows), target_arch = "x86", not(target_vendor = "apple")),
        all(unix, target_arch = "arm", not(target_vendor = "apple")),
        all(unix, target_arch = "powerpc64", target_abi = "elfv2"),
        all(unix, any(target_arch = "aarch64", target_arch = "loongarch64")),
        all(unix, any(target_arch = "riscv32", target_arch = "riscv64")),
    )),
    path = "no_segments.rs"
)]
mod segments;

pub(crate) use crate::system::stack_pointer as pointer;

use segments::{Segment, Size};
use std::cell::Cell;

/// Under a smaller cap on the heap, compiled code may still use this much.
const LEAST_BUDGET: usize = 1 << 20;
/// What a link stands for, towards the limit on nesting.
const LINK_BYTES: usize = 16 << 10;
const MOST_LINKS: usize = 1024;
/// What is kept back from the compiler, for the calls that it makes between two checks.
const MARGIN: usize = 64 << 10;

/// A stretch of stack, and how it is shared out.
#[derive(Clone, Copy)]
struct Region {
    top: usize,
    bytes: usize,
    /// How far below the top a run may start.
    nesting: usize,
    /// What one run's compiled code may use before it moves its stack frames to the heap.
    budget: usize,
    /// Counts the regions that are in use outside this one.
    links: usize,
}

impl Region {
    const NONE: Self = Self { top: 0, bytes: 0, nesting: 0, budget: 0, links: 0 };

    /// How far down the stack pointer is. If it is elsewhere, that is more than the region has.
    #[inline(always)]
    fn depth(self) -> usize {
        self.top.wrapping_sub(pointer())
    }
}

thread_local! {
    /// The innermost region in use.
    static REGION: Cell<Region> = const { Cell::new(Region::NONE) };
}

/// A stay in another region, which ends when this is dropped.
struct Visit {
    outer: Region,
    /// `None` on the host's stack.
    segment: Option<Segment>,
}

impl Visit {
    #[inline(always)]
    fn new(outer: Region, segment: Option<Segment>, links: usize) -> Self {
        let region = segment.as_ref().map_or_else(host::region, Segment::region);
        REGION.set(Region { links, ..region });
        Self { outer, segment }
    }

    /// For a run that can't start in `outer`; `None` if runs are nested too deeply.
    #[inline(always)]
    fn for_run(outer: Region) -> Option<Self> {
        if outer.top == 0 {
            return Some(Self::new(outer, Segment::take(Size::Large), 0));
        }
        Self::for_nested_run(outer)
    }

    /// A Rust procedure that moves to a stack of its own making leaves us no way to know how much
    /// of ours it has used. So runs go on in a small segment, and in another when that is full.
    #[cold]
    fn for_nested_run(outer: Region) -> Option<Self> {
        let links = match outer.depth() <= outer.bytes {
            false => outer.links + 1,
            true if outer.links > 0 && segments::EXIST => outer.links + outer.nesting / LINK_BYTES,
            true => return None,
        };
        if links > MOST_LINKS {
            return None;
        }
        let segment = Segment::take(Size::Small);
        (segment.is_some() || !segments::EXIST).then(|| Self::new(outer, segment, links))
    }

    #[inline(always)]
    fn run<R>(mut self, body: impl FnOnce() -> R) -> R {
        match &mut self.segment {
            Some(segment) => segment.run(body),
            None => body(),
        }
    }
}

impl Drop for Visit {
    #[inline(always)]
    fn drop(&mut self) {
        REGION.set(self.outer);
        if let Some(segment) = self.segment.take() {
            segment.put_back();
        }
    }
}

/// Calls `body` where a run may start; `None` if runs are nested too deeply.
#[inline]
pub(crate) fn enter<R>(body: impl FnOnce() -> R) -> Option<R> {
    let outer = REGION.get();
    if outer.depth() <= outer.nesting {
        return Some(body());
    }
    Some(Visit::for_run(outer)?.run(body))
}

/// The bytes that compiled code may use inside [`enter`], under this cap on the heap.
#[inline(always)]
pub(crate) fn budget(cap: usize) -> usize {
    let region = REGION.get();
    if cap == usize::MAX {
        return region.budget;
    }
    // Each further region gets less, as the pages of all of them stay in use.
    region.budget.min((cap.max(LEAST_BUDGET) >> region.links.min(20)).max(LINK_BYTES))
}

/// Calls `body` on the largest stack that can be had, and tells it how many bytes it may use.
pub fn with_large_stack<R>(body: impl FnOnce(usize) -> R) -> R {
    let (mut body, mut result) = (Some(body), None);
    on_large_stack(&mut |bytes| result = body.take().map(|body| body(bytes)));
    result.expect("the body has run")
}

fn on_large_stack(body: &mut dyn FnMut(usize)) {
    let outer = REGION.get();
    let is_inside = outer.depth() <= outer.bytes;
    let mut measured = || {
        let region = REGION.get();
        body(region.bytes.saturating_sub(region.depth()).saturating_sub(MARGIN));
    };
    let segment = if is_inside && outer.links == 0 { None } else { Segment::take(Size::Large) };
    if is_inside && segment.is_none() {
        return measured();
    }
    Visit::new(outer, segment, outer.links).run(measured);
}

/// Gives the pages that no call is using back to the system.
pub(crate) fn release_unused() {
    segments::release_spares();
    let region = REGION.get();
    if region.depth() <= region.bytes {
        segments::release_below(region, pointer());
    }
}
