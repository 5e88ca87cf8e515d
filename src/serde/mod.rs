//! The bridge to serde.

mod access;
mod json;
mod keys;
mod namesakes;
mod nearest;
mod reading;
mod writing;

pub use json::Json;

use crate::convert::allowance;
use crate::derived::nested;
use crate::value::with_machine;
use crate::{Error, ErrorKind, FromScheme, IntoScheme, Value};
use ::serde::de::{self, DeserializeOwned, DeserializeSeed};
use ::serde::ser::{self, Serialize};
use reading::Plain;
use std::fmt;

/// Converts a value through its `Serialize` or `Deserialize`. It needs the feature `serde`.
///
/// The Scheme forms are those of the [derives](macro@crate::IntoScheme). Every name is put in
/// kebab case, one from `#[serde(rename)]` too. Two fields or variants that this makes alike, such
/// as `m` and `M`, are an error, and so are two keys of a map that are read as the same.
///
/// ```
/// # use inline_scheme::{Serde, scheme};
/// #[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
/// struct Retry {
///     most_tries: u32,
/// }
///
/// let retry = Retry { most_tries: 3 };
/// let doubled = scheme! { (list (cons 'most-tries (* 2 (field-ref {Serde(&retry)} 'most-tries)))) }?;
/// assert_eq!(doubled.to::<Serde<Retry>>()?.0, Retry { most_tries: 6 });
/// # Ok::<(), inline_scheme::Error>(())
/// ```
///
/// # Types that don't say what they expect
///
/// `serde_json::Value`, flattened fields, and enums that are untagged or internally tagged read
/// whatever is there, and their round trips may not be exact. For them `#f` is `false`, never
/// `None`. The empty list is a sequence. A list of pairs whose keys are all symbols or strings is
/// a map, and a symbol that is a key is read in snake case. Any other symbol is a string.
///
/// Use [`Json`] for such types: it has no need to guess.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Serde<T>(pub T);

impl<T: Serialize> IntoScheme for Serde<T> {
    fn into_scheme(self) -> Result<Value, Error> {
        write(&namesakes::Variants::default(), &self.0)
    }
}

impl<T: DeserializeOwned> FromScheme for Serde<T> {
    fn from_scheme(value: &Value) -> Result<Self, Error> {
        namesakes::without_doubt(|| Plain.read(std::marker::PhantomData, value)).map(Self)
    }
}

/// Each part of a compound value passes through this, which bounds the depth.
fn write<T: Serialize + ?Sized>(variants: &namesakes::Variants, item: &T) -> Result<Value, Error> {
    let type_name = std::any::type_name::<T>().trim_start_matches('&');
    nested(|| {
        item.serialize(writing::Writer { variants, type_name }).map_err(|Failed(error)| error)
    })
}

/// A way to read Scheme data as serde's.
trait Reading: Copy {
    type Failure: de::Error + From<Error>;

    /// Gives `seed` a deserializer of `value`.
    fn offer<'de, S: DeserializeSeed<'de>>(self, seed: S, value: &Value)
    -> Result<S::Value, Error>;

    /// Says that the value under a map's `key` has failed.
    #[inline]
    fn at_key(error: Error, key: &Value) -> Error {
        error.at_key(key)
    }

    /// Each part of a compound value passes through this, which bounds the depth.
    fn read<'de, S: DeserializeSeed<'de>>(self, seed: S, value: &Value) -> Result<S::Value, Error> {
        nested(|| {
            take(size_of::<S::Value>())?;
            self.offer(seed, value)
        })
    }
}

/// Counts a level of the type that has no level of data, as that may recur too.
fn inner<T, const IS_KEBAB: bool>(
    visit: impl FnOnce() -> Result<T, Failed<IS_KEBAB>>,
) -> Result<T, Failed<IS_KEBAB>> {
    Ok(nested(|| visit().map_err(|Failed(error)| error))?)
}

/// Counts memory that a visitor is likely to take.
fn take(bytes: usize) -> Result<(), Error> {
    with_machine(|machine| allowance::take(machine, bytes))
}

/// Keeps serde's traits off the public [`Error`]. `IS_KEBAB` says how a message spells a field.
#[derive(Debug)]
struct Failed<const IS_KEBAB: bool = true>(Error);

impl<const IS_KEBAB: bool> From<Error> for Failed<IS_KEBAB> {
    fn from(error: Error) -> Self {
        Self(error)
    }
}

impl<const IS_KEBAB: bool> fmt::Display for Failed<IS_KEBAB> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

impl<const IS_KEBAB: bool> std::error::Error for Failed<IS_KEBAB> {}

impl<const IS_KEBAB: bool> ser::Error for Failed<IS_KEBAB> {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self(Error::of(ErrorKind::Conversion, message.to_string()))
    }
}

impl<const IS_KEBAB: bool> de::Error for Failed<IS_KEBAB> {
    fn custom<T: fmt::Display>(message: T) -> Self {
        ser::Error::custom(message)
    }

    fn missing_field(name: &'static str) -> Self {
        let name = if IS_KEBAB { scheme_abi::kebab::kebab_case(name) } else { name.into() };
        ser::Error::custom(format_args!("expected a field `{name}`"))
    }
}
