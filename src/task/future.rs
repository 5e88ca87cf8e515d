//! A task as a future.

use super::{Wait, resume, start, suspension, waiting};
use crate::lending::Loans;
use crate::limits::turns;
use crate::value::with_machine;
use crate::{Error, Value, procedure};
use scheme_runtime::Machine;
use scheme_runtime::machine::{Stretch, TaskId, Turn};
use std::future::poll_fn;
use std::task::{Context, Poll, ready};

/// Calls `procedure` as a task. The `loans` hold while the future is polled.
#[inline]
pub(crate) fn run_async(
    procedure: Value,
    arguments: Vec<Value>,
    loans: &Loans<'_>,
) -> impl Future<Output = Result<Value, Error>> {
    let mut task =
        Task { id: with_machine(Machine::new_task), stage: Stage::Fresh(procedure, arguments) };
    poll_fn(move |context| loans.during(|| with_machine(|machine| task.poll(machine, context))))
}

struct Task {
    id: TaskId,
    stage: Stage,
}

enum Stage {
    /// With the procedure and its arguments.
    Fresh(Value, Vec<Value>),
    /// With no future, it only waits for its next turn.
    Suspended(Value, Option<Wait<'static>>),
    Ended,
}

/// Gives the turn back to the task outside when it is dropped, after a panic too.
struct OuterTurn<'a>(&'a Machine, Option<Turn>);

impl Drop for OuterTurn<'_> {
    fn drop(&mut self) {
        self.0.set_turn(self.1);
    }
}

impl Task {
    fn poll(&mut self, machine: &Machine, context: &mut Context<'_>) -> Poll<Result<Value, Error>> {
        let _polling = turns::begin(machine);
        loop {
            let awaited = match &mut self.stage {
                Stage::Suspended(suspended, Some(future)) => {
                    let (saved, poll) =
                        (suspension(suspended.word(machine)), || future.as_mut().poll(context));
                    Some(ready!(machine.beneath_task(self.id, saved, poll)))
                }
                _ => None,
            };
            let stretch = self.step(machine, awaited);
            let future = waiting::take();
            let Stretch { value, is_suspended } = stretch?;
            let suspended = Value::new(machine, value);
            if !is_suspended {
                return Poll::Ready(Ok(suspended));
            }
            let is_turn_over = future.is_none();
            self.stage = Stage::Suspended(suspended, future);
            if is_turn_over {
                turns::renew();
                context.waker().wake_by_ref();
                return Poll::Pending;
            }
        }
    }

    /// Runs Scheme until it leaves the machine.
    fn step(
        &mut self,
        machine: &Machine,
        mut awaited: Option<Result<Value, Error>>,
    ) -> Result<Stretch, Error> {
        let stage = std::mem::replace(&mut self.stage, Stage::Ended);
        let _outer = OuterTurn(machine, machine.set_turn(Some(Turn::new(self.id, turns::is_over))));
        match stage {
            Stage::Fresh(procedure, arguments) => start(machine, self.id, &procedure, &arguments),
            Stage::Suspended(suspended, future) => {
                drop(future);
                resume(machine, self.id, suspended.word(machine), &mut || {
                    let saved = suspension(suspended.word(machine));
                    match awaited.take() {
                        None => Ok(saved.value()),
                        Some(Ok(value)) => Ok(value.word(machine)),
                        Some(Err(error)) => {
                            Err(procedure::raise(machine, error, saved.value(), saved.site()))
                        }
                    }
                })
            }
            Stage::Ended => panic!("a future of inline-scheme was polled after its end"),
        }
    }
}
