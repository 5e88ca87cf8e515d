//! Making, classifying and closing ports.

use super::arguments::{any_input, any_output, binary_output, textual_output};
use crate::ports::{self, Content, InputPort, OutputPort};
use crate::{Bytes, Machine, Outcome, Text, Word};

pub fn current_input_port(machine: &Machine) -> Word {
    ports::current_input(machine)
}

pub fn current_output_port(machine: &Machine) -> Word {
    ports::current_output(machine)
}

pub fn current_error_port(machine: &Machine) -> Word {
    ports::current_error(machine)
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

pub fn open_input_string(machine: &Machine, text: Text) -> Word {
    machine.foreign(InputPort::in_memory(Content::Textual, text.to_rust().into_bytes()))
}

pub fn open_input_bytevector(machine: &Machine, bytes: Bytes) -> Word {
    machine.foreign(InputPort::in_memory(Content::Binary, bytes.to_rust()))
}

pub fn open_output_string(machine: &Machine) -> Word {
    machine.foreign(OutputPort::in_memory(Content::Textual))
}

pub fn open_output_bytevector(machine: &Machine) -> Word {
    machine.foreign(OutputPort::in_memory(Content::Binary))
}

pub fn get_output_string(machine: &Machine, port: Word) -> Outcome<Text> {
    textual_output(machine, Some(port))?
        .with_contents(|bytes| machine.text(str::from_utf8(bytes).unwrap_or_default()))
        .unwrap_or_else(|| Err(machine.wrong_type("a port from open-output-string", port)))
}

pub fn get_output_bytevector(machine: &Machine, port: Word) -> Outcome<Bytes> {
    binary_output(machine, Some(port))?
        .with_contents(|bytes| machine.bytes(bytes))
        .unwrap_or_else(|| Err(machine.wrong_type("a port from open-output-bytevector", port)))
}

pub fn open_input_file(machine: &Machine, path: Text) -> Outcome {
    Ok(machine.foreign(InputPort::open(machine, path, Content::Textual)?))
}

pub fn open_binary_input_file(machine: &Machine, path: Text) -> Outcome {
    Ok(machine.foreign(InputPort::open(machine, path, Content::Binary)?))
}

pub fn open_output_file(machine: &Machine, path: Text) -> Outcome {
    Ok(machine.foreign(OutputPort::create(machine, path, Content::Textual)?))
}

pub fn open_binary_output_file(machine: &Machine, path: Text) -> Outcome {
    Ok(machine.foreign(OutputPort::create(machine, path, Content::Binary)?))
}
