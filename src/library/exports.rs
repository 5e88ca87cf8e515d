//! What the code of `#[scheme_module]` calls, to make Rust's items Scheme's.

use crate::convert::allowance::Scope;
use crate::object::{Borrowed, SchemeObject};
use crate::procedure::{Callable, Invocation};
use crate::{Error, ErrorKind, FromScheme, IntoScheme, Procedure, Rest, Value, task};
use scheme_runtime::Word;
use scheme_runtime::native::UNWIND;
use std::borrow::Borrow;
use std::marker::PhantomData;
use std::ops::Deref;
use std::path::{Path, PathBuf};

/// Reads the arguments, calls the Rust function and converts its result.
type Wrapper = fn(Invocation<'_>) -> Result<Reply, Error>;

/// `None` if the task is suspended.
pub struct Reply(Option<Value>);

struct Export(Wrapper);

impl Callable for Export {
    #[inline]
    fn call(&self, invocation: Invocation<'_>) -> Result<Word, Error> {
        Ok(self.0(invocation)?.0.map_or(UNWIND, |value| value.word(invocation.raw.0)))
    }
}

pub fn exported_function(name: &'static str, wrapper: Wrapper) -> Value {
    Procedure::owning(Some(name.into()), Box::new(Export(wrapper))).into()
}

pub fn exported_predicate<T: SchemeObject>(name: &'static str) -> Value {
    exported_function(name, |call| {
        call.expect(1, Some(1))?;
        call.reply(crate::object::is_a::<T>(call.raw.0, call.word(0)))
    })
}

pub fn exported_constant(name: &str, constant: impl Exportable) -> Result<Value, Error> {
    constant.into_scheme().map_err(|error| error.prefixed(format_args!("{name}")))
}

pub fn exported_result(result: impl Exportable) -> Result<Value, Error> {
    result.into_scheme()
}

/// Stands for an item with a `#[cfg]`, which a macro can't evaluate, until the item replaces it.
pub fn configured_out(name: &'static str) -> Value {
    exported_function(name, |_| {
        Err(Error::of(ErrorKind::Unbound, "a `#[cfg]` has left it out of this build"))
    })
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` can't be given to Scheme",
    note = "derive `IntoScheme` or `SchemeObject` for it, or return an owned value that has one",
    note = "to keep this item from Scheme, mark it `#[scheme(skip)]`"
)]
pub trait Exportable: IntoScheme {}

#[diagnostic::do_not_recommend]
impl<T: IntoScheme> Exportable for T {}

#[diagnostic::on_unimplemented(
    message = "Scheme can't pass a `{Self}` by value",
    note = "derive `FromScheme` for it; take a `SchemeObject` by reference, unless it is `Clone`",
    note = "to keep this function from Scheme, mark it `#[scheme(skip)]`"
)]
pub trait ByValue: FromScheme {}

#[diagnostic::do_not_recommend]
impl<T: FromScheme> ByValue for T {}

impl Invocation<'_> {
    #[inline(always)]
    pub fn by_value<T: ByValue>(self, index: usize) -> Result<T, Error> {
        self.argument(index)
    }

    /// For an argument that may be left out. `#f` is `None` too, unless it is a `T`.
    #[inline]
    pub fn optional<T: ByValue>(self, index: usize) -> Result<Option<T>, Error> {
        match self.is_none(index) {
            true => Ok((index < self.call.count).then(|| self.argument(index).ok()).flatten()),
            false => self.argument(index),
        }
    }

    #[inline]
    pub fn is_none(self, index: usize) -> bool {
        index >= self.call.count || self.word(index) == Word::FALSE
    }

    #[inline]
    pub fn others<T: ByValue>(self, index: usize) -> Result<Rest<T>, Error> {
        self.rest(index)
    }

    #[inline]
    pub fn end_arguments(self) {
        Scope::end_arguments();
    }

    #[inline]
    pub fn reply(self, result: impl Exportable) -> Result<Reply, Error> {
        crate::convert::root(self.raw, result).map(|value| Reply(Some(value)))
    }

    /// Has the task wait for the future of an `async fn`.
    pub fn reply_later(
        self,
        future: impl Future<Output = Result<Value, Error>> + 'static,
    ) -> Result<Reply, Error> {
        task::wait(self, || Ok(Box::pin(future))).map(|_| Reply(None))
    }
}

/// Reads a parameter of the type `&T`. An object is borrowed by the inherent function, and for all
/// else rustc falls back on that of [`ReadData`].
pub struct Reference<T: ?Sized>(PhantomData<T>);

impl<T: SchemeObject> Reference<T> {
    #[inline]
    pub fn read(invocation: Invocation<'_>, index: usize) -> Result<Borrowed<T>, Error> {
        invocation.borrow(index)
    }
}

pub trait ReadData<T: ?Sized> {
    #[inline]
    fn read(invocation: Invocation<'_>, index: usize) -> Result<Data<T, T::Owned>, Error>
    where
        T: Referent,
    {
        invocation.argument(index).map(|owned| Data(owned, PhantomData))
    }
}

impl<T: ?Sized> ReadData<T> for Reference<T> {}

#[diagnostic::on_unimplemented(
    message = "Scheme can't pass a `&{Self}`",
    note = "derive `SchemeObject` or `FromScheme` for the type",
    note = "to keep this function from Scheme, mark it `#[scheme(skip)]`"
)]
pub trait Referent {
    type Owned: FromScheme + Borrow<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: FromScheme> Referent for T {
    type Owned = T;
}

#[diagnostic::do_not_recommend]
impl<T: FromScheme> Referent for [T] {
    type Owned = Vec<T>;
}

#[diagnostic::do_not_recommend]
impl Referent for str {
    type Owned = String;
}

#[diagnostic::do_not_recommend]
impl Referent for Path {
    type Owned = PathBuf;
}

/// It doesn't ask for a [`Referent`], so that a type which is none gives one error.
pub struct Data<T: ?Sized, Owned>(Owned, PhantomData<T>);

impl<T: ?Sized, Owned: Borrow<T>> Deref for Data<T, Owned> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.borrow()
    }
}
