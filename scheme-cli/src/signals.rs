//! Ctrl-C, and output that nobody reads any more.

use inline_scheme::Interrupt;
use std::time::Duration;

/// As shells report a process that Ctrl-C has ended.
pub const INTERRUPTED: u8 = 130;

/// How long an interrupted program has to stop and say where it was.
const GRACE: Duration = Duration::from_secs(1);

/// Rust ignores `SIGPIPE`. A filter should end quietly, as in `inline-scheme primes.scm | head`.
#[allow(unsafe_code)]
pub fn end_on_closed_pipe() {
    #[cfg(unix)]
    // SAFETY: the default action runs no code of ours.
    unsafe {
        libc::signal(libc::SIGPIPE, libc::SIG_DFL);
    }
}

/// Has Ctrl-C stop the present run only.
pub fn interrupt_on_control_c(interrupt: Interrupt) -> Result<(), ctrlc::Error> {
    ctrlc::set_handler(move || interrupt.trigger())
}

/// Has Ctrl-C end the process, even while it waits for input, which an interrupt doesn't stop.
pub fn end_on_control_c(interrupt: Interrupt) -> Result<(), ctrlc::Error> {
    ctrlc::set_handler(move || {
        interrupt.trigger();
        std::thread::sleep(GRACE);
        std::process::exit(INTERRUPTED.into());
    })
}
