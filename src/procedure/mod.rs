//! Rust closures and functions as Scheme procedures.
#![allow(unsafe_code)]

#[allow(missing_docs, reason = "only generated code sees most of it")]
mod asynchronous;
mod callable;
mod function;
#[allow(missing_docs, reason = "only generated code sees it")]
mod invocation;
mod reentry;

pub use asynchronous::AsyncFunction;
pub(crate) use asynchronous::{AsyncInvoke, LentAsync, Parameters};
pub(crate) use callable::{Callable, Exclusive};
pub use function::Function;
pub use invocation::{Invocation, Parameter, Single, given};

use crate::convert::Raw;
use crate::convert::allowance::Scope;
use crate::lending::Lender;
use crate::value::{typed_value, with_machine};
use crate::{Error, ErrorKind, Value};
use callable::Shared;
use scheme_runtime::machine::{HostCall, HostFunction};
use scheme_runtime::{Fault, Foreign, Machine, Outcome, Site, Word};
use std::any::type_name;
use std::borrow::Cow;
use std::cell::RefCell;
use std::mem::replace;
use std::ptr::NonNull;
use std::rc::Rc;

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
        Self::named(name_of::<F>(), function)
    }

    pub(crate) fn named<F: Function<S> + 'static, S: 'static>(name: Name, function: F) -> Self {
        Self::owning(name, Box::new(Exclusive::new(function)))
    }

    /// As [`new`](Self::new), for an `Fn` closure that Scheme may call while it is running.
    pub fn reentrant<F: 'static, S: 'static>(function: F) -> Self
    where
        for<'a> &'a F: Function<S>,
    {
        Self::owning(name_of::<F>(), Box::new(Shared::new(function)))
    }

    /// As [`new`](Self::new), for an async closure or function; [`AsyncFunction`] says which will do.
    /// To Scheme it is an ordinary procedure, but to call it outside an async run is an error.
    ///
    /// ```
    /// # use inline_scheme::{Error, Frame, Procedure};
    /// async fn stock(item: &str) -> u32 {
    ///     if item == "pears" { 3 } else { 0 }
    /// }
    ///
    /// # futures_lite::future::block_on(async {
    /// let frame = Frame::sandbox();
    /// frame.define("stock", Procedure::new_async(stock))?;
    /// let counts = frame.eval_async(r#"(map stock '("figs" "pears"))"#).await?;
    /// assert_eq!(counts.to::<Vec<u32>>()?, [0, 3]);
    /// # Ok::<(), Error>(()) }).unwrap();
    /// ```
    pub fn new_async<F: AsyncFunction<S>, S>(function: F) -> Self {
        Self::owning(name_of::<F>(), function.into_callable())
    }

    pub(crate) fn owning(name: Name, callable: Box<dyn Callable>) -> Self {
        let value = with_machine(|machine| {
            // A limit that is exceeded stops the next run.
            machine.collect_now(false);
            Value::new(machine, RustProcedure::make(machine, name, Body::Owned(callable)))
        });
        Self { value }
    }
}

/// What errors call a procedure, if it has a name.
pub(crate) type Name = Option<Cow<'static, str>>;

/// The name of a function, from that of its type. A closure has none.
pub(crate) fn name_of<F>() -> Name {
    last_segment(type_name::<F>()).map(Cow::from)
}

/// A procedure that calls `callable` for as long as `lender` allows.
///
/// # Safety
/// `callable` must be valid whenever the lender is active.
pub(crate) unsafe fn lent(
    machine: &Machine,
    name: Name,
    callable: NonNull<dyn Callable>,
    lender: Rc<Lender>,
) -> Word {
    RustProcedure::make(machine, name, Body::Lent(callable, lender))
}

fn last_segment(type_name: &'static str) -> Option<&'static str> {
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
    name: Name,
    body: RefCell<Body>,
}

enum Body {
    Owned(Box<dyn Callable>),
    Lent(NonNull<dyn Callable>, Rc<Lender>),
    Ended,
}

impl RustProcedure {
    #[inline]
    fn of(machine: &Machine, payload: Word) -> &Self {
        payload.as_foreign(machine).expect("only `make` names `enter`")
    }

    fn make(machine: &Machine, name: Name, body: Body) -> Word {
        static ENTER: HostFunction = enter;
        let payload = machine.foreign_resource(Self { name, body: RefCell::new(body) });
        machine.host_procedure(&ENTER, payload)
    }
}

impl Foreign for RustProcedure {
    fn describe(&self) -> Cow<'_, str> {
        self.name.as_deref().unwrap_or("rust").into()
    }

    fn bytes(&self) -> usize {
        match &*self.body.borrow() {
            Body::Owned(callable) => size_of_val(&**callable),
            Body::Lent(..) | Body::Ended => 0,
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
    // The payload is rooted, and what it owns does not move.
    let payload = RustProcedure::of(machine, call.payload(machine));
    let invocation = Invocation { raw: Raw(machine), call };
    let scope = Scope::of_call();
    let result = match &*payload.body.borrow() {
        Body::Owned(callable) => callable.call(invocation),
        Body::Lent(callable, lender) if lender.is_active() => {
            // SAFETY: it is valid while its lender is active. That can't change during this call,
            // as the run that has made it active is further out on this thread's stack.
            unsafe { callable.as_ref() }.call(invocation)
        }
        Body::Lent(..) | Body::Ended => Err(ended()),
    };
    drop(scope);
    result.map_err(|error| raise(machine, error, call.payload(machine), call.site))
}

#[cold]
fn ended() -> Error {
    let message = "called after the end of the invocation that it was lent to; \
                   `Procedure::new` makes one that lasts";
    Error::of(ErrorKind::Runtime, message)
}

/// Has the call of the procedure with this payload fail.
#[cold]
#[inline(never)]
pub(crate) fn raise(machine: &Machine, error: Error, payload: Word, site: Site) -> Fault {
    let name = RustProcedure::of(machine, payload).name.as_deref().unwrap_or("Rust procedure");
    error.prefixed(format_args!("{name}")).raise(machine, site)
}

/// That of the procedure with this payload, if it is lent.
pub(crate) fn lender_of(machine: &Machine, payload: Word) -> Option<Rc<Lender>> {
    match &*RustProcedure::of(machine, payload).body.borrow() {
        Body::Lent(_, lender) => Some(lender.clone()),
        Body::Owned(_) | Body::Ended => None,
    }
}
