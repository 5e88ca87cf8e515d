//! A clock for WebAssembly that has no system.

use std::time::Duration;

/// Gives Scheme a clock. It exists only on `wasm32-unknown-unknown`, which has none of its own.
///
/// `now` gives the time since the Unix epoch. Until this is called, `current-second`,
/// `current-jiffy` and [timeouts](crate::Limits::timeout) are errors there, and random numbers are
/// the same on every run. `now` can't run Scheme. If it goes back, jiffies and timeouts do not.
///
/// ```ignore
/// inline_scheme::set_clock(|| Duration::from_secs_f64(js_sys::Date::now() / 1000.0));
/// ```
pub fn set_clock(now: fn() -> Duration) {
    #[cfg(all(target_family = "wasm", target_os = "unknown"))]
    scheme_runtime::machine::set_clock(now);
}
