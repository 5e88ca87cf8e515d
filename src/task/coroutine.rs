//! Procedures that Rust runs a stretch at a time.

use super::{resume, start, suspension};
use crate::lending::{Argument, Passable, with_loans};
use crate::value::with_machine;
use crate::{Error, ErrorKind, Value};
use scheme_runtime::machine::{Handle, HostCall, HostFunction, Stretch, TaskId};
use scheme_runtime::{Machine, Outcome, Word};
use std::cell::{Cell, RefCell};
use std::fmt;

/// A call of a Scheme procedure that can yield to Rust, and later go on from there.
///
/// The procedure gets one argument: the procedure with which it yields. That works at any depth of
/// Scheme calls, but not from beneath a Rust callback. Yielding runs no wind thunk, and neither does
/// dropping the coroutine. A suspended one is only data on the heap, and has no stack of its own.
///
/// ```
/// # use inline_scheme::{Coroutine, Resumed, scheme};
/// let script = scheme! { (lambda (yield) (let ((name (yield "who?"))) (list 'hello name))) }?;
/// let greeter = Coroutine::new(&script);
///
/// let Resumed::Yielded(question) = greeter.resume(())? else { unreachable!() };
/// assert_eq!(question.to_string(), "who?");
/// let Resumed::Finished(greeting) = greeter.resume("Ada")? else { unreachable!() };
/// assert_eq!(greeting.to_string(), "(hello Ada)");
/// # Ok::<(), inline_scheme::Error>(())
/// ```
///
/// As an iterator, it gives each value that is yielded, and then the error if there is one.
///
/// ```
/// # use inline_scheme::{Coroutine, scheme};
/// let counting = scheme! { (lambda (yield) (for-each yield (iota 3))) }?;
/// let numbers = Coroutine::new(&counting).map(|number| number?.to());
/// assert_eq!(numbers.collect::<Result<Vec<u8>, _>>()?, [0, 1, 2]);
/// # Ok::<(), inline_scheme::Error>(())
/// ```
pub struct Coroutine {
    task: TaskId,
    stage: Cell<Stage>,
    /// The procedure, and later the suspension.
    state: RefCell<Handle>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    Fresh,
    Suspended,
    Running,
    Finished,
}

/// How far [`Coroutine::resume`] got.
#[derive(Clone, Debug)]
pub enum Resumed {
    /// It has yielded this, and can be resumed again.
    Yielded(Value),
    /// Its procedure has returned this.
    Finished(Value),
}

impl Coroutine {
    /// Nothing runs until the first [`resume`](Self::resume).
    pub fn new(procedure: &Value) -> Self {
        with_machine(|machine| Self {
            task: machine.new_task(),
            stage: Cell::new(Stage::Fresh),
            state: RefCell::new(Handle::new(machine, procedure.word(machine))),
        })
    }

    /// Runs it until it yields or returns. `value` is the result of the yield that is waiting, so
    /// that of the first call is ignored.
    ///
    /// The value is [`IntoScheme`](trait@crate::IntoScheme), or a `&mut` to an
    /// [object](macro@crate::SchemeObject), which is lent until this call returns. The
    /// [`Limits`](crate::Limits) and the [`Redirect`](crate::Redirect) around this call apply to it.
    ///
    /// # Errors
    /// If the Scheme fails, which finishes the coroutine; if it has finished, or is running; or if
    /// the value doesn't convert.
    pub fn resume(&self, value: impl Argument) -> Result<Resumed, Error> {
        with_loans(|loans| self.resume_with(&value.prepare().pass(loans)?))
    }

    fn resume_with(&self, value: &Value) -> Result<Resumed, Error> {
        let is_fresh = match self.stage.get() {
            Stage::Running => return Err(refusal("is running")),
            Stage::Finished => return Err(refusal("has finished")),
            stage => stage == Stage::Fresh,
        };
        with_machine(|machine| {
            self.stage.set(Stage::Running);
            let _finish = Finish(self, machine);
            let state = self.state.borrow().get(machine);
            let Stretch { value, is_suspended } = match is_fresh {
                true => self.start(machine, state)?,
                false => resume(machine, self.task, state, &mut || Ok(value.word(machine)))?,
            };
            if !is_suspended {
                return Ok(Resumed::Finished(Value::new(machine, value)));
            }
            self.state.borrow_mut().set(machine, value);
            self.stage.set(Stage::Suspended);
            Ok(Resumed::Yielded(Value::new(machine, suspension(value).value())))
        })
    }

    fn start(&self, machine: &Machine, procedure: Word) -> Result<Stretch, Error> {
        static YIELD: HostFunction = yield_to_host;
        let yielder = Value::new(machine, machine.host_procedure(&YIELD, self.task.word()));
        start(machine, self.task, &Value::new(machine, procedure), &[yielder])
    }
}

/// Finishes a coroutine that is still running when this is dropped, after a panic too.
struct Finish<'a>(&'a Coroutine, &'a Machine);

impl Drop for Finish<'_> {
    #[inline]
    fn drop(&mut self) {
        if self.0.stage.get() == Stage::Running {
            self.0.stage.set(Stage::Finished);
            self.0.state.borrow_mut().set(self.1, Word::NIL);
        }
    }
}

#[cold]
fn refusal(state: &str) -> Error {
    Error::of(ErrorKind::Runtime, format!("can't resume a coroutine that {state}"))
}

fn yield_to_host(machine: &Machine, call: &HostCall) -> Outcome {
    let task = call.payload(machine);
    if !machine.is_innermost(task) {
        let message = match machine.is_outer(task) {
            true => "yield: can't yield from beneath a call from Rust",
            false => "yield: called outside its coroutine",
        };
        return Err(machine.fail(message, &[]));
    }
    let argument = |index| call.argument(machine, index);
    let value = match call.count {
        0 => Word::UNSPECIFIED,
        1 => argument(0),
        count => machine.values(&Vec::from_iter((0..count).map(argument))),
    };
    Err(machine.suspend(value, call.site))
}

impl Iterator for Coroutine {
    type Item = Result<Value, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.stage.get() == Stage::Finished {
            return None;
        }
        match self.resume(()) {
            Ok(Resumed::Yielded(value)) => Some(Ok(value)),
            Ok(Resumed::Finished(_)) => None,
            Err(error) => Some(Err(error)),
        }
    }
}

impl fmt::Debug for Coroutine {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Coroutine").field("stage", &self.stage.get()).finish_non_exhaustive()
    }
}
