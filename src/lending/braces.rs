//! What stands in a snippet's braces: a value, or a closure or an object that is lent for one run.

use super::{Loans, Pass, with_loans};
use crate::procedure::{Exclusive, Name, name_of};
use crate::{Error, Function, Procedure, Value};
use scheme_runtime::{Machine, Word};
use std::borrow::Cow;

/// What may stand in braces. `Way` keeps the impls apart, and is inferred.
#[diagnostic::on_unimplemented(
    message = "`{Self}` can't be put into a Scheme snippet",
    label = "neither a value that converts nor a function that Scheme can call",
    note = "a value must be `IntoScheme`: derive that, or wrap the value in `Opaque::new`",
    note = "to lend a value by reference, derive `SchemeObject`",
    note = "a closure's parameters need written types that are `FromScheme`, and its result must \
            be `IntoScheme`"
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
    type Prepared = Lendable<F, S>;

    #[inline]
    fn prepare(self, name: Option<&'static str>) -> Self::Prepared {
        Lendable { name, function: Exclusive::new(self) }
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

/// Coerces to `dyn Embedded` even while the type inside is still being inferred.
pub struct Prepared<P>(P);

pub struct Lendable<F, S> {
    name: Option<&'static str>,
    function: Exclusive<F, S>,
}

/// A prepared expression. Getting its word never collects.
pub trait Embedded {
    fn word<'a>(&'a self, machine: &Machine, loans: &Loans<'a>) -> Result<Word, Error>;
}

impl<F, S> Lendable<F, S> {
    fn name(&self) -> Name {
        self.name.map(Cow::from).or_else(name_of::<F>)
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

impl<F: Function<S>, S> Embedded for Lendable<F, S> {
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

impl<F: Function<S> + 'static, S: 'static> Lasting for Prepared<Lendable<F, S>> {
    fn lasting(self) -> Result<Value, Error> {
        Ok(Procedure::owning(self.0.name(), Box::new(self.0.function)).into())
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
