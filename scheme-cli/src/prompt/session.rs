//! What the prompt does with an entry: evaluates its forms, or carries out a command.

use crate::evaluator::Evaluator;
use crate::program::save_diagram;
use inline_scheme::{__command, Error, ErrorKind, split_forms};
use std::io::{self, Write};

/// Each command, its argument and its purpose.
pub const COMMANDS: [(&str, &str, &str); 5] = [
    (",diagram", "", "print the environment diagram"),
    (",svg", "FILE", "save the diagram as SVG"),
    (",trace", "", "keep the frame of each call for the diagram, or stop"),
    (",help", "", "list the commands"),
    (",quit", "", "leave; so does Ctrl-D"),
];

pub struct Session {
    pub evaluator: Evaluator,
    /// How many have been entered. Locations name each by its number.
    forms: usize,
    is_tracing: bool,
}

pub enum Next {
    Continue,
    /// Go on after an error.
    Recover,
    Quit(u8),
}

pub fn is_complete(entry: &str) -> bool {
    is_command(entry) || split_forms(entry).is_some()
}

fn is_command(entry: &str) -> bool {
    entry.trim_start().starts_with(',')
}

impl Session {
    pub fn new(evaluator: Evaluator) -> Self {
        // So that `,trace` also covers the procedures that were defined before it.
        __command::settings().traces_all.set(true);
        __command::pause_trace(true);
        Self { evaluator, forms: 0, is_tracing: false }
    }

    pub fn enter(&mut self, entry: &str) -> Next {
        let outcome = if is_command(entry) { self.obey(entry) } else { self.evaluate(entry) };
        outcome.unwrap_or_else(|error| {
            let status = self.evaluator.conclude(&error);
            if let ErrorKind::Exit(_) = error.kind() { Next::Quit(status) } else { Next::Recover }
        })
    }

    fn evaluate(&mut self, entry: &str) -> Result<Next, Error> {
        for form in split_forms(entry).unwrap_or(vec![entry]) {
            self.forms += 1;
            let value = self.evaluator.eval(&format!("<entry {}>", self.forms), form)?;
            if !value.is_unspecified() {
                writeln!(io::stdout(), "{value:?}")?;
            }
        }
        Ok(Next::Continue)
    }

    fn obey(&mut self, entry: &str) -> Result<Next, Error> {
        let (entry, mut out) = (entry.trim(), io::stdout());
        let (command, argument) = entry.split_once(char::is_whitespace).unwrap_or((entry, ""));
        match (command, argument.trim_start()) {
            (",diagram", "") => write!(out, "{}", self.evaluator.frame.diagram())?,
            (",svg", "") => return Err(Error::new("name a file, as in `,svg frames.svg`")),
            (",svg", path) => {
                save_diagram(&self.evaluator.frame, path.as_ref())?;
                writeln!(out, "saved {path}")?;
            }
            (",trace", "") => {
                self.is_tracing = !self.is_tracing;
                __command::pause_trace(!self.is_tracing);
                writeln!(out, "tracing is {}", if self.is_tracing { "on" } else { "off" })?;
            }
            (",help", "") => {
                for (command, argument, purpose) in COMMANDS {
                    writeln!(out, "{:12}{purpose}", format!("{command} {argument}"))?;
                }
            }
            (",quit", "") => return Ok(Next::Quit(0)),
            _ => return Err(Error::new(format!("no such command: `{entry}`; try `,help`"))),
        }
        Ok(Next::Continue)
    }
}
