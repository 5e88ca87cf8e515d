//! How characters, strings and symbols are spelt: the tables that reading and writing share.

use std::fmt::{self, Write};

const CHARACTER_NAMES: [(&str, char); 9] = [
    ("alarm", '\u{7}'),
    ("backspace", '\u{8}'),
    ("delete", '\u{7F}'),
    ("escape", '\u{1B}'),
    ("newline", '\n'),
    ("null", '\0'),
    ("return", '\r'),
    ("space", ' '),
    ("tab", '\t'),
];

/// Other Schemes' names, which are read but never written.
const OTHER_CHARACTER_NAMES: [(&str, char); 7] = [
    ("altmode", '\u{1B}'),
    ("esc", '\u{1B}'),
    ("linefeed", '\n'),
    ("nul", '\0'),
    ("page", '\u{C}'),
    ("rubout", '\u{7F}'),
    ("vtab", '\u{B}'),
];

/// The letter after a backslash, and the character that the two stand for.
pub(super) const ESCAPES: [(char, char); 5] =
    [('a', '\u{7}'), ('b', '\u{8}'), ('t', '\t'), ('n', '\n'), ('r', '\r')];

/// The name that follows `#\` for this character, if it has one.
pub fn character_name(character: char) -> Option<&'static str> {
    CHARACTER_NAMES.iter().find(|entry| entry.1 == character).map(|entry| entry.0)
}

pub(super) fn named_character(name: &str) -> Option<char> {
    let mut names = CHARACTER_NAMES.iter().chain(&OTHER_CHARACTER_NAMES);
    names.find(|entry| entry.0.eq_ignore_ascii_case(name)).map(|entry| entry.1)
}

pub(super) fn hexadecimal_character(digits: &str) -> Option<char> {
    let code = u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?;
    char::from_u32(code)
}

/// A byte-order mark counts as space: a port on a file may start with one.
#[inline]
pub(super) fn is_space(character: char) -> bool {
    character.is_whitespace() || character == '\u{FEFF}'
}

/// Whether a number or a symbol without bars goes on through this character.
#[inline]
pub(super) fn is_word_character(character: char) -> bool {
    match character {
        '(' | ')' | '[' | ']' | '{' | '}' | '"' | ';' | '|' | '\'' | '`' | ',' => false,
        '!'..='~' => true,
        _ => !is_invisible(character) && !is_typographic_quote(character),
    }
}

pub(super) fn is_typographic_quote(character: char) -> bool {
    matches!(character, '\u{2018}'..='\u{201F}')
}

fn is_invisible(character: char) -> bool {
    is_space(character) || character.is_control() || matches!(character, '\u{200B}' | '\u{2060}')
}

/// Whether `write` must put this symbol between bars for any Scheme to read it back.
pub fn needs_bars(name: &str) -> bool {
    let unsigned = name.strip_prefix(['+', '-']).unwrap_or(name);
    let after_point = unsigned.strip_prefix('.').unwrap_or(unsigned);
    let is_signed = unsigned.len() < name.len();
    let starts_with = |word: &str| unsigned.get(..5).is_some_and(|s| s.eq_ignore_ascii_case(word));
    name.is_empty()
        || name.starts_with('@')
        || unsigned == "."
        || after_point.starts_with(|c: char| c.is_ascii_digit())
        || name.contains(|c| !is_word_character(c) || c == '#' || c == '\\')
        || is_signed
            && (starts_with("inf.0") || starts_with("nan.0") || unsigned.eq_ignore_ascii_case("i"))
}

/// Writes a character as `write` does.
pub fn write_character(out: &mut impl Write, character: char) -> fmt::Result {
    match character_name(character) {
        Some(name) => write!(out, "#\\{name}"),
        None if is_invisible(character) => write!(out, "#\\x{:x}", u32::from(character)),
        None => write!(out, "#\\{character}"),
    }
}

/// Writes a string as `write` does.
pub fn write_string(out: &mut impl Write, text: impl IntoIterator<Item = char>) -> fmt::Result {
    write_quoted(out, '"', text)
}

/// Whether a string, as it is spelt, holds a line break. One that follows a backslash is skipped.
#[inline]
pub fn has_line_break(spelling: &str) -> bool {
    let mut characters = spelling.chars();
    while let Some(character) = characters.next() {
        match character {
            '\\' => _ = characters.next(),
            '\n' => return true,
            _ => {}
        }
    }
    false
}

/// Writes a symbol as `write` does.
pub fn write_symbol(out: &mut impl Write, name: &str) -> fmt::Result {
    if needs_bars(name) { write_quoted(out, '|', name.chars()) } else { out.write_str(name) }
}

fn write_quoted(
    out: &mut impl Write,
    quote: char,
    text: impl IntoIterator<Item = char>,
) -> fmt::Result {
    out.write_char(quote)?;
    write_escaped(out, quote, text)?;
    out.write_char(quote)
}

/// Writes characters as they stand between two of `quote`.
pub fn write_escaped(
    out: &mut impl Write,
    quote: char,
    text: impl IntoIterator<Item = char>,
) -> fmt::Result {
    for character in text {
        if character == quote || character == '\\' {
            out.write_char('\\')?;
            out.write_char(character)?;
        } else if !character.is_control() {
            out.write_char(character)?;
        } else if let Some((letter, _)) = ESCAPES.iter().find(|entry| entry.1 == character) {
            write!(out, "\\{letter}")?;
        } else {
            write!(out, "\\x{:x};", u32::from(character))?;
        }
    }
    Ok(())
}

/// Folds case as `#!fold-case` does.
pub(super) fn fold_case(text: &mut String) {
    if text.is_ascii() {
        return text.make_ascii_lowercase();
    }
    *text = text.chars().flat_map(crate::case_folding::fold).collect();
}
