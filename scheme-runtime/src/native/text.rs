//! ASCII characters, and those in a port's buffer. `None` leaves the case to the built-in's entry.

use crate::ports::{Content, InputPort, OutputPort};
use crate::{Machine, Word};

#[inline(always)]
fn ascii(character: Word) -> Option<u8> {
    character.as_char().filter(char::is_ascii).map(|character| character as u8)
}

macro_rules! on_ascii {
    ($($name:ident |$byte:ident| $result:expr;)*) => {
        operations! {$(
            fn $name(character: Word) -> Option<Word> {
                let $byte = ascii(character)?;
                Some($result)
            }
        )*}
    };
}

on_ascii! {
    is_alphabetic |byte| Word::boolean(byte.is_ascii_alphabetic());
    is_numeric |byte| Word::boolean(byte.is_ascii_digit());
    is_whitespace |byte| Word::boolean(char::from(byte).is_whitespace());
    is_upper_case |byte| Word::boolean(byte.is_ascii_uppercase());
    is_lower_case |byte| Word::boolean(byte.is_ascii_lowercase());
    upcase |byte| Word::character(byte.to_ascii_uppercase().into());
    downcase |byte| Word::character(byte.to_ascii_lowercase().into());
}

/// Moves on by `step` characters.
#[inline]
pub fn buffered_char(machine: &Machine, port: Word, step: usize) -> Option<Word> {
    let port = port.as_foreign::<InputPort>(machine)?;
    if port.content() != Content::Textual {
        return None;
    }
    Some(Word::character(port.buffered(0x7f, step)?.into()))
}

#[inline]
pub fn buffered_byte(machine: &Machine, port: Word) -> Option<Word> {
    let port = port.as_foreign::<InputPort>(machine)?;
    if port.content() != Content::Binary {
        return None;
    }
    Some(Word::fixnum(port.buffered(u8::MAX, 1)?.into()))
}

#[inline]
pub fn buffer_char(machine: &Machine, character: Word, port: Word) -> Option<Word> {
    let port = port.as_foreign::<OutputPort>(machine)?;
    (port.content() == Content::Textual && port.buffer(ascii(character)?))
        .then_some(Word::UNSPECIFIED)
}

#[inline]
pub fn buffer_byte(machine: &Machine, byte: Word, port: Word) -> Option<Word> {
    let (port, byte) = (port.as_foreign::<OutputPort>(machine)?, byte.as_fixnum()?);
    (port.content() == Content::Binary && port.buffer(byte.try_into().ok()?))
        .then_some(Word::UNSPECIFIED)
}
