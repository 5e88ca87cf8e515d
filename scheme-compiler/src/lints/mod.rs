//! Warnings: what is certainly or probably a mistake, though the program can run.

mod calls;
mod strings;

pub(crate) use calls::describe_findings;
pub(crate) use strings::check_token_strings;

use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::sorting::sort_by;
use scheme_syntax::source::Span;
use std::collections::{HashMap, HashSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Types,
    Unused,
    Suspicious,
    /// An error, unless it is in an imported procedure that the program never reaches.
    Unbound,
    /// Likewise.
    Arity,
}

impl Group {
    pub const ALL: [Self; 5] =
        [Self::Types, Self::Unused, Self::Suspicious, Self::Unbound, Self::Arity];

    /// As `#![allow]` spells it.
    pub fn name(self) -> &'static str {
        ["types", "unused", "suspicious", "unbound", "arity"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Level {
    Allow,
    #[default]
    Warn,
    Deny,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Levels([Level; Group::ALL.len()]);

impl Levels {
    pub fn of(&self, group: Group) -> Level {
        self.0[group as usize]
    }

    pub fn set(&mut self, group: Group, level: Level) {
        self.0[group as usize] = level;
    }

    /// Gives the warnings that stay, in source order.
    ///
    /// # Errors
    /// Those that are denied, if there are any.
    #[inline]
    pub(crate) fn apply(&self, mut all: Vec<Warning>) -> Result<Vec<Warning>, Vec<Diagnostic>> {
        sort_by(&mut all, |a, b| a.diagnostic.span.cmp(&b.diagnostic.span));
        // A macro may have copied the form.
        all.dedup_by(|a, b| a.diagnostic.span == b.diagnostic.span);
        let (mut warnings, mut errors) = (Vec::new(), Vec::new());
        for warning in all {
            match self.of(warning.group) {
                Level::Allow => {}
                Level::Warn => warnings.push(warning),
                Level::Deny => {
                    let help = format!("`#![deny({})]` makes this an error", warning.group.name());
                    errors.push(warning.diagnostic.with_help(help));
                }
            }
        }
        if errors.is_empty() { Ok(warnings) } else { Err(errors) }
    }
}

#[derive(Clone, Debug)]
pub struct Warning {
    pub group: Group,
    pub diagnostic: Diagnostic,
}

/// Tells the user's own code from what a macro wrote, by spans.
#[derive(Default)]
pub struct Authorship {
    pub calls: HashMap<Span, WrittenCall>,
    /// The user's references to variables.
    pub references: HashSet<Span>,
    /// The `lambda` forms that macros wrote.
    pub macro_lambdas: HashSet<Span>,
}

pub struct WrittenCall {
    /// The operator, and then the operands.
    pub parts: Vec<Span>,
    /// How many times it was expanded. A macro may have copied it.
    pub copies: usize,
}
