//! Symbols.

use super::is_ascii;
use crate::primitives::data::chain;
use crate::primitives::limited::{ensure_available, to_rust};
use crate::{Machine, Outcome, Symbol, Text, Word};

/// Names up to this length are spelled out on the stack.
const SHORT_NAME: usize = 64;

pub fn is_symbol(_: &Machine, value: Word) -> bool {
    value.as_symbol().is_some()
}

pub fn symbols_equal(machine: &Machine, a: Symbol, b: Symbol, rest: &[Word]) -> Outcome<bool> {
    Ok(chain(machine, b, rest, |a, b| Ok(a == b))? && a == b)
}

pub fn symbol_to_string(machine: &Machine, symbol: Symbol) -> Outcome<Text> {
    symbol.to_text(machine)
}

pub fn string_to_symbol(machine: &Machine, text: Text) -> Outcome<Symbol> {
    let mut buffer = [0; SHORT_NAME];
    if let Some(bytes) = buffer.get_mut(..text.length()).filter(|_| is_ascii(text.cells())) {
        bytes.iter_mut().zip(text.cells()).for_each(|(byte, cell)| *byte = cell.get() as u8);
        if let Ok(name) = str::from_utf8(bytes) {
            return Ok(machine.symbol(name));
        }
    }
    let name = to_rust(machine, text)?;
    ensure_available(machine, name.len())?;
    Ok(machine.symbol(&name))
}
