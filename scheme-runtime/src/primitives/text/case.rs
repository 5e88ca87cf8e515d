//! Unicode's case mappings: the simple ones for characters, and the full ones for strings.
//! The standard library has only the full ones, so the simple ones are worked out from those.

use super::{convert_items, is_all_ascii};
use crate::primitives::limited::{in_pieces, make_text_room, paced, to_text};
use crate::{Machine, Outcome, Text};
use scheme_syntax::case_folding::fold;
use std::cell::Cell;
use std::ops::Range;

fn only(mut characters: impl Iterator<Item = char>) -> Option<char> {
    characters.next().filter(|_| characters.next().is_none())
}

/// The characters after full case folding.
#[inline]
pub(crate) fn folded(cells: &[Cell<char>]) -> impl Iterator<Item = char> + Clone {
    cells.iter().flat_map(|cell| fold(cell.get()))
}

pub fn char_upcase(_: &Machine, character: char) -> char {
    if character.is_ascii() {
        return character.to_ascii_uppercase();
    }
    // Greek letters with an iota below have a capital of one character, as well as one of two.
    let distance = match character {
        '\u{1f80}'..='\u{1f87}' | '\u{1f90}'..='\u{1f97}' | '\u{1fa0}'..='\u{1fa7}' => 8,
        '\u{1fb3}' | '\u{1fc3}' | '\u{1ff3}' => 9,
        _ => return only(character.to_uppercase()).unwrap_or(character),
    };
    char::from_u32(u32::from(character) + distance).unwrap_or(character)
}

pub fn char_downcase(_: &Machine, character: char) -> char {
    if character.is_ascii() {
        return character.to_ascii_lowercase();
    }
    character.to_lowercase().next().unwrap_or(character)
}

#[inline]
pub fn char_foldcase(_: &Machine, character: char) -> char {
    if character.is_ascii() { character.to_ascii_lowercase() } else { simple_fold(character) }
}

fn simple_fold(character: char) -> char {
    match character {
        // These fold to a twin that has the same full folding.
        '\u{1fd3}' => '\u{390}',
        '\u{1fe3}' => '\u{3b0}',
        '\u{fb05}' => '\u{fb06}',
        _ => only(fold(character)).or_else(|| only(character.to_lowercase())).unwrap_or(character),
    }
}

/// `full` converts a piece of the text.
#[inline]
fn convert(
    machine: &Machine,
    text: Text,
    ascii: impl Fn(&char) -> char,
    full: impl Fn(Range<usize>) -> Outcome<String>,
) -> Outcome<Text> {
    if is_all_ascii(machine, text.cells())? {
        let converted = machine.make_text(text.length(), '\0')?;
        convert_items(machine, text.cells(), converted.cells(), |character| ascii(&character))?;
        return Ok(converted);
    }
    let mut converted = String::new();
    in_pieces(machine, text.length(), |piece| {
        let piece = full(piece)?;
        make_text_room(machine, &mut converted, piece.len())?;
        converted.push_str(&piece);
        Ok(())
    })?;
    to_text(machine, &converted)
}

pub fn string_upcase(machine: &Machine, text: Text) -> Outcome<Text> {
    convert(machine, text, char::to_ascii_uppercase, |piece| {
        Ok(text.cells()[piece].iter().flat_map(|cell| cell.get().to_uppercase()).collect())
    })
}

/// A sigma at the end of a word takes its final form.
pub fn string_downcase(machine: &Machine, text: Text) -> Outcome<Text> {
    let cells = text.cells();
    convert(machine, text, char::to_ascii_lowercase, |piece| {
        let middle: String = cells[piece.clone()].iter().map(Cell::get).collect();
        if !middle.contains('Σ') {
            return Ok(middle.to_lowercase());
        }
        let before = paced(machine, cells[..piece.start].iter().rev(), |all| neighbour(all))?;
        let after = paced(machine, cells[piece.end..].iter(), |all| neighbour(all))?;
        let lower = format!("{before}{middle}{after}").to_lowercase();
        Ok(lower[1..lower.len() - 1].to_owned())
    })
}

/// An ASCII character that has the effect on a sigma that these, leading away from it, have.
/// The standard library shows which characters are cased or ignored only by that effect.
fn neighbour<'a>(cells: impl Iterator<Item = &'a Cell<char>>) -> char {
    for character in cells.map(Cell::get) {
        let ends_word = |start| format!("{start}{character}Σ").to_lowercase().ends_with('ς');
        if ends_word(' ') {
            return 'a';
        } else if !ends_word('a') {
            break;
        }
    }
    ' '
}

pub fn string_foldcase(machine: &Machine, text: Text) -> Outcome<Text> {
    convert(machine, text, char::to_ascii_lowercase, |piece| {
        Ok(folded(&text.cells()[piece]).collect())
    })
}
