//! Output.

use super::arguments::{any_output, binary_output, textual_output};
use crate::primitives::data::bounds::range;
use crate::primitives::limited::in_pieces;
use crate::printer::{self, Style};
use crate::{Bytes, Machine, Outcome, Text, Word, ports};
use std::cell::Cell;

fn print(machine: &Machine, value: Word, port: Option<Word>, style: Style) -> Outcome<()> {
    let port = textual_output(machine, port)?;
    // Enough for most values, which saves growing it several times.
    let mut text = String::with_capacity(512);
    printer::print(machine, value, style, &mut text)?;
    port.write_text(machine, &text)
}

pub fn display(machine: &Machine, value: Word, port: Option<Word>) -> Outcome<()> {
    if let Some(text) = value.as_text() {
        textual_output(machine, port)?.write_characters(machine, text.cells())
    } else if let Some(character) = value.as_char() {
        write_char(machine, character, port)
    } else {
        print(machine, value, port, Style::Display)
    }
}

pub fn write(machine: &Machine, value: Word, port: Option<Word>) -> Outcome<()> {
    print(machine, value, port, Style::Write)
}

pub fn write_shared(machine: &Machine, value: Word, port: Option<Word>) -> Outcome<()> {
    print(machine, value, port, Style::Shared)
}

pub fn write_simple(machine: &Machine, value: Word, port: Option<Word>) -> Outcome<()> {
    print(machine, value, port, Style::Simple)
}

pub fn newline(machine: &Machine, port: Option<Word>) -> Outcome<()> {
    write_char(machine, '\n', port)
}

#[inline]
pub fn write_char(machine: &Machine, character: char, port: Option<Word>) -> Outcome<()> {
    textual_output(machine, port)?.write_char(machine, character)
}

pub fn write_string(
    machine: &Machine,
    text: Text,
    port: Option<Word>,
    start: Option<Word>,
    end: Option<Word>,
) -> Outcome<()> {
    let characters = &text.cells()[range(machine, start, end, text.length())?];
    textual_output(machine, port)?.write_characters(machine, characters)
}

#[inline]
pub fn write_u8(machine: &Machine, byte: u8, port: Option<Word>) -> Outcome<()> {
    binary_output(machine, port)?.write_byte(machine, byte)
}

pub fn write_bytevector(
    machine: &Machine,
    bytes: Bytes,
    port: Option<Word>,
    start: Option<Word>,
    end: Option<Word>,
) -> Outcome<()> {
    let cells = &bytes.cells()[range(machine, start, end, bytes.length())?];
    let port = binary_output(machine, port)?;
    in_pieces(machine, cells.len(), |piece| {
        port.write(machine, &Vec::from_iter(cells[piece].iter().map(Cell::get)))
    })
}

pub fn flush_output_port(machine: &Machine, port: Option<Word>) -> Outcome<()> {
    any_output(machine, port.unwrap_or_else(|| ports::current_output(machine)))?.flush(machine)
}
