//! Single instructions that plain Rust can't ask for.
#![allow(unsafe_code)]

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
        address = take_stack::<1>();
    }
    address
}

/// Makes the calling function's stack frame larger by `BYTES`, and gives an address in it.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
#[inline(always)]
pub(crate) fn take_stack<const BYTES: usize>() -> usize {
    let marker = std::mem::MaybeUninit::<[u8; BYTES]>::uninit();
    std::hint::black_box(&raw const marker).addr()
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
