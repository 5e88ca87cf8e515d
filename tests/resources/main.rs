//! What a process uses under the limits. Each test measures a process of its own.
#![cfg(target_os = "linux")]

mod compiling;
mod conversions;
mod forks;
mod long_running;
mod objects;
#[path = "../support/process.rs"]
mod process;
#[path = "../support/random.rs"]
#[expect(dead_code)]
mod random;
mod repetition;
mod scarcity;
#[path = "../support/shapes.rs"]
#[expect(dead_code)]
mod shapes;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod stacks;

use process::{MIB, SHORTAGES, alone, alone_for_each, leave, limit, status};

/// The result of `body` under a heap cap, which must bound the growth of the process.
#[track_caller]
fn capped<T>(
    cap: usize,
    body: impl FnOnce() -> Result<T, inline_scheme::Error>,
) -> Result<T, inline_scheme::ErrorKind> {
    let before = status("VmRSS");
    let result = inline_scheme::Limits::new().heap_bytes(cap).run(body);
    let growth = status("VmHWM").saturating_sub(before);
    assert!(growth <= 5 * cap + 32 * MIB, "the process grew by {} MiB", growth / MIB);
    result.map_err(|error| error.kind())
}
