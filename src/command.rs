//! What the `inline-scheme` command needs beyond the public API. None of it is stable.
//!
//! Every function is `#[inline]`, so that only the command's build generates its code.

use crate::Error;
use crate::value::with_machine;
use scheme_eval::{Report, Settings};
use std::rc::Rc;

pub use crate::diagram::steps::{Step, StepRecorder, record_steps};
pub use crate::frame::unbound_name;
pub use scheme_runtime::primitives::ports::COMMAND_LINE;

/// Those of all that this thread evaluates.
#[inline]
pub fn settings() -> Rc<Settings> {
    with_machine(|machine| machine.extension())
}

/// Stops or resumes the keeping of frames by this thread's traced code.
#[inline]
pub fn pause_trace(is_paused: bool) {
    with_machine(|machine| machine.pause_trace(is_paused));
}

/// If `error` is about malformed source, each mistake with its excerpt and help.
#[inline]
pub fn mistakes(error: &Error) -> Option<Vec<String>> {
    let raised = error.raised()?;
    with_machine(|machine| {
        let cause = raised.word(machine).as_condition()?.cause();
        cause.as_foreign::<Report>(machine).map(|report| report.0.clone())
    })
}

/// The help that `{:?}` shows.
#[inline]
pub fn help(error: &Error) -> Option<&str> {
    error.help()
}

/// The backtrace that `{:?}` shows. Evaluated code that faults may not know which procedure it is
/// in, so the caller may give that as `innermost`.
#[inline]
pub fn backtrace(error: &Error, innermost: Option<String>) -> String {
    let mut error = error.clone();
    if let Some(procedure) = innermost {
        error.name_innermost(procedure);
    }
    error.calls().to_string()
}
