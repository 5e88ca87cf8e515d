//! Runs that are suspended and resumed: futures and coroutines.

mod coroutine;
mod future;
mod waiting;

pub use coroutine::{Coroutine, Resumed};
pub(crate) use future::run_async;
pub(crate) use waiting::{Wait, wait};

use crate::{Error, Value};
use scheme_runtime::machine::{Ending, Failure, Suspension, TaskId};
use scheme_runtime::{Machine, Outcome, Site, Word};

/// Where a task stands when it leaves the machine.
enum Stop {
    Ended(Result<Value, Error>),
    /// With its [`Suspension`].
    Suspended(Value),
}

fn suspension(machine: &Machine, suspended: &Value) -> Suspension {
    Suspension::of(suspended.word(machine)).expect("the machine gave it as one")
}

/// Starts `task` as a call of `procedure`.
fn start(machine: &Machine, task: TaskId, procedure: &Value, arguments: &[Value]) -> Stop {
    let call = &mut || {
        let words: Vec<Word> = arguments.iter().map(|argument| argument.word(machine)).collect();
        Err(machine.call_next(procedure.word(machine), &words, Site::HOST))
    };
    stop(machine, machine.run_task(task, None, call))
}

/// Goes on with `task`, which gets the outcome of `step`.
#[inline]
fn resume(
    machine: &Machine,
    task: TaskId,
    suspended: &Value,
    step: &mut dyn FnMut() -> Outcome,
) -> Stop {
    stop(machine, machine.run_task(task, Some(suspension(machine, suspended)), step))
}

#[inline]
fn stop(machine: &Machine, outcome: Result<Word, Failure>) -> Stop {
    match outcome {
        Ok(word) => Stop::Ended(Ok(Value::new(machine, word))),
        Err(failure) if failure.ending == Ending::Suspended => {
            Stop::Suspended(Value::new(machine, failure.value))
        }
        Err(failure) => Stop::Ended(Err(Error::from_failure(machine, &failure))),
    }
}
