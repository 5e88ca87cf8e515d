//! Strings to and from lists, vectors and UTF-8.

use super::{convert_items, is_all_ascii, text_of};
use crate::primitives::data::{bounds, chosen_items};
use crate::primitives::limited::{in_pieces, make_room, paced, sized_list, to_text};
use crate::{Bytes, Machine, Outcome, Text, Vector, Word};
use std::cell::Cell;

#[inline]
fn words(cells: &[Cell<char>]) -> impl ExactSizeIterator<Item = Word> {
    cells.iter().map(|cell| Word::character(cell.get()))
}

pub fn string_to_list(
    machine: &Machine,
    text: Text,
    start: Option<Word>,
    end: Option<Word>,
) -> Outcome {
    sized_list(machine, words(bounds::part(machine, text.cells(), start, end)?))
}

pub fn list_to_string(machine: &Machine, list: Word) -> Outcome<Text> {
    text_of(machine, machine.list_length(list)?, list.items())
}

pub fn string_to_vector(
    machine: &Machine,
    text: Text,
    start: Option<Word>,
    end: Option<Word>,
) -> Outcome<Vector> {
    let cells = bounds::part(machine, text.cells(), start, end)?;
    machine.vector_from(cells.len(), words(cells))
}

pub fn vector_to_string(
    machine: &Machine,
    vector: Vector,
    start: Option<Word>,
    end: Option<Word>,
) -> Outcome<Text> {
    let items = chosen_items(machine, vector, start, end)?;
    text_of(machine, items.len(), items)
}

pub fn string_to_utf8(
    machine: &Machine,
    text: Text,
    start: Option<Word>,
    end: Option<Word>,
) -> Outcome<Bytes> {
    let cells = bounds::part(machine, text.cells(), start, end)?;
    let characters = cells.iter().map(Cell::get);
    if is_all_ascii(machine, cells)? {
        let bytes = machine.make_bytes(cells.len(), 0)?;
        convert_items(machine, cells, bytes.cells(), |ascii| ascii as u8)?;
        return Ok(bytes);
    }
    let length = paced(machine, characters.clone(), |all| all.map(char::len_utf8).sum())?;
    let bytes = machine.make_bytes(length, 0)?;
    let mut unfilled = bytes.cells().iter();
    paced(machine, characters, |characters| {
        for character in characters {
            let mut buffer = [0; 4];
            let encoded = character.encode_utf8(&mut buffer).bytes();
            encoded.zip(&mut unfilled).for_each(|(byte, cell)| cell.set(byte));
        }
        bytes
    })
}

pub fn utf8_to_string(
    machine: &Machine,
    bytes: Bytes,
    start: Option<Word>,
    end: Option<Word>,
) -> Outcome<Text> {
    let range = bounds::range(machine, start, end, bytes.length())?;
    let cells = &bytes.cells()[range.clone()];
    if is_all_ascii(machine, cells)? {
        let text = machine.make_text(cells.len(), '\0')?;
        convert_items(machine, cells, text.cells(), char::from)?;
        return Ok(text);
    }
    let mut copy = Vec::new();
    make_room(machine, &mut copy, cells.len())?;
    in_pieces(machine, cells.len(), |piece| {
        copy.extend(cells[piece].iter().map(Cell::get));
        Ok(())
    })?;
    match String::from_utf8(copy) {
        Ok(decoded) => to_text(machine, &decoded),
        Err(error) => {
            let index = range.start + error.utf8_error().valid_up_to();
            Err(machine.fail("invalid UTF-8 at index", &[Word::fixnum(index as i64)]))
        }
    }
}
