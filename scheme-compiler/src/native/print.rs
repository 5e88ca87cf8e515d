//! Native code as indented text, for `#![explain]`.

use super::{Clause, Function, Instruction, Primitive, Representation};
use crate::flat::Program;
use crate::flat::print::{Printer, Show, heading};
use std::fmt::{Display, Formatter, Result};

/// Native functions, and the program that they were chosen from.
pub(crate) struct Listing<'a>(pub &'a [Function], pub &'a Program);

impl Display for Listing<'_> {
    #[inline]
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        let Self(functions, program) = self;
        for Function { id, clauses } in *functions {
            let index = id.0 as usize;
            for (position, clause) in clauses.iter().enumerate() {
                writeln!(out, "{}", heading(index, &program.functions[index], position))?;
                write_clause(out, clause, &Printer(&program.data))?;
            }
        }
        Ok(())
    }
}

#[inline]
fn write_clause(out: &mut Formatter<'_>, clause: &Clause, printer: &Printer<'_>) -> Result {
    let registers = clause.representations.iter().enumerate();
    let numbers =
        registers.filter(|(_, representation)| **representation == Representation::Number);
    let numbers: String = numbers.map(|(register, _)| format!(" r{register}")).collect();
    if !numbers.is_empty() {
        writeln!(out, "  unboxed{numbers}")?;
    }
    if let Some(fast_loop) = &clause.fast_loop {
        writeln!(out, "  fast loop:")?;
        printer.block(out, fast_loop, 2)?;
    }
    printer.block(out, &clause.body, 1)?;
    for resumer in &clause.resumers {
        writeln!(out, "  resumed with r{}:", resumer.result.0)?;
        printer.block(out, &resumer.body, 2)?;
    }
    Ok(())
}

impl Show for Instruction {
    #[inline]
    fn show(&self, printer: &Printer<'_>) -> String {
        match self {
            Self::Plain(operation) => operation.show(printer),
            Self::Primitive(primitive) => primitive.show(printer),
            Self::True => "#t".to_owned(),
        }
    }
}

impl Show for Primitive {
    #[inline]
    fn show(&self, printer: &Printer<'_>) -> String {
        let notes = [
            self.inline.is_none().then(|| "out of line".to_owned()),
            self.expected.map(|[a, b]| format!("expecting {a:?} and {b:?}").to_lowercase()),
            self.is_attempt.then(|| "or else the general loop".to_owned()),
            self.is_checked.then(|| "with no check".to_owned()),
        ];
        let notes: String = notes.into_iter().flatten().map(|note| format!(", {note}")).collect();
        format!("{}{}{notes}", self.builtin.name, printer.values(&self.operands))
    }
}
