//! Rust closures and functions as Scheme procedures.
#![allow(unsafe_code)]

mod callable;
mod function;
mod invocation;
pub(crate) mod lending;
mod reentry;

pub use function::Function;

use crate::convert::Raw;
use crate::convert::allowance::Scope;
use crate::value::{typed_value, with_machine};
use crate::{Error, ErrorKind, Value};
use callable::{Callable, Exclusive, Shared};
use invocation::Invocation;
use scheme_runtime::machine::{HostCall, HostFunction};
use scheme_runtime::{Fault, Foreign, Machine, Outcome, Word};
use std::any::type_name;
use std::borrow::Cow;
use std::cell::RefCell;
use std::mem::replace;
use std::ptr::NonNull;

/// A Scheme procedure, written in Scheme or in Rust. [`call`](Value::call) it as any [`Value`].
///
/// A closure in a snippet's braces can be called only until the snippet returns. [`new`](Self::new)
/// makes a procedure that lasts:
///
/// ```
/// # use inline_scheme::{Procedure, scheme};
/// let mut issued = 0;
/// let next_ticket = Procedure::new(move || {
///     issued += 1;
///     issued
/// });
/// let admit = scheme! { (lambda (name) (list name ({next_ticket}))) }?;
/// assert_eq!(admit.call(("Ada",))?.to_string(), "(Ada 1)");
/// assert_eq!(admit.call(("Alan",))?.to_string(), "(Alan 2)");
/// # Ok::<(), inline_scheme::Error>(())
/// ```
#[derive(Clone)]
pub struct Procedure {
    value: Value,
}

typed_value!(Procedure, "a procedure", Word::as_procedure);

impl Procedure {
    /// Makes a procedure of a closure or a function; [`Function`] says which will do.
    ///
    /// The closure is dropped when the procedure is collected, or the thread ends. Any [`Value`]
    /// that it holds stays alive until then. So if such a value refers back to the procedure, the
    /// two are freed only when the thread ends.
    pub fn new<F: Function<S> + 'static, S: 'static>(function: F) -> Self {
        Self::owning(type_name::<F>(), Box::new(Exclusive::new(function)))
    }

    /// As [`new`](Self::new), for an `Fn` closure that Scheme may call while it is running.
    pub fn reentrant<F: 'static, S: 'static>(function: F) -> Self
    where
        for<'a> &'a F: Function<S>,
    {
        Self::owning(type_name::<F>(), Box::new(Shared::new(function)))
    }

    fn owning(type_name: &'static str, callable: Box<dyn Callable>) -> Self {
        let value = with_machine(|machine| {
            // A limit that is exceeded stops the next run.
            machine.collect_now(false);
            RustProcedure::make(machine, name_of(type_name), Body::Owned(callable))
        });
        Self { value }
    }
}

/// The name of a function, from that of its type. A closure has none.
fn name_of(type_name: &'static str) -> Option<&'static str> {
    let mut depth = 0;
    let before_generics = type_name.trim_end_matches(|character| {
        depth += i32::from(character == '>') - i32::from(character == '<');
        depth > 0 || character == '<'
    });
    let (_, name) = before_generics.rsplit_once("::")?;
    name.chars().all(|character| character.is_alphanumeric() || character == '_').then_some(name)
}

/// What the heap's procedure holds.
struct RustProcedure {
    name: &'static str,
    body: RefCell<Body>,
}

enum Body {
    Owned(Box<dyn Callable>),
    /// Valid for as long as it is here: see [`lending`].
    Lent(NonNull<dyn Callable>),
    Ended,
}

impl RustProcedure {
    fn make(machine: &Machine, name: Option<&'static str>, body: Body) -> Value {
        static ENTER: HostFunction = enter;
        let name = name.unwrap_or("Rust procedure");
        let payload = machine.foreign_resource(Self { name, body: RefCell::new(body) });
        Value::new(machine, machine.host_procedure(&ENTER, payload))
    }
}

impl Foreign for RustProcedure {
    fn describe(&self) -> Cow<'_, str> {
        self.name.into()
    }

    fn bytes(&self) -> usize {
        match &*self.body.borrow() {
            Body::Owned(callable) => size_of_val(&**callable),
            Body::Lent(_) | Body::Ended => 0,
        }
    }

    fn is_resource(&self) -> bool {
        matches!(&*self.body.borrow(), Body::Owned(callable) if callable.needs_drop())
    }

    fn release(&self) {
        // It is running only if it has called `process::exit`, and so will never return.
        let body = self.body.try_borrow_mut().map(|mut body| replace(&mut *body, Body::Ended));
        drop(body);
    }
}

fn enter(machine: &Machine, call: &HostCall) -> Outcome {
    let payload = call.payload(machine).as_foreign::<RustProcedure>(machine);
    // The payload is rooted, and what it owns does not move.
    let payload = payload.expect("only `make` names this function");
    let invocation = Invocation { raw: Raw(machine), call };
    let scope = Scope::of_call();
    let result = match &*payload.body.borrow() {
        Body::Owned(callable) => callable.call(invocation),
        // SAFETY: the loan has not ended, and can't during this call: the invocation that made
        // it is further out on this thread's stack.
        Body::Lent(callable) => unsafe { callable.as_ref() }.call(invocation),
        Body::Ended => Err(ended()),
    };
    drop(scope);
    result.map_err(|error| raise(machine, error, payload.name, call))
}

#[cold]
fn ended() -> Error {
    let message = "called after the end of the invocation that it was lent to; \
                   `Procedure::new` makes one that lasts";
    Error::of(ErrorKind::Runtime, message)
}

#[cold]
#[inline(never)]
fn raise(machine: &Machine, error: Error, name: &str, call: &HostCall) -> Fault {
    error.prefixed(format_args!("{name}")).raise(machine, call.site)
}
