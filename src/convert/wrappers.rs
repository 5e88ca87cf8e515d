//! References, boxes, `Option`, `Result` and `PhantomData`.

use super::allowance::{self, BLOCK_BYTES};
use super::{FromScheme, IntoScheme, from_word, into_word};
use crate::derived::{self, Contents};
use crate::{Error, Value};
use scheme_runtime::{Machine, Word};
use std::marker::PhantomData;

// A plain type is one of ours, and so is its `Clone`.
impl<T: IntoScheme + Clone> IntoScheme for &T {
    into_word!([T] | item, raw | T::clone(item).into_word(raw));
}

impl<T: IntoScheme> IntoScheme for Box<T> {
    into_word!([T] | item, raw | T::into_word(*item, raw));
}

impl<T: FromScheme> FromScheme for Box<T> {
    from_word!(
        [T] | word,
        raw | {
            allowance::take(raw.0, size_of::<T>() + BLOCK_BYTES)?;
            T::from_word(raw, word).map(Box::new)
        }
    );
}

/// The `x` of `(some x)`.
fn unwrapped(machine: &Machine, word: Word) -> Option<Word> {
    let head = word.as_pair()?;
    let tail = head.cdr().as_pair().filter(|tail| tail.cdr() == Word::NIL)?;
    (&*head.car().as_symbol()?.name(machine) == "some").then(|| tail.car())
}

impl<T: IntoScheme> IntoScheme for Option<T> {
    into_word!(
        [T] | option,
        raw | {
            let Some(item) = option else { return Ok(Word::FALSE) };
            let (machine, word) = (raw.0, item.into_word(raw)?);
            if word == Word::FALSE || unwrapped(machine, word).is_some() {
                return Ok(machine.list([machine.symbol("some").word(), word]));
            }
            Ok(word)
        }
    );
}

impl<T: FromScheme> FromScheme for Option<T> {
    from_word!(
        [T] | word,
        raw | {
            if word == Word::FALSE {
                return Ok(None);
            }
            // `(some 1)` is never a wrapper, so it can only be the value itself.
            let wrapped = |&inner: &Word| inner == Word::FALSE || unwrapped(raw.0, inner).is_some();
            T::from_word(raw, unwrapped(raw.0, word).filter(wrapped).unwrap_or(word)).map(Some)
        }
    );
}

impl<T, E> IntoScheme for Result<T, E>
where
    T: IntoScheme,
    E: Into<Box<dyn std::error::Error + Send + Sync>>,
{
    fn into_scheme(self) -> Result<Value, Error> {
        self.map_err(Error::new)?.into_scheme()
    }

    #[inline]
    fn into_word(self, raw: super::Raw<'_>) -> Result<Word, Error> {
        self.map_err(Error::new)?.into_word(raw)
    }
}

/// The form that serde gives it too.
const PHANTOM: &str = "phantom-data";

impl<T: ?Sized> IntoScheme for PhantomData<T> {
    fn into_scheme(self) -> Result<Value, Error> {
        derived::symbol(PHANTOM)
    }
}

impl<T: ?Sized> FromScheme for PhantomData<T> {
    fn from_scheme(value: &Value) -> Result<Self, Error> {
        Contents::of_variant(value, &[PHANTOM])?.1.unit().map(|()| Self)
    }
}
