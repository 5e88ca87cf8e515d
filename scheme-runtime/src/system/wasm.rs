//! What a WebAssembly module can find out about its memory.
#![allow(unsafe_code)]

use std::ops::Range;

/// A module can't ask how large its memory may become. Every engine allows this much.
pub(crate) fn physical_bytes() -> usize {
    2 << 30
}

/// The memory grows if it must, but no page of the new part is touched.
pub(crate) fn can_map(bytes: usize) -> bool {
    let mut trial = Vec::<u8>::new();
    let has_room = trial.try_reserve_exact(bytes).is_ok();
    // The compiler may take an unused allocation to succeed.
    std::hint::black_box(&trial);
    has_room
}

/// The main thread's stack in the module's memory.
pub(crate) fn stack_bounds() -> Option<Range<usize>> {
    // SAFETY: the linker defines both, and only their addresses are used.
    unsafe extern "C" {
        static __stack_low: u8;
        static __stack_high: u8;
    }
    Some((&raw const __stack_low).addr()..(&raw const __stack_high).addr())
}
