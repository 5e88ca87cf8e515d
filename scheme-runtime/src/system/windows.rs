//! Asks Windows.
#![allow(unsafe_code)]

use std::ops::Range;
use windows_sys::Win32::System::Memory::{
    MEM_COMMIT, MEM_RELEASE, MEM_RESERVE, PAGE_READWRITE, VirtualAlloc, VirtualFree,
};
use windows_sys::Win32::System::SystemInformation::{GlobalMemoryStatusEx, MEMORYSTATUSEX};
use windows_sys::Win32::System::Threading::GetCurrentThreadStackLimits;

/// The end of a stack holds its guard pages, and the room for reporting an overflow.
const STACK_GUARD_BYTES: usize = 64 << 10;

/// The machine's memory, or the process's address space if that is less.
pub(crate) fn physical_bytes() -> usize {
    // SAFETY: the struct is all integers, and the call only writes to it.
    let status = unsafe {
        let length = size_of::<MEMORYSTATUSEX>() as u32;
        let mut status = MEMORYSTATUSEX { dwLength: length, ..std::mem::zeroed() };
        (GlobalMemoryStatusEx(&raw mut status) != 0).then_some(status)
    };
    let bytes = status.map(|status| status.ullTotalPhys.min(status.ullTotalVirtual));
    bytes.and_then(|bytes| usize::try_from(bytes).ok()).unwrap_or(usize::MAX)
}

/// Whether the system, and any job that the process is in, would commit `bytes` more. It touches no
/// page.
pub(crate) fn can_map(bytes: usize) -> bool {
    // SAFETY: the pages are new, and are gone before anything can use them.
    unsafe {
        let kind = MEM_RESERVE | MEM_COMMIT;
        let start = VirtualAlloc(std::ptr::null(), bytes.max(1), kind, PAGE_READWRITE);
        !start.is_null() && VirtualFree(start, 0, MEM_RELEASE) != 0
    }
}

/// The addresses of this thread's own stack.
pub(crate) fn stack_bounds() -> Option<Range<usize>> {
    let (mut low, mut high) = (0, 0);
    // SAFETY: it only writes the two numbers.
    unsafe { GetCurrentThreadStackLimits(&raw mut low, &raw mut high) };
    Some(low + STACK_GUARD_BYTES..high)
}
