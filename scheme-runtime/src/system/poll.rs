//! The test that running code makes before a call, and on each turn of a loop.
#![allow(unsafe_code)]

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The limit that makes the next poll suspend.
pub(crate) const TRIPPED: usize = usize::MAX;
/// The limit that sends each poll the long way, on which it counts down.
pub(crate) const COUNTING: usize = usize::MAX - 1;

#[repr(C)]
#[derive(Default)]
pub(crate) struct Poll {
    /// [`TRIPPED`], [`COUNTING`] or the `stack_limit`. Other threads may trip it.
    pub(crate) limit: AtomicUsize,
    /// Code suspends when the stack pointer is below this.
    pub(crate) stack_limit: Cell<usize>,
    /// And when this is below zero. On x86-64 only assembly touches it. To LLVM a poll then writes
    /// no memory, so a loop's loads can move out of it as if nothing were counted.
    countdown: Cell<i64>,
}

impl Poll {
    /// Whether the limit is tripped, or work is being counted.
    #[inline(always)]
    pub(crate) fn is_alert(&self) -> bool {
        self.limit.load(Ordering::Relaxed) >= COUNTING
    }
}

/// The long way of a poll, between two pieces of assembly. LLVM would take an atomic load for a write,
/// and move no other load past it.
#[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
macro_rules! count_and_test {
    ($poll:expr, $before:literal, $after:literal) => {{
        // SAFETY: these are the fields, in order, and the one that it writes is out of Rust's reach. On
        // this processor any aligned load is a relaxed one.
        unsafe {
            std::arch::asm!(
                $before,
                "dec qword ptr [{poll} + 16]; js {suspend}",
                "cmp qword ptr [{poll}], {counting}; jne {suspend}",
                "cmp rsp, [{poll} + 8]; jb {suspend}",
                $after,
                poll = in(reg) $poll,
                counting = const COUNTING as isize,
                suspend = label {
                    std::hint::cold_path();
                    return true;
                },
                options(readonly, nostack),
            );
        }
        false
    }};
}

#[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
impl Poll {
    /// While work is counted, each poll counts once, whether or not it suspends.
    ///
    /// The long way lies behind the function's other code. LLVM doesn't see it, and so optimises as
    /// if it weren't there.
    #[cfg(target_os = "linux")]
    #[inline(always)]
    pub(crate) fn must_suspend(&self) -> bool {
        count_and_test!(
            self,
            "cmp rsp, [{poll}]; jb 2f; .subsection 1; 2:",
            "jmp 3f; .subsection 0; 3:"
        )
    }

    /// Other object formats have no subsections.
    #[cfg(not(target_os = "linux"))]
    #[inline(always)]
    pub(crate) fn must_suspend(&self) -> bool {
        // SAFETY: on this processor any aligned load is a relaxed one, and the reference is valid.
        unsafe {
            std::arch::asm!(
                "cmp rsp, [{}]; jb {}",
                in(reg) self,
                label {
                    std::hint::cold_path();
                    return self.take_long_way();
                },
                options(readonly, nostack),
            );
        }
        false
    }

    #[cfg(not(target_os = "linux"))]
    #[inline(always)]
    fn take_long_way(&self) -> bool {
        count_and_test!(self, "", "")
    }

    #[inline(always)]
    pub(crate) fn countdown(&self) -> i64 {
        let count;
        // SAFETY: it reads the field.
        unsafe {
            std::arch::asm!("mov {}, [{}]", out(reg) count, in(reg) self.countdown.as_ptr(), options(readonly, nostack, preserves_flags));
        }
        count
    }

    #[inline(always)]
    pub(crate) fn set_countdown(&self, count: i64) {
        // SAFETY: it writes the field, which is in a cell.
        unsafe {
            std::arch::asm!("mov [{}], {}", in(reg) self.countdown.as_ptr(), in(reg) count, options(nostack, preserves_flags));
        }
    }
}

#[cfg(not(all(target_arch = "x86_64", target_pointer_width = "64")))]
impl Poll {
    /// While work is counted, each poll counts once, whether or not it suspends.
    #[inline(always)]
    pub(crate) fn must_suspend(&self) -> bool {
        let (here, limit) = (super::stack_pointer(), self.limit.load(Ordering::Relaxed));
        if here >= limit {
            return false;
        }
        std::hint::cold_path();
        self.set_countdown(self.countdown() - 1);
        self.countdown() < 0 || limit != COUNTING || here < self.stack_limit.get()
    }

    #[inline(always)]
    pub(crate) fn countdown(&self) -> i64 {
        self.countdown.get()
    }

    #[inline(always)]
    pub(crate) fn set_countdown(&self, count: i64) {
        self.countdown.set(count);
    }
}
