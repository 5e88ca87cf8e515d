//! The one reader of Scheme text, for the macros, `read` and `eval`.
//!
//! A [`Reader`] takes characters from an [`Input`] and has a [`Builder`] make the values. It keeps
//! its own stack, so depth costs no native stack. [`read_all`] applies it to a source text.

mod error;
mod language;
mod lexer;
mod located;
mod outline;
mod parser;
mod quoted;
mod spelling;
mod word;

pub use error::ReadError;
pub use located::{Start, read_all, read_from, read_one};
pub use outline::{host_spans, is_incomplete, outline, split};
pub use parser::Reader;
pub use spelling::{
    character_name, has_line_break, needs_bars, write_character, write_escaped, write_string,
    write_symbol,
};

use crate::number_syntax::Numeral;
use std::ops::Range;
use std::vec::Drain;

/// A stream of characters. The reader peeks at most one past a datum, and takes none past it.
/// An input that can fail ends early and keeps the cause for its owner.
pub trait Input {
    fn peek(&mut self) -> Option<char>;

    fn next(&mut self) -> Option<char>;

    /// How far the stream has come, in any unit. Ranges are made of these.
    fn position(&self) -> usize;
}

/// A string as an [`Input`], with positions in bytes.
#[derive(Clone, Debug)]
pub struct TextInput<'a>(std::str::CharIndices<'a>);

impl<'a> TextInput<'a> {
    pub fn new(text: &'a str) -> Self {
        Self(text.char_indices())
    }
}

impl Input for TextInput<'_> {
    #[inline]
    fn peek(&mut self) -> Option<char> {
        self.clone().next()
    }

    #[inline]
    fn next(&mut self) -> Option<char> {
        self.0.next().map(|(_, character)| character)
    }

    #[inline]
    fn position(&self) -> usize {
        self.0.offset()
    }
}

/// A datum with no other datum inside.
#[derive(Clone, Copy, Debug)]
pub enum Atom<'a> {
    Boolean(bool),
    /// An exact integer that fits.
    Integer(i64),
    Float(f64),
    /// Any other number, and its text.
    Number(&'a Numeral<'a>, &'a str),
    Character(char),
    String(&'a str),
    Symbol(&'a str),
    Bytevector(&'a [u8]),
    /// `{…}`, only where [`Reader::braces`] allows it.
    Host,
}

/// Makes the values that a [`Reader`] reads. It hears nothing of what `#;` comments out.
pub trait Builder {
    type Value;

    /// How deeply data may nest.
    fn nesting_limit(&self) -> usize {
        usize::MAX
    }

    /// An error is the message of a [`ReadError`] at this atom.
    fn atom(&mut self, atom: Atom<'_>, range: Range<usize>) -> Result<Self::Value, String>;

    /// With a `tail` there is at least one item. `'x` and its kin arrive as lists too.
    fn list(
        &mut self,
        items: Drain<'_, Self::Value>,
        tail: Option<Self::Value>,
        range: Range<usize>,
    ) -> Self::Value;

    fn vector(&mut self, items: Drain<'_, Self::Value>, range: Range<usize>) -> Self::Value;

    /// `#label=value`, once the value is whole. A label is defined once in an outermost datum.
    fn labelled(&mut self, label: u32, value: Self::Value, range: Range<usize>) -> Self::Value;

    /// `#label#`, always after its `#label=`. In a cycle this comes before [`Self::labelled`]: give
    /// a placeholder, and patch it later. `#0=#0#` never gets this far.
    fn reference(&mut self, label: u32, range: Range<usize>) -> Self::Value;

    /// Whether the reader may go on with stacks of so many bytes. `None` if the system has refused
    /// it more. Only large data make it ask.
    fn allows(&mut self, bytes: Option<usize>) -> bool {
        bytes.is_some()
    }

    /// Offers to go on after a misspelt atom, with a stand-in for it.
    fn recover(&mut self, error: ReadError) -> Result<Self::Value, ReadError> {
        Err(error)
    }
}
