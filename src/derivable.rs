//! What a derived implementation can reach through its trait alone.
//!
//! A crate that gets the derives from another's re-export has no name for this one. So generated
//! code says `Self::__Support`, which finds a supertrait's item without naming the supertrait.

use crate::derived::{self, Contents};
use crate::{Error, ErrorKind, Value};

/// A supertrait of both conversions, which every type has.
pub trait Derivable {
    type __Value;
    type __Error;
    type __Support;
}

impl<T> Derivable for T {
    type __Value = Value;
    type __Error = Error;
    type __Support = Support;
}

/// The functions of [`derived`], as those of a type.
pub struct Support;

impl Support {
    #[inline]
    pub fn nested<T>(convert: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        derived::nested(convert)
    }

    #[inline]
    pub fn symbol(name: &str) -> Result<Value, Error> {
        derived::symbol(name)
    }

    #[inline]
    pub fn positional(tag: Option<&str>, fields: &[Value]) -> Result<Value, Error> {
        derived::positional(tag, fields)
    }

    #[inline]
    pub fn named(tag: Option<&str>, fields: &[(&str, Value)]) -> Result<Value, Error> {
        derived::named(tag, fields)
    }

    #[inline]
    pub fn skipped(variant: &str) -> Result<Value, Error> {
        let message = format!("`{variant}` is skipped, so it has no Scheme form");
        Err(Error::of(ErrorKind::Conversion, message))
    }

    #[inline]
    pub fn in_field(
        result: Result<Value, Error>,
        tag: Option<&str>,
        name: Option<&str>,
        index: usize,
    ) -> Result<Value, Error> {
        derived::in_field(result, tag, name, index)
    }

    #[inline]
    pub fn of_struct(value: &Value) -> Contents<'_> {
        Contents::of_struct(value)
    }

    #[inline]
    pub fn of_variant<'a>(
        value: &'a Value,
        tags: &[&'a str],
    ) -> Result<(usize, Contents<'a>), Error> {
        Contents::of_variant(value, tags)
    }
}
