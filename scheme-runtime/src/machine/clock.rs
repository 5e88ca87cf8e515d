//! The time, from the system or, on WebAssembly that has none, from the host.

use super::Machine;
use std::time::Duration;

/// What to say when a time is `None`.
pub const NO_CLOCK: &str =
    "this platform has no clock; the host can give it one with `inline_scheme::set_clock`";

#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
impl Machine {
    /// Seconds since the Unix epoch.
    pub(crate) fn calendar_time(&self) -> Option<f64> {
        Some(match std::time::SystemTime::now().duration_since(std::time::UNIX_EPOCH) {
            Ok(since) => since.as_secs_f64(),
            Err(before) => -before.duration().as_secs_f64(),
        })
    }

    /// The time since the process first asked. It never goes back.
    pub fn steady_time(&self) -> Option<Duration> {
        use std::{sync::LazyLock, time::Instant};
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        Some(START.elapsed())
    }
}

#[cfg(all(target_family = "wasm", target_os = "unknown"))]
pub use from_host::set_clock;

#[cfg(all(target_family = "wasm", target_os = "unknown"))]
mod from_host {
    use super::{Duration, Machine};
    use std::sync::{Mutex, MutexGuard, PoisonError};

    struct Clock {
        now: Option<fn() -> Duration>,
        last_reading: Option<Duration>,
        /// The sum of the clock's moves forward.
        steady: Duration,
    }

    fn clock() -> MutexGuard<'static, Clock> {
        static CLOCK: Mutex<Clock> =
            Mutex::new(Clock { now: None, last_reading: None, steady: Duration::ZERO });
        CLOCK.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn set_clock(now: fn() -> Duration) {
        let mut clock = clock();
        (clock.now, clock.last_reading) = (Some(now), None);
    }

    impl Machine {
        fn read_clock(&self) -> Option<Duration> {
            let now = clock().now?;
            // It is users' code, and our caller may hold raw words.
            let was_busy = self.busy.replace(true);
            let time = now();
            self.busy.set(was_busy);
            Some(time)
        }

        pub(crate) fn calendar_time(&self) -> Option<f64> {
            Some(self.read_clock()?.as_secs_f64())
        }

        pub fn steady_time(&self) -> Option<Duration> {
            let (reading, mut clock) = (self.read_clock()?, clock());
            let before = clock.last_reading.replace(reading).unwrap_or(reading);
            clock.steady = clock.steady.saturating_add(reading.saturating_sub(before));
            Some(clock.steady)
        }
    }
}
