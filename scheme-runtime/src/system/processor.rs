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

/// Whether the stack pointer is below `limit`, which is read with a relaxed load.
#[inline(always)]
pub(crate) fn is_stack_below(limit: &AtomicUsize) -> bool {
    // LLVM would take an atomic load for a write, and move no other load past it.
    #[cfg(target_arch = "x86_64")]
    // SAFETY: on this processor any aligned load is a relaxed one, and the reference is valid.
    unsafe {
        std::arch::asm!(
            "cmp rsp, [{}]; jb {}",
            in(reg) limit.as_ptr(),
            label {
                std::hint::cold_path();
                return true;
            },
            options(readonly, nostack),
        );
        false
    }
    #[cfg(not(target_arch = "x86_64"))]
    {
        stack_pointer() < limit.load(std::sync::atomic::Ordering::Relaxed)
    }
}

/// A constant for a rare path. LLVM would make a wide one on entry to the function, and keep it in a
/// register or on the stack.
#[inline(always)]
pub(crate) fn made_in_place(constant: u64) -> u64 {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: this only joins two registers. They are named, or LLVM would hoist the halves.
    unsafe {
        let whole;
        std::arch::asm!("shl rax, 32; or rax, r11", inout("rax") constant >> 32 => whole, in("r11") constant & 0xffff_ffff, options(nomem, nostack));
        whole
    }
    #[cfg(not(target_arch = "x86_64"))]
    constant
}

/// Starts to bring in the memory at `address`, which need not be valid.
#[inline(always)]
pub(crate) fn prefetch<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: this is only a hint, and never faults.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}
