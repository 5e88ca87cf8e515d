//! Warnings: what is certainly or probably a mistake, though the program can run.

mod calls;
mod data;
mod imported;
mod mentions;
mod notes;
mod variables;

pub(crate) use data::check_token_strings;
pub use mentions::{Mention, Referent, mentions};
pub use notes::{Authorship, Meaning, Note, WrittenCall};

use crate::Options;
use crate::types::Analysis;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::sorting::sort_by;
use scheme_syntax::source::SourceMap;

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

    pub(crate) fn how_to_allow(self) -> String {
        format!("to leave this to run time, start with `#![allow({})]`", self.name())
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
}

#[derive(Clone, Debug)]
pub struct Warning {
    pub group: Group,
    pub diagnostic: Diagnostic,
}

/// Adds to the warnings that were `found` before expansion, and gives those that stay, in source order.
///
/// # Errors
/// Those that are denied, and the faults that the program reaches in imported files.
#[inline]
pub(crate) fn check(
    mut found: Vec<Warning>,
    notes: &[Note],
    analysis: &Analysis<'_>,
    sources: &SourceMap,
    options: &Options,
) -> Result<Vec<Warning>, Vec<Diagnostic>> {
    let mut errors = imported::check(notes, analysis.program, sources, &mut found);
    found.extend(variables::check(notes, analysis.program, sources, analysis.shows_frames));
    found.extend(calls::describe_findings(analysis, sources, options));
    for note in notes {
        if let Note::CaseData(list, items) = note {
            data::check_case_data(*list, items, sources, &mut found);
        }
    }
    sort_by(&mut found, |a, b| a.diagnostic.span.cmp(&b.diagnostic.span));
    // A macro may have copied the form.
    found.dedup_by(|a, b| a.diagnostic.span == b.diagnostic.span);
    let mut warnings = Vec::new();
    for warning in found {
        match options.expansion.lints.unwrap_or_default().of(warning.group) {
            Level::Allow => {}
            Level::Warn => warnings.push(warning),
            Level::Deny => {
                let help = format!("`#![deny({})]` makes this an error", warning.group.name());
                errors.push(warning.diagnostic.with_help(help));
            }
        }
    }
    sort_by(&mut errors, |a, b| a.span.cmp(&b.span));
    errors.dedup();
    if errors.is_empty() { Ok(warnings) } else { Err(errors) }
}
