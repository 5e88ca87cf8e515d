//! Writes a value over several lines: a list or vector that doesn't fit gets a line for each item.

use super::walk::Stop;
use super::{Style, print, print_up_to};
use crate::primitives::limited::make_text_room;
use crate::{Machine, Outcome, Word};

const WIDTH: usize = 79;
/// Nothing is broken past this column. Each level indents, so this bounds the recursion too.
const DEEPEST_COLUMN: usize = 60;
/// The first operand follows an operator whose name is no longer than this.
const LONGEST_OPERATOR: usize = 12;

/// Appends `value` to `out`, starting from the column where `out` ends.
pub fn print_pretty(machine: &Machine, value: Word, out: &mut String) -> Outcome<()> {
    match print_up_to(machine, value, Style::Simple, &mut String::new(), usize::MAX) {
        Err(Stop::Fault(fault)) => Err(fault),
        Err(_) => print(machine, value, Style::Write, out),
        Ok(()) => {
            let line = out.chars().rev().take_while(|&character| character != '\n');
            let column = line.take(WIDTH).count();
            lay_out(machine, value, column, out)
        }
    }
}

/// `value` has no cycle.
fn lay_out(machine: &Machine, value: Word, column: usize, out: &mut String) -> Outcome<()> {
    if column > DEEPEST_COLUMN || fits(machine, value, WIDTH - column)? {
        return print(machine, value, Style::Write, out);
    }
    if let Some(vector) = value.as_vector() {
        out.push_str("#(");
        stack(machine, &mut vector.items(), column + 2, out)?;
    } else if let Some(pair) = value.as_pair() {
        out.push('(');
        let (mut items, mut column) = (value.items(), column + 1);
        let operator = pair.car().as_symbol().filter(|_| pair.cdr().as_pair().is_some());
        if operator.is_some() && fits(machine, pair.car(), LONGEST_OPERATOR)? {
            let start = out.len();
            print(machine, pair.car(), Style::Write, out)?;
            out.push(' ');
            column += out[start..].chars().count();
            items.next();
        }
        stack(machine, &mut items, column, out)?;
        if items.rest() != Word::NIL {
            new_line(column, out);
            out.push_str(". ");
            lay_out(machine, items.rest(), column + 2, out)?;
        }
    } else {
        return print(machine, value, Style::Write, out);
    }
    out.push(')');
    Ok(())
}

fn fits(machine: &Machine, value: Word, room: usize) -> Outcome<bool> {
    let mut line = String::new();
    match print_up_to(machine, value, Style::Write, &mut line, room * char::MAX_LEN_UTF8) {
        Err(Stop::Fault(fault)) => Err(fault),
        result => Ok(result.is_ok() && line.chars().count() <= room),
    }
}

/// Puts the items one below the other.
fn stack(
    machine: &Machine,
    items: &mut dyn Iterator<Item = Word>,
    column: usize,
    out: &mut String,
) -> Outcome<()> {
    for (index, item) in items.enumerate() {
        machine.check_limits()?;
        make_text_room(machine, out, 4 * WIDTH * char::MAX_LEN_UTF8)?;
        if index > 0 {
            new_line(column, out);
        }
        lay_out(machine, item, column, out)?;
    }
    Ok(())
}

fn new_line(column: usize, out: &mut String) {
    out.push('\n');
    out.extend(std::iter::repeat_n(' ', column));
}
