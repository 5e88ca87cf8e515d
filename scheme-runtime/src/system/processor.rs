//! Single instructions that plain Rust can't ask for.
#![allow(unsafe_code)]

use std::sync::atomic::AtomicUsize;

/// The present stack pointer, or an address near it.
#[inline(always)]
pub(crate) fn stack_pointer() -> usize {
    let address: usize;
    // Taking a local's address instead can stop LLVM's tail calls.
    #[cfg(target_arch = "x86_64")]
    // SAFETY: this only reads a register.
    unsafe {
        std::arch::asm!("mov {}, rsp", out(reg) address, options(pure, nomem, nostack, preserves_flags));
    }
    #[cfg(target_arch = "aarch64")]
    // SAFETY: this only reads a register.
    unsafe {
        std::arch::asm!("mov {}, sp", out(reg) address, options(pure, nomem, nostack, preserves_flags));
    }
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    {
        let marker = 0u8;
        address = std::hint::black_box(&raw const marker).addr();
    }
    address
}

/// A relaxed load. LLVM would take an atomic one for a write, and move no other load past it.
#[inline(always)]
pub(crate) fn load_relaxed(atomic: &AtomicUsize) -> usize {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: this is the instruction of a relaxed load, and the reference is valid.
    unsafe {
        let value;
        std::arch::asm!("mov {}, [{}]", lateout(reg) value, in(reg) atomic.as_ptr(), options(readonly, nostack, preserves_flags));
        value
    }
    #[cfg(not(target_arch = "x86_64"))]
    atomic.load(std::sync::atomic::Ordering::Relaxed)
}
