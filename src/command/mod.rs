//! What the `inline-scheme` command and the playground need beyond the public API. None of it is stable.
//!
//! Every function is `#[inline]`, so that only their builds generate its code.

mod places;

use crate::value::with_machine;
use crate::{Error, Frame, Value};
use scheme_eval::{Forms, Mistake, Report, Settings};
use std::rc::Rc;

pub use crate::diagram::steps::{Step, StepRecorder, record_steps};
pub use crate::frame::unbound_name;
pub use places::{form_at, procedure_around, surrounds};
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

/// As [`Frame::eval_async`], and calls the procedure `show` with the values of each top-level form.
#[inline]
pub fn eval_showing(
    frame: &Frame,
    text: &str,
    show: Value,
) -> impl Future<Output = Result<Value, Error>> + use<> {
    frame.run_async(text, Forms::into_showing_call, Some(show))
}

/// If `error` is about malformed source, each mistake.
#[inline]
pub fn mistakes(error: &Error) -> Option<Vec<Mistake>> {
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
