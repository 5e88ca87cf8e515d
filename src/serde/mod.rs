//! The bridge to serde.

mod access;
mod keys;
mod namesakes;
mod reading;
mod writing;

use crate::convert::allowance;
use crate::derived::nested;
use crate::value::with_machine;
use crate::{Error, ErrorKind, FromScheme, IntoScheme, Value};
use ::serde::de::{self, DeserializeOwned};
use ::serde::ser::{self, Serialize};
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
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Serde<T>(pub T);

impl<T: Serialize> IntoScheme for Serde<T> {
    fn into_scheme(self) -> Result<Value, Error> {
        write(&namesakes::Variants::default(), &self.0)
    }
}

impl<T: DeserializeOwned> FromScheme for Serde<T> {
    fn from_scheme(value: &Value) -> Result<Self, Error> {
        namesakes::without_doubt(|| read(std::marker::PhantomData, value)).map(Self)
    }
}

// Each part of a compound value passes through one of these two, which bound the depth.

fn write<T: Serialize + ?Sized>(variants: &namesakes::Variants, item: &T) -> Result<Value, Error> {
    let type_name = std::any::type_name::<T>().trim_start_matches('&');
    nested(|| {
        item.serialize(writing::Writer { variants, type_name }).map_err(|Failed(error)| error)
    })
}

fn read<'de, S: de::DeserializeSeed<'de>>(seed: S, value: &Value) -> Result<S::Value, Error> {
    nested(|| {
        take(size_of::<S::Value>())?;
        seed.deserialize(reading::Reader(value)).map_err(|Failed(error)| error)
    })
}

/// Counts memory that a visitor is likely to take.
fn take(bytes: usize) -> Result<(), Error> {
    with_machine(|machine| allowance::take(machine, bytes))
}

/// Keeps serde's traits off the public [`Error`].
#[derive(Debug)]
struct Failed(Error);

impl From<Error> for Failed {
    fn from(error: Error) -> Self {
        Self(error)
    }
}

impl fmt::Display for Failed {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

impl std::error::Error for Failed {}

impl ser::Error for Failed {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self(Error::of(ErrorKind::Conversion, message.to_string()))
    }
}

impl de::Error for Failed {
    fn custom<T: fmt::Display>(message: T) -> Self {
        ser::Error::custom(message)
    }

    fn missing_field(name: &'static str) -> Self {
        let name = scheme_abi::kebab::kebab_case(name);
        ser::Error::custom(format_args!("expected a field `{name}`"))
    }
}
