//! Input. A character or byte that is in the buffer is read inline; all else takes a call.

use super::arguments::{binary_input, textual_input};
use crate::ports::{Content, Input, InputPort};
use crate::primitives::data::bounds::range;
use crate::primitives::limited::{make_room, to_bytes};
use crate::{Bytes, Machine, Outcome, Text, Word};

const LAST_ASCII: u8 = 0x7F;

#[inline(always)]
pub fn eof_object(_: &Machine) -> Word {
    Word::EOF
}

#[inline(always)]
pub fn is_eof_object(_: &Machine, value: Word) -> bool {
    value == Word::EOF
}

/// Runs an operation that uses up what it reads. `None` stands for the end of the file.
#[inline(never)]
fn consume(
    machine: &Machine,
    port: &InputPort,
    operation: impl FnOnce(&mut Input) -> Outcome<Option<Word>>,
) -> Outcome {
    let mut input = port.begin(machine)?;
    Ok(operation(&mut input)?.unwrap_or_else(|| {
        input.pass_end();
        Word::EOF
    }))
}

pub fn read(machine: &Machine, port: Option<Word>) -> Outcome {
    consume(machine, textual_input(machine, port)?, |input| input.read_datum(machine))
}

#[inline]
pub fn read_char(machine: &Machine, port: Option<Word>) -> Outcome {
    let port = textual_input(machine, port)?;
    match port.buffered(LAST_ASCII, 1) {
        Some(byte) => Ok(Word::character(char::from(byte))),
        None => consume(machine, port, |input| Ok(input.read_char(machine)?.map(Word::character))),
    }
}

#[inline]
pub fn peek_char(machine: &Machine, port: Option<Word>) -> Outcome {
    #[cold]
    fn decode(machine: &Machine, port: &InputPort) -> Outcome {
        Ok(port.begin(machine)?.peek_char(machine)?.map_or(Word::EOF, Word::character))
    }
    let port = textual_input(machine, port)?;
    match port.buffered(LAST_ASCII, 0) {
        Some(byte) => Ok(Word::character(char::from(byte))),
        None => decode(machine, port),
    }
}

pub fn read_line(machine: &Machine, port: Option<Word>) -> Outcome {
    let port = textual_input(machine, port)?;
    consume(machine, port, |input| Ok(input.read_line(machine)?.map(Text::word)))
}

pub fn read_string(machine: &Machine, count: usize, port: Option<Word>) -> Outcome {
    let port = textual_input(machine, port)?;
    consume(machine, port, |input| Ok(input.read_string(machine, count)?.map(Text::word)))
}

pub fn is_char_ready(machine: &Machine, port: Option<Word>) -> Outcome<bool> {
    textual_input(machine, port)?.begin(machine)?.is_ready(machine, Content::Textual)
}

pub fn is_u8_ready(machine: &Machine, port: Option<Word>) -> Outcome<bool> {
    binary_input(machine, port)?.begin(machine)?.is_ready(machine, Content::Binary)
}

#[inline(always)]
fn byte_word(byte: u8) -> Word {
    Word::fixnum(i64::from(byte))
}

#[inline]
pub fn read_u8(machine: &Machine, port: Option<Word>) -> Outcome {
    let port = binary_input(machine, port)?;
    match port.buffered(u8::MAX, 1) {
        Some(byte) => Ok(byte_word(byte)),
        None => consume(machine, port, |input| {
            Ok(input.take_bytes(machine, 1)?.first().copied().map(byte_word))
        }),
    }
}

pub fn peek_u8(machine: &Machine, port: Option<Word>) -> Outcome {
    let byte = binary_input(machine, port)?.begin(machine)?.peek_byte(machine)?;
    Ok(byte.map_or(Word::EOF, byte_word))
}

pub fn read_bytevector(machine: &Machine, count: usize, port: Option<Word>) -> Outcome {
    consume(machine, binary_input(machine, port)?, |input| {
        // The count may be far more than there is to read, so room is taken as bytes arrive.
        let mut bytes = Vec::new();
        while let piece @ [_, ..] = input.take_bytes(machine, count - bytes.len())? {
            make_room(machine, &mut bytes, piece.len())?;
            bytes.extend_from_slice(piece);
        }
        if bytes.is_empty() && count > 0 {
            Ok(None)
        } else {
            Ok(Some(to_bytes(machine, &bytes)?.word()))
        }
    })
}

pub fn read_bytevector_into(
    machine: &Machine,
    target: Bytes,
    port: Option<Word>,
    start: Option<Word>,
    end: Option<Word>,
) -> Outcome {
    let cells = &target.cells()[range(machine, start, end, target.length())?];
    consume(machine, binary_input(machine, port)?, |input| {
        let mut count = 0;
        while let piece @ [_, ..] = input.take_bytes(machine, cells.len() - count)? {
            cells[count..].iter().zip(piece).for_each(|(cell, &byte)| cell.set(byte));
            count += piece.len();
        }
        Ok((count > 0 || cells.is_empty()).then_some(Word::fixnum(count as i64)))
    })
}
