//! Numbers, booleans, characters, strings, symbols and bytevectors.

use super::allowance::{self, BLOCK_BYTES};
use super::{FromScheme, from_word, plain_from, plain_into};
use crate::{Error, Value};
use scheme_runtime::{Machine, ObjectKind, Outcome, Word, numbers};
use std::borrow::Cow;
use std::fmt;
use std::rc::Rc;
use std::sync::Arc;

plain_into!(Value, |value, machine| Ok(value.word(machine)));

impl FromScheme for Value {
    from_word!([] | word, raw | allowance::handle(raw.0, word));
}

plain_into!((), |(), _machine| Ok(Word::UNSPECIFIED));
plain_from!((), "the unspecified value", |word, _machine| {
    let no_values = word.as_object(ObjectKind::Values).is_some_and(|values| values.length() == 0);
    (word == Word::UNSPECIFIED || no_values).then_some(())
});

plain_into!(bool, |truth, _machine| Ok(Word::boolean(truth)));
plain_from!(bool, "a boolean", |word, _machine| word.as_boolean());

plain_into!(char, |character, _machine| Ok(Word::character(character)));
plain_from!(char, "a character", |word, _machine| word.as_char());

macro_rules! integers {
    ($($from:ident $to:ident: $($type:ty),*;)*) => {$($(
        plain_into!($type, |integer, machine| Ok(numbers::$from(machine, integer as _)));
        plain_from!($type, &integer_range(word, &<$type>::MIN, &<$type>::MAX), |word, _machine| {
            numbers::$to(word).and_then(|integer| <$type>::try_from(integer).ok())
        });
    )*)*};
}

integers! {
    from_i64 to_i64: i8, i16, i32, i64, isize;
    from_u64 to_u64: u8, u16, u32, u64, usize;
    from_i128 to_i128: i128;
    from_u128 to_u128: u128;
}

#[cold]
fn integer_range(found: Word, least: &dyn fmt::Display, most: &dyn fmt::Display) -> String {
    if numbers::is_exact_integer(found) {
        format!("an integer from {least} to {most}")
    } else {
        "an exact integer".into()
    }
}

plain_into!(f64, |float, machine| Ok(machine.float(float)));

impl FromScheme for f64 {
    from_word!([] | word, raw | to_float(raw.0, word).ok_or_else(|| no_float(raw.0, "f64", word)));
}

plain_into!(f32, |float, machine| Ok(machine.float(float.into())));

impl FromScheme for f32 {
    from_word!(
        [] | word,
        raw | match to_float(raw.0, word) {
            Some(wide) if f64::from(wide as f32) == wide || wide.is_nan() => Ok(wide as f32),
            _ => Err(no_float(raw.0, "f32", word)),
        }
    );
}

#[cold]
#[inline(never)]
fn no_float(machine: &Machine, float: &str, found: Word) -> Error {
    if !numbers::is_real(found) {
        return Error::mismatched_word(machine, "a real number", found);
    }
    Error::mismatched_word(machine, &format!("a number that an {float} holds exactly"), found)
        .with_advice(format_args!("read a `Nearest<{float}>` to round it"))
}

#[inline]
fn to_float(machine: &Machine, word: Word) -> Option<f64> {
    match word.as_fixnum() {
        Some(integer) => Some(integer as f64).filter(|&float| float as i64 == integer),
        None => word.as_float().or_else(|| exactly_as_float(machine, word)),
    }
}

#[cold]
fn exactly_as_float(machine: &Machine, word: Word) -> Option<f64> {
    let float = numbers::to_f64(machine, word)?;
    let is_equal = numbers::equal(machine, word, machine.float(float));
    is_equal.map_err(|fault| machine.dismiss(fault)).ok()?.then_some(float)
}

/// Comes before making an object of `length`. A list checks the limits for its small items.
#[inline]
fn allow(machine: &Machine, length: usize) -> Outcome<()> {
    if length < 256 { Ok(()) } else { machine.reserve(length) }
}

#[inline]
fn from_text(machine: &Machine, text: &str) -> Outcome {
    allow(machine, text.len())?;
    Ok(machine.text(text)?.word())
}

#[inline]
fn to_text(machine: &Machine, word: Word) -> Result<String, Error> {
    let text = word.as_text().ok_or_else(|| Error::mismatched_word(machine, "a string", word))?;
    allowance::take(machine, text.length() + BLOCK_BYTES)?;
    let string = text.to_rust();
    if string.len() > text.length() {
        allowance::take(machine, string.len() - text.length())?;
    }
    Ok(string)
}

plain_into!(&str, |text, machine| from_text(machine, text));

macro_rules! strings {
    ($($type:ty),*) => {$(
        plain_into!($type, |text, machine| from_text(machine, &text));

        impl FromScheme for $type {
            from_word!([] |word, raw| to_text(raw.0, word).map(Self::from));
        }
    )*};
}

strings!(String, Box<str>, Rc<str>, Arc<str>, Cow<'_, str>);

/// A symbol, by its name. A Rust string would become a Scheme string.
///
/// ```
/// # use inline_scheme::{Symbol, scheme};
/// let next = scheme! { (if (eq? {Symbol::new("red")} 'red) 'green 'red) }?;
/// assert_eq!(next.to::<Symbol>()?.as_str(), "green");
/// # Ok::<(), inline_scheme::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(String);

impl Symbol {
    /// The symbol with this name, which may be any text.
    pub fn new(name: impl Into<String>) -> Self {
        Self(name.into())
    }

    /// Its name.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    #[cfg(feature = "serde")]
    pub(crate) fn into_name(self) -> String {
        self.0
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.0)
    }
}

plain_into!(Symbol, |symbol, machine| {
    allow(machine, symbol.0.len()).map(|()| machine.symbol(&symbol.0).word())
});

fn to_symbol(machine: &Machine, word: Word) -> Result<Symbol, Error> {
    let symbol = word.as_symbol().ok_or_else(|| Error::mismatched_word(machine, "a symbol", word));
    let name = symbol?.name(machine);
    allowance::take(machine, name.len() + BLOCK_BYTES).map(|()| Symbol::new(&*name))
}

impl FromScheme for Symbol {
    from_word!([] | word, raw | to_symbol(raw.0, word));
}

/// The contents of a bytevector. A bare `Vec<u8>` would become a list.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bytes(pub Vec<u8>);

plain_into!(Bytes, |bytes, machine| {
    allow(machine, bytes.0.len()).and_then(|()| Ok(machine.bytes(&bytes.0)?.word()))
});

fn to_bytes(machine: &Machine, word: Word) -> Result<Bytes, Error> {
    let bytes =
        word.as_bytes().ok_or_else(|| Error::mismatched_word(machine, "a bytevector", word))?;
    allowance::take(machine, bytes.length() + BLOCK_BYTES).map(|()| Bytes(bytes.to_rust()))
}

impl FromScheme for Bytes {
    from_word!([] | word, raw | to_bytes(raw.0, word));
}
