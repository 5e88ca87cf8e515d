//! Making, indexing and copying strings.

use crate::primitives::FromWord;
use crate::primitives::data::bounds;
use crate::primitives::limited::{in_pieces, paced};
use crate::{Machine, Outcome, Text, Word};
use std::cell::Cell;

/// Has no early exit, so that it compiles to vector instructions.
#[inline]
pub(super) fn is_ascii<T: Copy + Into<u32>>(cells: &[Cell<T>]) -> bool {
    cells.iter().fold(0, |bits, cell| bits | cell.get().into()) < 0x80
}

/// As [`is_ascii`], for any number of items.
#[inline]
pub(super) fn is_all_ascii<T: Copy + Into<u32>>(
    machine: &Machine,
    cells: &[Cell<T>],
) -> Outcome<bool> {
    let mut is_all = true;
    in_pieces(machine, cells.len(), |piece| {
        is_all = is_all && is_ascii(&cells[piece]);
        Ok(())
    })?;
    Ok(is_all)
}

/// Sets each item of `target` to what `convert` makes of that of `source`, which is as long.
#[inline]
pub(super) fn convert_items<S: Copy, T>(
    machine: &Machine,
    source: &[Cell<S>],
    target: &[Cell<T>],
    convert: impl Fn(S) -> T,
) -> Outcome<()> {
    in_pieces(machine, source.len(), |piece| {
        let pairs = target[piece.clone()].iter().zip(&source[piece]);
        pairs.for_each(|(cell, item)| cell.set(convert(item.get())));
        Ok(())
    })
}

/// A string of `length` items, each of which must be a character.
#[inline]
pub(super) fn text_of(
    machine: &Machine,
    length: usize,
    items: impl Iterator<Item = Word>,
) -> Outcome<Text> {
    let text = machine.make_text(length, '\0')?;
    paced(machine, text.cells().iter().zip(items), |pairs| {
        for (cell, item) in pairs {
            cell.set(char::from_word(machine, item)?);
        }
        Ok(text)
    })?
}

pub fn is_string(_: &Machine, value: Word) -> bool {
    value.as_text().is_some()
}

pub fn make_string(machine: &Machine, length: usize, fill: Option<char>) -> Outcome<Text> {
    machine.make_text(length, fill.unwrap_or(' '))
}

pub fn string(machine: &Machine, characters: &[Word]) -> Outcome<Text> {
    text_of(machine, characters.len(), characters.iter().copied())
}

pub fn string_length(_: &Machine, text: Text) -> usize {
    text.length()
}

pub fn string_ref(machine: &Machine, text: Text, index: Word) -> Outcome<char> {
    Ok(text.cells()[bounds::index(machine, index, text.length())?].get())
}

pub fn string_set(machine: &Machine, text: Text, index: Word, character: char) -> Outcome<()> {
    text.cells()[bounds::index(machine, index, text.length())?].set(character);
    Ok(())
}

pub fn substring(machine: &Machine, text: Text, start: Word, end: Word) -> Outcome<Text> {
    string_copy(machine, text, Some(start), Some(end))
}

pub fn string_append(machine: &Machine, parts: &[Word]) -> Outcome<Text> {
    Text::concatenate(machine, parts)
}

#[inline]
pub fn string_copy(
    machine: &Machine,
    text: Text,
    start: Option<Word>,
    end: Option<Word>,
) -> Outcome<Text> {
    machine.join_texts(&[(text, bounds::range(machine, start, end, text.length())?)])
}

pub fn string_copy_into(
    machine: &Machine,
    target: Text,
    at: Word,
    source: Text,
    start: Option<Word>,
    end: Option<Word>,
) -> Outcome<()> {
    let cells = bounds::part(machine, source.cells(), start, end)?;
    target.copy_from(bounds::destination(machine, at, cells.len(), target.length())?, cells);
    machine.note_work(cells.len());
    Ok(())
}

pub fn string_fill(
    machine: &Machine,
    text: Text,
    fill: char,
    start: Option<Word>,
    end: Option<Word>,
) -> Outcome<()> {
    let cells = bounds::part(machine, text.cells(), start, end)?;
    convert_items(machine, cells, cells, |_| fill)
}
