//! The arguments of a call from Rust.

use super::allowance::{Scratch, VALUE_BYTES};
use super::{IntoScheme, Raw, check_limits, for_tuples, root};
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
/// may be a [`Rest`], or a `Rest` alone.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a tuple of arguments for a Scheme procedure",
    note = "write `()` for no arguments, `(x,)` for one, and `Rest(items)` to spread a `Vec`"
)]
pub trait Arguments {
    #[doc(hidden)]
    fn apply(self, raw: Raw<'_>, procedure: &Value) -> Result<Value, Error>;
}

#[inline]
fn argument(raw: Raw<'_>, item: impl IntoScheme, index: usize) -> Result<Value, Error> {
    root(raw, item).map_err(|error| error.in_argument(index))
}

impl Error {
    #[cold]
    pub(crate) fn in_argument(self, index: usize) -> Self {
        self.prefixed(format_args!("argument {}", index + 1))
    }
}

fn spread<T: IntoScheme>(
    raw: Raw<'_>,
    procedure: &Value,
    mut values: Vec<Value>,
    rest: Rest<T>,
) -> Result<Value, Error> {
    let mut scratch = Scratch::default();
    for item in rest {
        scratch.take(raw.0, VALUE_BYTES)?;
        check_limits(raw.0)?;
        values.push(argument(raw, item, values.len())?);
    }
    let words: Vec<Word> = values.iter().map(|value| value.word(raw.0)).collect();
    run(raw.0, procedure.word(raw.0), &words)
}

impl Arguments for () {
    #[inline]
    fn apply(self, raw: Raw<'_>, procedure: &Value) -> Result<Value, Error> {
        run(raw.0, procedure.word(raw.0), &[])
    }
}

impl<T: IntoScheme> Arguments for Rest<T> {
    fn apply(self, raw: Raw<'_>, procedure: &Value) -> Result<Value, Error> {
        spread(raw, procedure, Vec::new(), self)
    }
}

macro_rules! tuple {
    ($($type:ident $item:ident $index:tt)*; $last_type:ident $last:ident $last_index:tt) => {
        tuple!($($type $item $index)* $last_type $last $last_index);

        impl<$($type: IntoScheme,)* T: IntoScheme> Arguments for ($($type,)* Rest<T>,) {
            fn apply(self, raw: Raw<'_>, procedure: &Value) -> Result<Value, Error> {
                let ($($item,)* rest,) = self;
                spread(raw, procedure, vec![$(argument(raw, $item, $index)?),*], rest)
            }
        }
    };
    ($($type:ident $item:ident $index:tt)*) => {
        impl<$($type: IntoScheme),*> Arguments for ($($type,)*) {
            #[inline]
            fn apply(self, raw: Raw<'_>, procedure: &Value) -> Result<Value, Error> {
                let ($($item,)*) = self;
                let words = if $($type::is_plain(raw))&&* {
                    [$($item.into_word(raw)?),*]
                } else {
                    [$(argument(raw, $item, $index)?),*].map(|value| value.word(raw.0))
                };
                run(raw.0, procedure.word(raw.0), &words)
            }
        }
    };
}

for_tuples!(tuple);
