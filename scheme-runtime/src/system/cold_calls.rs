//! Calls on rare paths that leave the caller's registers alone.
//!
//! An ordinary call may overwrite most registers. So one rare call, as for a full nursery, would have
//! a function save registers each time that it is entered. Rust has no stable calling convention
//! that avoids this, so on x86-64 a few instructions around the callee do the saving.

/// Defines `unsafe` functions that are seldom called, with up to six parameters of one word each.
///
/// The branch that calls one must say `cold_path()`. A panic can't unwind through those instructions,
/// and aborts, so a body must run no code of users.
#[cfg(all(target_arch = "x86_64", target_pointer_width = "64", unix))]
macro_rules! cold_functions {
    ($($(#[$doc:meta])* $visibility:vis unsafe fn $name:ident($($parameter:ident: $type:ty),* $(,)?) -> $result:ty $body:block)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        $visibility unsafe fn $name($($parameter: $type),*) -> $result {
            unsafe extern "sysv64" fn body($($parameter: $type),*) -> $result $body

            /// Takes its arguments in the registers that LLVM uses least, and keeps all but `rax`.
            #[unsafe(naked)]
            unsafe extern "sysv64" fn saving_registers() {
                std::arch::naked_asm!(
                    "push rdi; push rsi; push rdx; push rcx; push r8; push r9; push r10; push r11",
                    "mov rsi, rax; mov rdx, r11; mov rcx, r10",
                    // LLVM may put the caller's prologue after the call, so the stack may be unaligned.
                    "push rbx; mov rbx, rsp; and rsp, -16; call {body}; mov rsp, rbx; pop rbx",
                    "pop r11; pop r10; pop r9; pop r8; pop rcx; pop rdx; pop rsi; pop rdi; ret",
                    body = sym body,
                )
            }

            $crate::system::cold_functions!(
                @call saving_registers -> $result, [$($parameter: $type,)*] ["rdi" "rax" "r11" "r10" "r8" "r9"]
            )
        }
    )*};
    (@call $callee:ident -> $result:ty, [$next:ident: $type:ty, $($rest:tt)*] [$register:tt $($free:tt)*] $($placed:tt)*) => {
        $crate::system::cold_functions!(
            @call $callee -> $result, [$($rest)*] [$($free)*]
            $($placed)* in($register) std::mem::transmute::<$type, *const u8>($next),
        )
    };
    (@call $callee:ident -> $result:ty, [] $free:tt $($placed:tt)*) => {
        // SAFETY: this calls the body with these arguments. Each register that the System V
        // convention lets the body change is restored, or listed here.
        #[allow(integer_to_ptr_transmutes, clippy::useless_transmute, reason = "it takes any word")]
        #[allow(clippy::transmutes_expressible_as_ptr_casts, reason = "it takes any word")]
        unsafe {
            let result: *mut u8;
            std::arch::asm!(
                "call {}", sym $callee, $($placed)* lateout("rax") result,
                out("zmm0") _, out("zmm1") _, out("zmm2") _, out("zmm3") _, out("zmm4") _,
                out("zmm5") _, out("zmm6") _, out("zmm7") _, out("zmm8") _, out("zmm9") _,
                out("zmm10") _, out("zmm11") _, out("zmm12") _, out("zmm13") _, out("zmm14") _,
                out("zmm15") _, out("zmm16") _, out("zmm17") _, out("zmm18") _, out("zmm19") _,
                out("zmm20") _, out("zmm21") _, out("zmm22") _, out("zmm23") _, out("zmm24") _,
                out("zmm25") _, out("zmm26") _, out("zmm27") _, out("zmm28") _, out("zmm29") _,
                out("zmm30") _, out("zmm31") _, out("k0") _, out("k1") _, out("k2") _,
                out("k3") _, out("k4") _, out("k5") _, out("k6") _, out("k7") _,
            );
            std::mem::transmute::<*mut u8, $result>(result)
        }
    };
}

#[cfg(not(all(target_arch = "x86_64", target_pointer_width = "64", unix)))]
macro_rules! cold_functions {
    ($($(#[$doc:meta])* $visibility:vis unsafe fn $name:ident($($parameter:ident: $type:ty),* $(,)?) -> $result:ty $body:block)*) => {$(
        $(#[$doc])*
        #[cold]
        #[inline(never)]
        $visibility unsafe fn $name($($parameter: $type),*) -> $result $body
    )*};
}

pub(crate) use cold_functions;
