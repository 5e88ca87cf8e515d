//! The arguments of a call from Rust.

use super::allowance::{Scratch, VALUE_BYTES};
use super::{IntoScheme, Raw, check_limits, for_tuples, root};
use crate::lending::{Argument, Loans, Passable, with_loans};
use crate::value::run;
use crate::{Error, Value};
use scheme_runtime::Word;
use std::ops::Deref;

/// Any number of arguments: as the last parameter of a Rust procedure, or the last argument of
/// [`Value::call`].
///
/// ```
/// # use inline_scheme::{Rest, scheme};
/// let largest = scheme! { max }?.call((1, Rest(vec![7, 3])))?;
/// assert_eq!(largest.to::<i32>()?, 7);
/// # Ok::<(), inline_scheme::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rest<T>(pub Vec<T>);

impl<T> Deref for Rest<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> IntoIterator for Rest<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

/// What [`Value::call`] takes: a tuple of up to twelve [`IntoScheme`] values, of which the last
/// may be a [`Rest`], or a `Rest` alone. A `&mut` to a
/// [`SchemeObject`](trait@crate::SchemeObject) in the tuple is lent for the call.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a tuple of arguments for a Scheme procedure",
    note = "write `()` for no arguments, `(x,)` for one, and `Rest(items)` to spread a `Vec`"
)]
pub trait Arguments: Sized {
    #[doc(hidden)]
    fn into_values<'a>(self, raw: Raw<'_>, loans: &Loans<'a>) -> Result<Vec<Value>, Error>
    where
        Self: 'a;

    #[doc(hidden)]
    fn apply(self, raw: Raw<'_>, procedure: &Value) -> Result<Value, Error> {
        with_loans(|loans| {
            let values = self.into_values(raw, loans)?;
            let words: Vec<Word> = values.iter().map(|value| value.word(raw.0)).collect();
            run(raw.0, procedure.word(raw.0), &words)
        })
    }
}

#[inline]
fn argument<'a, A: Argument<Prepared: 'a>>(
    loans: &Loans<'a>,
    item: A,
    index: usize,
) -> Result<Value, Error> {
    item.prepare().pass(loans).map_err(|error| error.in_argument(index))
}

impl Error {
    #[cold]
    pub(crate) fn in_argument(self, index: usize) -> Self {
        self.prefixed(format_args!("argument {}", index + 1))
    }
}

fn spread<T: IntoScheme>(
    raw: Raw<'_>,
    mut values: Vec<Value>,
    rest: Rest<T>,
) -> Result<Vec<Value>, Error> {
    let mut scratch = Scratch::default();
    for item in rest {
        scratch.take(raw.0, VALUE_BYTES)?;
        check_limits(raw.0)?;
        values.push(root(raw, item).map_err(|error| error.in_argument(values.len()))?);
    }
    Ok(values)
}

impl Arguments for () {
    fn into_values<'a>(self, _: Raw<'_>, _: &Loans<'a>) -> Result<Vec<Value>, Error>
    where
        Self: 'a,
    {
        Ok(Vec::new())
    }

    #[inline]
    fn apply(self, raw: Raw<'_>, procedure: &Value) -> Result<Value, Error> {
        run(raw.0, procedure.word(raw.0), &[])
    }
}

impl<T: IntoScheme> Arguments for Rest<T> {
    fn into_values<'a>(self, raw: Raw<'_>, _: &Loans<'a>) -> Result<Vec<Value>, Error>
    where
        Self: 'a,
    {
        spread(raw, Vec::new(), self)
    }
}

macro_rules! tuple {
    ($($type:ident $item:ident $index:tt)*; $last_type:ident $last:ident $last_index:tt) => {
        tuple!($($type $item $index)* $last_type $last $last_index);

        impl<$($type: Argument,)* T: IntoScheme> Arguments for ($($type,)* Rest<T>,) {
            fn into_values<'a>(self, raw: Raw<'_>, _loans: &Loans<'a>) -> Result<Vec<Value>, Error>
            where
                Self: 'a,
            {
                let ($($item,)* rest,) = self;
                spread(raw, vec![$(argument(_loans, $item, $index)?),*], rest)
            }
        }
    };
    ($($type:ident $item:ident $index:tt)*) => {
        impl<$($type: Argument),*> Arguments for ($($type,)*) {
            fn into_values<'a>(self, _: Raw<'_>, loans: &Loans<'a>) -> Result<Vec<Value>, Error>
            where
                Self: 'a,
            {
                let ($($item,)*) = self;
                Ok(vec![$(argument(loans, $item, $index)?),*])
            }

            #[inline]
            fn apply(self, raw: Raw<'_>, procedure: &Value) -> Result<Value, Error> {
                let ($($item,)*) = self;
                if $($type::is_plain(raw))&&* {
                    let words = [$($item.into_word(raw)?),*];
                    return run(raw.0, procedure.word(raw.0), &words);
                }
                with_loans(|loans| {
                    let words = [$(argument(loans, $item, $index)?),*].map(|it| it.word(raw.0));
                    run(raw.0, procedure.word(raw.0), &words)
                })
            }
        }
    };
}

for_tuples!(tuple);
