//! What the functions of `scheme_functions!` call.

use crate::lending::{Loans, Pass, Passable};
use crate::value::{run, with_machine};
use crate::{Error, ErrorKind, FromScheme, Value, task};
use std::cell::{Cell, OnceCell};
use std::thread::LocalKey;

/// One thread's procedures for one use of the macro, in the order of the signatures.
#[derive(Default)]
pub struct Procedures {
    ready: OnceCell<Vec<Value>>,
    is_setting_up: Cell<bool>,
}

impl Procedures {
    pub const fn new() -> Self {
        Self { ready: OnceCell::new(), is_setting_up: Cell::new(false) }
    }

    /// A failure is not remembered, as it may be that of a limit: the next call tries again.
    #[cold]
    fn set_up(&self, definitions: Definitions) -> Result<&Vec<Value>, Error> {
        struct Finish<'a>(&'a Cell<bool>);
        impl Drop for Finish<'_> {
            fn drop(&mut self) {
                self.0.set(false);
            }
        }
        if self.is_setting_up.replace(true) {
            let message = "a function of `scheme_functions!` is called by its own definitions, \
                           before they have all run";
            return Err(Error::of(ErrorKind::Runtime, message));
        }
        let _finish = Finish(&self.is_setting_up);
        let procedures = (definitions.run)()?.to()?;
        Ok(self.ready.get_or_init(|| procedures))
    }
}

#[derive(Clone, Copy)]
pub struct Definitions {
    pub procedures: &'static LocalKey<Procedures>,
    /// Gives the list of the procedures.
    pub run: fn() -> Result<Value, Error>,
}

impl Definitions {
    #[inline]
    pub fn call<const N: usize>(self, index: usize, arguments: [Value; N]) -> Result<Value, Error> {
        self.with_procedure(index, |procedure| {
            with_machine(|machine| {
                let arguments = arguments.each_ref().map(|argument| argument.word(machine));
                run(machine, procedure.word(machine), &arguments)
            })
        })
    }

    #[inline]
    pub async fn call_async<const N: usize>(
        self,
        index: usize,
        arguments: [Value; N],
        loans: &Loans<'_>,
    ) -> Result<Value, Error> {
        let procedure = self.with_procedure(index, |procedure| Ok(procedure.clone()))?;
        task::run_async(procedure, arguments.into(), loans).await
    }

    #[inline]
    fn with_procedure(
        self,
        index: usize,
        body: impl FnOnce(&Value) -> Result<Value, Error>,
    ) -> Result<Value, Error> {
        let call = |procedures: &Procedures| {
            body(&procedures.ready.get().map_or_else(|| procedures.set_up(self), Ok)?[index])
        };
        self.procedures.try_with(call).unwrap_or_else(|_| {
            let message =
                "the definitions of `scheme_functions!` are gone, as the thread is ending";
            Err(Error::of(ErrorKind::Runtime, message))
        })
    }
}

/// Says which argument of which function failed to convert.
#[inline]
pub fn passed<'a, Way, A: Pass<Way, Prepared: 'a>>(
    loans: &Loans<'a>,
    item: A,
    function: &str,
    index: usize,
) -> Result<Value, Error> {
    let value = item.prepare().pass(loans);
    value.map_err(|error| error.in_argument(index).prefixed(format_args!("{function}")))
}

/// What a function of `scheme_functions!` may return.
#[diagnostic::on_unimplemented(
    message = "a Scheme function can't return `{Self}`",
    note = "Scheme can fail, so write `Result<T, Error>`, where `T` is `FromScheme`"
)]
pub trait Returned {
    fn returned(function: &str, call: impl FnOnce() -> Result<Value, Error>) -> Self;
}

impl<T: FromScheme, E: From<Error>> Returned for Result<T, E> {
    #[inline]
    fn returned(function: &str, call: impl FnOnce() -> Result<Value, Error>) -> Self {
        Ok(call()?
            .to()
            .map_err(|error| error.prefixed(format_args!("the result of {function}")))?)
    }
}
