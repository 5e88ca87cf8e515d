//! Values as text, for `write`, `display` and error messages.
//!
//! The first attempt prints with no table of what it has seen. Only if it finds itself going round
//! a cycle does it work out the labels and start again.

mod atoms;
mod labels;
mod parts;
mod pretty;
mod walk;

pub use pretty::print_pretty;

use crate::{Machine, Outcome, Word};
use labels::Labels;
use walk::{Printer, Stop};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Strings, characters and symbols stand for themselves. Cycles get labels.
    Display,
    /// What `read` reads back. Cycles get labels.
    Write,
    /// As `Write`, and whatever appears twice gets a label.
    Shared,
    /// As `Write`, but a cycle is an error.
    Simple,
}

/// Appends `value` to `out`. Fails at a limit, and on a cycle in [`Style::Simple`].
pub fn print(machine: &Machine, value: Word, style: Style, out: &mut String) -> Outcome<()> {
    match print_up_to(machine, value, style, out, usize::MAX) {
        Ok(()) | Err(Stop::Full) => Ok(()),
        Err(Stop::Cycle) => {
            Err(machine.fail("circular data needs labels, so use write:", &[value]))
        }
        Err(Stop::Fault(fault)) => Err(fault),
    }
}

/// The first `most` characters of `value`, and `...` if there are more.
pub fn abbreviate(machine: &Machine, value: Word, style: Style, most: usize) -> String {
    let mut out = String::new();
    let end = most.saturating_mul(char::MAX_LEN_UTF8);
    let result = print_up_to(machine, value, style, &mut out, end);
    let cut = out.char_indices().nth(most).map(|(offset, _)| offset);
    if cut.is_some() || result.is_err() {
        out.truncate(cut.unwrap_or(out.len()));
        out.push_str("...");
    }
    if let Err(Stop::Fault(fault)) = result {
        machine.dismiss(fault);
    }
    out
}

/// Gives up once `out` is longer than `end` bytes.
fn print_up_to(
    machine: &Machine,
    value: Word,
    style: Style,
    out: &mut String,
    end: usize,
) -> Result<(), Stop> {
    let start = out.len();
    if style != Style::Shared {
        match Printer::new(machine, style, None, out, end).print(value) {
            Err(Stop::Cycle) if style != Style::Simple => out.truncate(start),
            result => return result,
        }
    }
    let labels = Labels::find(machine, value, style == Style::Shared, end)?;
    Printer::new(machine, style, Some(labels), out, end).print(value)
}
