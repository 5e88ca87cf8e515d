//! What stands in a snippet's braces: a value, or a closure or an object that is lent for one run.

use super::{Loans, Pass, with_loans};
use crate::procedure::{AsyncInvoke, Callable, Exclusive, LentAsync, Name, Parameters, name_of};
use crate::{AsyncFunction, Error, Function, Procedure, Value};
use scheme_runtime::{Machine, Word};
use std::borrow::Cow;

/// What may stand in braces. `Way` keeps the impls apart, and is inferred.
#[diagnostic::on_unimplemented(
    message = "`{Self}` can't be put into a Scheme snippet",
    label = "neither a value that converts nor a function that Scheme can call",
    note = "a value must be `IntoScheme`: derive that, or wrap the value in `Opaque::new`",
    note = "to lend a value by reference, derive `SchemeObject`",
    note = "a closure's parameters need written types that are `FromScheme`, and its result must \
            be `IntoScheme`; for an async one, start the snippet with `#![async]`"
)]
pub trait Embed<Way> {
    type Prepared: Embedded;

    /// `name` is the expression, if that is one identifier.
    fn prepare(self, name: Option<&'static str>) -> Self::Prepared;
}

pub struct AsArgument<Way>(Way);
pub struct AsProcedure<S>(S);

impl<T: Pass<Way>, Way> Embed<AsArgument<Way>> for T {
    type Prepared = T::Prepared;

    #[inline]
    fn prepare(self, _: Option<&'static str>) -> Self::Prepared {
        Pass::prepare(self)
    }
}

impl<F: Function<S>, S> Embed<AsProcedure<S>> for F {
    type Prepared = Lendable<Exclusive<F, S>>;

    #[inline]
    fn prepare(self, name: Option<&'static str>) -> Self::Prepared {
        Lendable { name, name_of: name_of::<F>, function: Exclusive::new(self) }
    }
}

/// Prepares the value of one pair of braces.
#[inline]
pub fn embed<Way, T: Embed<Way>>(
    expression: T,
    name: Option<&'static str>,
) -> Prepared<T::Prepared> {
    Prepared(expression.prepare(name))
}

/// What may stand in the braces of code that may wait: an async function too.
#[diagnostic::on_unimplemented(
    message = "`{Self}` can't be put into a Scheme snippet",
    label = "neither a value that converts nor a function that Scheme can call",
    note = "a value must be `IntoScheme`: derive that, or wrap the value in `Opaque::new`",
    note = "a closure's parameters need written types that are `FromScheme`, and its result must \
            be `IntoScheme`"
)]
pub trait EmbedAsync<Way> {
    type Prepared: Embedded;

    fn prepare(self, name: Option<&'static str>) -> Self::Prepared;
}

pub struct AsEver<Way>(Way);
pub struct AsAsync<S>(S);

impl<T: Embed<Way>, Way> EmbedAsync<AsEver<Way>> for T {
    type Prepared = T::Prepared;

    #[inline]
    fn prepare(self, name: Option<&'static str>) -> Self::Prepared {
        Embed::prepare(self, name)
    }
}

impl<F: AsyncInvoke<S>, S: Parameters> EmbedAsync<AsAsync<S>> for F {
    type Prepared = Lendable<LentAsync<F, S>>;

    #[inline]
    fn prepare(self, name: Option<&'static str>) -> Self::Prepared {
        Lendable { name, name_of: name_of::<F>, function: LentAsync::new(self) }
    }
}

#[inline]
pub fn embed_async<Way, T: EmbedAsync<Way>>(
    expression: T,
    name: Option<&'static str>,
) -> Prepared<T::Prepared> {
    Prepared(expression.prepare(name))
}

/// Coerces to `dyn Embedded` even while the type inside is still being inferred.
pub struct Prepared<P>(P);

pub struct Lendable<C> {
    name: Option<&'static str>,
    name_of: fn() -> Name,
    function: C,
}

/// A prepared expression. Getting its word never collects.
pub trait Embedded {
    fn word<'a>(&'a self, machine: &Machine, loans: &Loans<'a>) -> Result<Word, Error>;
}

impl<C> Lendable<C> {
    fn name(&self) -> Name {
        self.name.map(Cow::from).or_else(self.name_of)
    }
}

impl<P: Embedded> Embedded for Prepared<P> {
    fn word<'a>(&'a self, machine: &Machine, loans: &Loans<'a>) -> Result<Word, Error> {
        self.0.word(machine, loans)
    }
}

impl Embedded for Value {
    fn word<'a>(&'a self, machine: &Machine, _: &Loans<'a>) -> Result<Word, Error> {
        Ok(Value::word(self, machine))
    }
}

impl Embedded for Result<Value, Error> {
    fn word<'a>(&'a self, machine: &Machine, _: &Loans<'a>) -> Result<Word, Error> {
        Ok(self.as_ref().map_err(Error::clone)?.word(machine))
    }
}

impl<C: Callable> Embedded for Lendable<C> {
    fn word<'a>(&'a self, machine: &Machine, loans: &Loans<'a>) -> Result<Word, Error> {
        Ok(loans.procedure(machine, self.name(), &self.function))
    }
}

/// A prepared expression of `scheme_functions!` or of a library, whose closures are owned.
#[diagnostic::on_unimplemented(
    message = "nothing can be lent here, as these definitions last as long as the thread",
    note = "pass the reference to one of their procedures when you call it"
)]
pub trait Lasting {
    /// The value, which owns its function if it is one.
    fn lasting(self) -> Result<Value, Error>;
}

impl Lasting for Prepared<Result<Value, Error>> {
    fn lasting(self) -> Result<Value, Error> {
        self.0
    }
}

impl<F: Function<S> + 'static, S: 'static> Lasting for Prepared<Lendable<Exclusive<F, S>>> {
    fn lasting(self) -> Result<Value, Error> {
        Ok(Procedure::owning(self.0.name(), Box::new(self.0.function)).into())
    }
}

impl<F: AsyncFunction<S>, S> Lasting for Prepared<Lendable<LentAsync<F, S>>> {
    fn lasting(self) -> Result<Value, Error> {
        Ok(Procedure::owning(self.0.name(), self.0.function.into_inner().into_callable()).into())
    }
}

/// Calls `body` with the words of `expressions`, which are lent until it ends.
#[inline]
pub(crate) fn with_words(
    machine: &Machine,
    expressions: &[&dyn Embedded],
    body: impl FnOnce(&[Word]) -> Result<Value, Error>,
) -> Result<Value, Error> {
    let (mut few, mut many) = ([Word::NIL; 8], Vec::new());
    let words = few.get_mut(..expressions.len()).unwrap_or_else(|| {
        many.resize(expressions.len(), Word::NIL);
        &mut many
    });
    with_loans(|loans| {
        for (word, expression) in words.iter_mut().zip(expressions) {
            *word = expression.word(machine, loans)?;
        }
        body(words)
    })
}
