//! The stacks that a thread maps for itself, and keeps between uses.
#![allow(unsafe_code)]

use super::Region;
use crate::system;
use corosensei::stack::{DefaultStack, Stack};
use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicUsize, Ordering};

pub(super) const EXIST: bool = true;

const LARGE_BYTES: usize = 96 << 20;
/// It leaves a Rust procedure the 2 MiB that a thread has.
const SMALL_BYTES: usize = 3 << 20;
const LEAST_BYTES: usize = 3 << 19;
/// Every run uses the top of a stack, so these pages are not given back.
const BUSY_BYTES: usize = 128 << 10;
/// A multiple of any system's page size.
const PAGE_BYTES: usize = 64 << 10;

#[derive(Clone, Copy)]
pub(super) enum Size {
    Large,
    Small,
}

pub(super) struct Segment(Box<Mapped>);

struct Mapped {
    stack: DefaultStack,
    region: Region,
    size: Size,
    /// False if the thread is ending, so that nothing would unmap it later.
    is_kept: bool,
}

/// How many segments the process has.
static MAPPED: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    /// One of each size. A segment in use is not here, as `process::exit` runs the reaper.
    static SPARES: [Cell<Option<ManuallyDrop<Segment>>>; 2] =
        const { [const { Cell::new(None) }; 2] };
    static REAPER: Reaper = const { Reaper };
}

struct Reaper;

impl Drop for Reaper {
    fn drop(&mut self) {
        replace_spare(Size::Large, None);
        replace_spare(Size::Small, None);
    }
}

#[inline(always)]
fn replace_spare(size: Size, segment: Option<Segment>) -> Option<Segment> {
    let before =
        SPARES.with(|spares| spares[size as usize].replace(segment.map(ManuallyDrop::new)));
    before.map(ManuallyDrop::into_inner)
}

impl Segment {
    /// `None` if the system can't spare even a small one.
    #[inline(always)]
    pub(super) fn take(size: Size) -> Option<Self> {
        replace_spare(size, None).or_else(|| Self::map(size))
    }

    /// Where address space is rationed, most must be left for the heap and for other threads.
    #[cold]
    fn map(size: Size) -> Option<Self> {
        let (mut bytes, least, parts) = match size {
            Size::Large if MAPPED.load(Ordering::Relaxed) == 0 => (LARGE_BYTES, LEAST_BYTES, 4),
            Size::Large => (LARGE_BYTES, LEAST_BYTES, 32),
            Size::Small => (SMALL_BYTES, SMALL_BYTES, 8),
        };
        let is_rationed = usize::BITS < 64 || system::allowed_bytes() < usize::MAX;
        let stack = loop {
            let is_modest = !is_rationed || bytes == LEAST_BYTES || system::can_map(parts * bytes);
            if is_modest && let Ok(stack) = DefaultStack::new(bytes) {
                break stack;
            }
            bytes = Some(bytes / 2).filter(|&half| half >= least)?;
        };
        let (top, share) = (stack.base().get(), bytes / 6);
        let region = Region { top, bytes, nesting: share, budget: share, links: 0 };
        MAPPED.fetch_add(1, Ordering::Relaxed);
        let is_kept = REAPER.try_with(|_| ()).is_ok();
        Some(Self(Box::new(Mapped { stack, region, size, is_kept })))
    }

    #[inline(always)]
    pub(super) fn region(&self) -> Region {
        self.0.region
    }

    #[inline(always)]
    pub(super) fn run<R>(&mut self, body: impl FnOnce() -> R) -> R {
        corosensei::on_stack(&mut self.0.stack, body)
    }

    #[inline(always)]
    pub(super) fn put_back(self) {
        if self.0.is_kept {
            replace_spare(self.0.size, Some(self));
        }
    }
}

impl Drop for Mapped {
    fn drop(&mut self) {
        MAPPED.fetch_sub(1, Ordering::Relaxed);
    }
}

pub(super) fn release_spares() {
    replace_spare(Size::Small, None);
    if let Some(segment) = replace_spare(Size::Large, None) {
        release_below(segment.region(), segment.region().top);
        segment.put_back();
    }
}

/// Gives back the pages of `region` that lie well below `lowest`, the last address in use.
pub(super) fn release_below(region: Region, lowest: usize) {
    let start = (region.top - region.bytes).next_multiple_of(PAGE_BYTES);
    let end = lowest.saturating_sub(BUSY_BYTES) / PAGE_BYTES * PAGE_BYTES;
    // Anything smaller is the host's stack.
    if region.bytes >= LEAST_BYTES && start < end {
        // SAFETY: these are whole pages of our own stack, and no call under way uses them.
        unsafe { system::discard_pages(start, end - start) };
    }
}
