//! Making, classifying and closing ports.

use super::arguments::{any_input, any_output, binary_output, textual_output};
use crate::ports::{self, Content, InputPort, OutputPort};
use crate::primitives::limited::{in_pieces, make_room, to_bytes, to_rust, to_text};
use crate::{Bytes, Machine, Outcome, Text, Word};
use std::cell::Cell;

pub fn current_input_port(machine: &Machine, new: Option<Word>) -> Outcome {
    if let Some(port) = new {
        any_input(machine, port)?;
        ports::set_current(machine, ports::INPUT, port);
    }
    Ok(ports::current_input(machine))
}

pub fn current_output_port(machine: &Machine, new: Option<Word>) -> Outcome {
    if let Some(port) = new {
        any_output(machine, port)?;
        ports::set_current(machine, ports::OUTPUT, port);
    }
    Ok(ports::current_output(machine))
}

pub fn current_error_port(machine: &Machine, new: Option<Word>) -> Outcome {
    if let Some(port) = new {
        any_output(machine, port)?;
        ports::set_current(machine, ports::ERROR, port);
    }
    Ok(ports::current_error(machine))
}

fn content(machine: &Machine, value: Word) -> Option<Content> {
    let input = value.as_foreign(machine).map(InputPort::content);
    input.or_else(|| value.as_foreign(machine).map(OutputPort::content))
}

pub fn is_port(machine: &Machine, value: Word) -> bool {
    content(machine, value).is_some()
}

pub fn is_textual_port(machine: &Machine, value: Word) -> bool {
    content(machine, value) == Some(Content::Textual)
}

pub fn is_binary_port(machine: &Machine, value: Word) -> bool {
    content(machine, value) == Some(Content::Binary)
}

pub fn is_input_port(machine: &Machine, value: Word) -> bool {
    value.as_foreign::<InputPort>(machine).is_some()
}

pub fn is_output_port(machine: &Machine, value: Word) -> bool {
    value.as_foreign::<OutputPort>(machine).is_some()
}

fn require_port(machine: &Machine, value: Word) -> Outcome<()> {
    if is_port(machine, value) { Ok(()) } else { Err(machine.wrong_type("a port", value)) }
}

pub fn is_input_port_open(machine: &Machine, port: Word) -> Outcome<bool> {
    require_port(machine, port)?;
    Ok(port.as_foreign(machine).is_some_and(|port: &InputPort| port.is_open(machine)))
}

pub fn is_output_port_open(machine: &Machine, port: Word) -> Outcome<bool> {
    require_port(machine, port)?;
    Ok(port.as_foreign(machine).is_some_and(|port: &OutputPort| port.is_open(machine)))
}

pub fn close_port(machine: &Machine, port: Word) -> Outcome<()> {
    require_port(machine, port)?;
    if is_input_port(machine, port) {
        close_input_port(machine, port)
    } else {
        close_output_port(machine, port)
    }
}

pub fn close_input_port(machine: &Machine, port: Word) -> Outcome<()> {
    any_input(machine, port)?.close(machine)
}

pub fn close_output_port(machine: &Machine, port: Word) -> Outcome<()> {
    any_output(machine, port)?.close(machine)
}

pub fn open_input_string(machine: &Machine, text: Text) -> Outcome {
    Ok(machine
        .foreign(InputPort::in_memory(Content::Textual, to_rust(machine, text)?.into_bytes())))
}

pub fn open_input_bytevector(machine: &Machine, bytes: Bytes) -> Outcome {
    let mut copy = Vec::new();
    make_room(machine, &mut copy, bytes.length())?;
    in_pieces(machine, bytes.length(), |piece| {
        copy.extend(bytes.cells()[piece].iter().map(Cell::get));
        Ok(())
    })?;
    Ok(machine.foreign(InputPort::in_memory(Content::Binary, copy)))
}

pub fn open_output_string(machine: &Machine) -> Word {
    machine.foreign(OutputPort::in_memory(Content::Textual))
}

pub fn open_output_bytevector(machine: &Machine) -> Word {
    machine.foreign(OutputPort::in_memory(Content::Binary))
}

pub fn get_output_string(machine: &Machine, port: Word) -> Outcome<Text> {
    textual_output(machine, Some(port))?
        .with_contents(|bytes| to_text(machine, str::from_utf8(bytes).unwrap_or_default()))
        .unwrap_or_else(|| Err(machine.wrong_type("a port from open-output-string", port)))
}

pub fn get_output_bytevector(machine: &Machine, port: Word) -> Outcome<Bytes> {
    binary_output(machine, Some(port))?
        .with_contents(|bytes| to_bytes(machine, bytes))
        .unwrap_or_else(|| Err(machine.wrong_type("a port from open-output-bytevector", port)))
}

/// `#f` asks for a collection, and another try.
pub fn open_file(
    machine: &Machine,
    path: Text,
    is_output: bool,
    is_binary: bool,
    has_collected: bool,
) -> Outcome {
    let content = if is_binary { Content::Binary } else { Content::Textual };
    Ok(ports::open_file(machine, path, content, is_output, has_collected)?.unwrap_or(Word::FALSE))
}
