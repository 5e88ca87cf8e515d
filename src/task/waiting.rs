//! How a Rust procedure has its task wait for a future.

use crate::lending::{self, Lender};
use crate::procedure::{self, Invocation};
use crate::{Error, ErrorKind, Value, object};
use scheme_runtime::native::UNWIND;
use scheme_runtime::{Machine, Word};
use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::pin::Pin;
use std::rc::Rc;

pub(crate) type Wait<'a> = Pin<Box<dyn Future<Output = Result<Value, Error>> + 'a>>;

thread_local! {
    /// Holds the future only while its task leaves the machine, so it needs no destructor.
    static LEFT: Cell<Option<ManuallyDrop<Wait<'static>>>> = const { Cell::new(None) };
}

/// Suspends the task that made the call, and gives the word that says so to the driver. The future
/// that `make` gives may borrow what was lent: the procedure itself, and its arguments.
pub(crate) fn wait(
    invocation: Invocation<'_>,
    make: impl FnOnce() -> Result<Wait<'static>, Error>,
) -> Result<Word, Error> {
    check_can_wait(invocation.raw.0)?;
    Ok(suspend(invocation, make()?))
}

fn check_can_wait(machine: &Machine) -> Result<(), Error> {
    let message = match machine.turn_holder() {
        Some(task) if machine.is_innermost(task.word()) => return Ok(()),
        Some(_) => {
            "can't wait beneath a synchronous call from Rust; make that Rust function async, and \
             have it use `call_async`"
        }
        None => "can't wait outside an async run; use `#![async]`, `call_async` or `eval_async`",
    };
    Err(Error::of(ErrorKind::Runtime, message))
}

fn suspend(invocation: Invocation<'_>, future: Wait<'static>) -> Word {
    let (machine, call) = (invocation.raw.0, invocation.call);
    let arguments =
        (0..call.count).filter_map(|index| object::lender_of(machine, invocation.word(index)));
    let lenders = arguments.chain(procedure::lender_of(machine, call.payload(machine)));
    let lenders: Vec<Rc<Lender>> = lenders.filter(|lender| lender.is_active()).collect();
    let future = if lenders.is_empty() { future } else { lending::dependent(future, lenders) };
    LEFT.set(Some(ManuallyDrop::new(future)));
    let _ = machine.suspend(call.payload(machine), call.site);
    UNWIND
}

/// What the task that has just left the machine waits for. `None` if only its turn was over.
#[inline]
pub(super) fn take() -> Option<Wait<'static>> {
    LEFT.take().map(ManuallyDrop::into_inner)
}
