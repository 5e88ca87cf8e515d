//! The inside of a string or a `|symbol|`: escapes and line continuations.

use super::spelling::{ESCAPES, hexadecimal_character};
use super::{Input, ReadError};

/// How a quoted text ended.
pub(super) enum Quoted {
    Closed {
        has_line_break: bool,
    },
    /// It was closed, and this is the first of its bad escapes.
    Misspelt(ReadError),
    Unclosed,
}

/// Reads through the closing `quote`, and appends the characters that are meant to `text`.
pub(super) fn read(input: &mut impl Input, quote: char, text: &mut String) -> Quoted {
    let mut has_line_break = false;
    let mut fault = None;
    loop {
        let start = input.position();
        match input.next() {
            None => return Quoted::Unclosed,
            Some('\\') => {
                if let Err(error) = escape(input, start, text) {
                    fault.get_or_insert(error);
                }
            }
            // Only a string takes every line ending for a newline.
            Some(end @ ('\n' | '\r')) if quote == '"' => {
                finish_line_end(input, end);
                has_line_break = true;
                text.push('\n');
            }
            Some(character) if character != quote => text.push(character),
            Some(_) => return fault.map_or(Quoted::Closed { has_line_break }, Quoted::Misspelt),
        }
    }
}

fn escape(input: &mut impl Input, start: usize, text: &mut String) -> Result<(), ReadError> {
    match input.peek() {
        None => return Ok(()),
        Some(' ' | '\t' | '\n' | '\r') => return continue_line(input, start),
        Some(_) => {}
    }
    let letter = input.next().unwrap_or_default();
    let character = match letter {
        '"' | '\\' | '|' => letter,
        'x' | 'X' => hexadecimal_escape(input, start, text)?,
        _ => ESCAPES.iter().find(|entry| entry.0 == letter).map(|entry| entry.1).ok_or_else(
            || {
                ReadError::new(start..input.position(), format!("unknown escape `\\{letter}`"))
                    .with_help(r#"the escapes are \a \b \t \n \r \" \\ \| and \x41;"#)
            },
        )?,
    };
    text.push(character);
    Ok(())
}

/// Borrows the end of `text` to hold the digits.
fn hexadecimal_escape(
    input: &mut impl Input,
    start: usize,
    text: &mut String,
) -> Result<char, ReadError> {
    let length = text.len();
    while input.peek().is_some_and(|digit| digit.is_ascii_hexdigit()) {
        text.extend(input.next());
    }
    let (character, has_digits) = (hexadecimal_character(&text[length..]), text.len() > length);
    text.truncate(length);
    if !has_digits || !accept(input, ';') {
        let message = "a `\\x` escape needs hexadecimal digits and then `;`";
        return Err(ReadError::new(start..input.position(), message).with_help("`\\x41;` is `A`"));
    }
    character.ok_or_else(|| {
        ReadError::new(start..input.position(), "no Unicode character has this number")
    })
}

fn continue_line(input: &mut impl Input, start: usize) -> Result<(), ReadError> {
    while accept(input, ' ') || accept(input, '\t') {}
    let Some(end @ ('\n' | '\r')) = input.peek() else {
        let message = "a backslash before a space must be the last thing on its line";
        return Err(ReadError::new(start..input.position(), message)
            .with_help("write `\\\\` for a backslash"));
    };
    input.next();
    finish_line_end(input, end);
    while accept(input, ' ') || accept(input, '\t') {}
    Ok(())
}

fn finish_line_end(input: &mut impl Input, first: char) {
    if first == '\r' {
        accept(input, '\n');
    }
}

/// Takes the next character if it is `wanted`.
#[inline]
pub(super) fn accept(input: &mut impl Input, wanted: char) -> bool {
    input.peek() == Some(wanted) && input.next().is_some()
}
