//! Tells numbers from the symbols and the mistakes that start as numbers do.

use super::error::abridged;
use super::{Atom, ReadError};
use crate::number_syntax::{self, Numeral};
use std::ops::Range;

/// The atom that `text` spells. It may borrow from `numeral`.
#[inline]
pub(super) fn atom<'a>(
    text: &'a str,
    numeral: &'a mut Option<Numeral<'a>>,
    range: &Range<usize>,
) -> Result<Atom<'a>, ReadError> {
    if let Ok(integer) = text.parse() {
        return Ok(Atom::Integer(integer));
    }
    *numeral = number_syntax::parse(text, 10);
    match numeral {
        Some(numeral) => Ok(plain_number(numeral).unwrap_or(Atom::Number(numeral, text))),
        None if text.starts_with('#') => Err(unknown_syntax(text, range.clone())),
        None if is_ratio(text) => {
            let message = format!("`{}` is not a number: its denominator is zero", abridged(text));
            Err(ReadError::new(range.clone(), message))
        }
        // Real programs have names such as `1+`, though R7RS does not.
        None => Ok(Atom::Symbol(text)),
    }
}

pub(super) fn byte(text: &str) -> Option<u8> {
    let Numeral::Real(real) = number_syntax::parse(text, 10)? else { return None };
    real.to_i64()?.try_into().ok()
}

fn plain_number(numeral: &Numeral<'_>) -> Option<Atom<'static>> {
    let Numeral::Real(real) = numeral else { return None };
    real.to_i64().map(Atom::Integer).or_else(|| real.to_f64().map(Atom::Float))
}

fn is_ratio(text: &str) -> bool {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    unsigned.split_once('/').is_some_and(|(above, below)| is_digits(above) && is_digits(below))
}

#[cold]
fn unknown_syntax(text: &str, range: Range<usize>) -> ReadError {
    let (kind, help) = match text.as_bytes().get(1) {
        Some(b'e') => {
            ("bad number", "an exact number is finite, with an exponent of at most 100000")
        }
        Some(b'i' | b'b' | b'o' | b'd' | b'x') => {
            ("bad number", "after `#b`, `#o`, `#d` or `#x` come digits of that radix")
        }
        _ if text == "#lang" => ("misplaced", "only comments may come before it in a source"),
        Some(b'!') => ("unknown directive", "there are `#!fold-case` and `#!no-fold-case`"),
        _ => (
            "unknown syntax",
            "`#` starts `#t`, `#f`, `#\\a`, `#(…)`, `#u8(…)`, a number such as `#xFF`, or a comment",
        ),
    };
    ReadError::new(range, format!("{kind} `{}`", abridged(text))).with_help(help)
}
