//! Users' names and values as short lines that are safe to show.

use scheme_runtime::printer::{self, Style};
use scheme_runtime::{Machine, Word};

const LONGEST_TEXT: usize = 40;

/// A value as `write` prints it, cut to length.
#[inline]
pub(super) fn written(machine: &Machine, value: Word) -> String {
    printable(&printer::abbreviate(machine, value, Style::Write, LONGEST_TEXT))
}

/// A name, cut to length.
#[inline]
pub(super) fn readable(name: &str) -> String {
    match name.char_indices().nth(LONGEST_TEXT) {
        Some((end, _)) => printable(&name[..end]) + "...",
        None => printable(name),
    }
}

/// Spells out what would break a line, steer a terminal, or make an SVG ill-formed.
#[inline]
pub(super) fn printable(text: &str) -> String {
    let spell = |character: char| match character {
        ' '..='~' | '\u{A0}'..='\u{2027}' | '\u{202F}'..='\u{FFFD}' | '\u{10000}'.. => {
            character.to_string()
        }
        _ => format!("\\x{:x};", u32::from(character)),
    };
    text.chars().map(spell).collect()
}
