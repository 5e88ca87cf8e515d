//! Runs that are suspended and resumed: futures and coroutines.

mod coroutine;
mod future;
mod waiting;

pub use coroutine::{Coroutine, Resumed};
pub(crate) use future::run_async;
pub(crate) use waiting::{Wait, wait};

use crate::{Error, Value};
use scheme_runtime::machine::{Stretch, Suspension, TaskId};
use scheme_runtime::{Machine, Outcome, Site, Word};

fn suspension(word: Word) -> Suspension {
    Suspension::of(word).expect("the machine gave it as one")
}

/// Starts `task` as a call of `procedure`.
fn start(
    machine: &Machine,
    task: TaskId,
    procedure: &Value,
    arguments: &[Value],
) -> Result<Stretch, Error> {
    let call = &mut || {
        let words: Vec<Word> = arguments.iter().map(|argument| argument.word(machine)).collect();
        Err(machine.call_next(procedure.word(machine), &words, Site::HOST))
    };
    machine.run_task(task, None, call).map_err(|failure| Error::from_failure(machine, &failure))
}

/// Goes on with `task`, which gets the outcome of `step`.
#[inline(always)]
fn resume(
    machine: &Machine,
    task: TaskId,
    suspended: Word,
    step: &mut dyn FnMut() -> Outcome,
) -> Result<Stretch, Error> {
    let stretch = machine.run_task(task, Some(suspension(suspended)), step);
    stretch.map_err(|failure| Error::from_failure(machine, &failure))
}
