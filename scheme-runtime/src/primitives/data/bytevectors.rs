//! Bytevectors.

use super::bounds;
use crate::primitives::FromWord;
use crate::{Bytes, Machine, Outcome, Word};

pub fn is_bytevector(_: &Machine, value: Word) -> bool {
    value.as_bytes().is_some()
}

pub fn make_bytevector(machine: &Machine, length: usize, fill: Option<u8>) -> Outcome<Bytes> {
    machine.make_bytes(length, fill.unwrap_or(0))
}

pub fn bytevector(machine: &Machine, items: &[Word]) -> Outcome<Bytes> {
    let bytes = machine.make_bytes(items.len(), 0)?;
    for (cell, &item) in bytes.cells().iter().zip(items) {
        cell.set(u8::from_word(machine, item)?);
    }
    Ok(bytes)
}

pub fn bytevector_length(_: &Machine, bytes: Bytes) -> usize {
    bytes.length()
}

pub fn bytevector_u8_ref(machine: &Machine, bytes: Bytes, index: Word) -> Outcome<u8> {
    Ok(bytes.cells()[bounds::index(machine, index, bytes.length())?].get())
}

pub fn bytevector_u8_set(machine: &Machine, bytes: Bytes, index: Word, byte: u8) -> Outcome<()> {
    bytes.cells()[bounds::index(machine, index, bytes.length())?].set(byte);
    Ok(())
}

pub fn bytevector_copy(
    machine: &Machine,
    bytes: Bytes,
    start: Option<Word>,
    end: Option<Word>,
) -> Outcome<Bytes> {
    machine.join_bytes(&[(bytes, bounds::range(machine, start, end, bytes.length())?)])
}

pub fn bytevector_copy_into(
    machine: &Machine,
    target: Bytes,
    at: Word,
    source: Bytes,
    start: Option<Word>,
    end: Option<Word>,
) -> Outcome<()> {
    let cells = bounds::part(machine, source.cells(), start, end)?;
    target.copy_from(bounds::destination(machine, at, cells.len(), target.length())?, cells);
    machine.note_work(cells.len());
    Ok(())
}

pub fn bytevector_append(machine: &Machine, parts: &[Word]) -> Outcome<Bytes> {
    Bytes::concatenate(machine, parts)
}
