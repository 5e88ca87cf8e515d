//! Places in Scheme source, and the calls that led to a failure.

use scheme_runtime::machine::{Failure, Place};
use scheme_runtime::{Machine, Site};
use std::fmt;

const MOST_CALLS: usize = 64;

/// A place in Scheme source. It prints as `file:line:column`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The Rust file of a snippet, or the Scheme file.
    pub file: String,
    /// Counted from 1.
    pub line: u32,
    /// Counted from 1, in characters.
    pub column: u32,
}

/// A call that was under way when a run failed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Call {
    /// The procedure whose body holds the call, if it has a name.
    pub procedure: Option<String>,
    /// Where the call is written.
    pub location: Location,
}

#[derive(Clone, Default)]
pub(super) struct Backtrace {
    calls: Vec<Call>,
    is_cut: bool,
}

impl Location {
    pub(super) fn of(machine: &Machine, site: Site) -> Option<Self> {
        machine.locate(site).into_iter().next().map(Self::of_place)
    }

    fn of_place(Place { file, line, column, .. }: Place) -> Self {
        Self { file, line, column }
    }
}

impl Backtrace {
    pub(super) fn calls(&self) -> &[Call] {
        &self.calls
    }

    #[inline]
    pub(super) fn name_innermost(&mut self, procedure: String) {
        if let Some(call) = self.calls.first_mut() {
            call.procedure.get_or_insert(procedure);
        }
    }

    /// Adds the calls of `failure`, outside those that are here.
    pub(super) fn extend(&mut self, machine: &Machine, failure: &Failure) {
        let mut calls = failure.backtrace(machine).peekable();
        // The procedure that faulted has saved no stack frame.
        let innermost = calls.peek().map(|(_, site)| site.with_count(0));
        if self.calls.is_empty() && innermost != Some(failure.site.with_count(0)) {
            let procedure = machine.locate(failure.site).pop();
            let procedure = procedure.and_then(|place| machine.procedure_around(&place));
            self.add(machine, procedure.as_deref().unwrap_or(""), failure.site);
        }
        for (procedure, site) in calls {
            self.add(machine, &procedure, site);
            if self.calls.len() > MOST_CALLS {
                self.calls.truncate(MOST_CALLS);
                self.is_cut = true;
                return;
            }
        }
    }

    fn add(&mut self, machine: &Machine, procedure: &str, site: Site) {
        for place in machine.locate(site) {
            let name = place.procedure.as_deref().unwrap_or(procedure);
            let procedure = (!name.is_empty()).then(|| name.to_owned());
            self.calls.push(Call { procedure, location: Location::of_place(place) });
        }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}:{}", self.file, self.line, self.column)
    }
}

impl fmt::Display for Call {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(procedure) = &self.procedure {
            write!(out, "in {procedure} ")?;
        }
        write!(out, "at {}", self.location)
    }
}

/// A line for each call, after a line break. A recursion takes one line.
impl fmt::Display for Backtrace {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for same in self.calls.chunk_by(PartialEq::eq) {
            write!(out, "\n    {}", same[0])?;
            if same.len() > 1 {
                write!(out, " ({} times)", same.len())?;
            }
        }
        if self.is_cut { out.write_str("\n    ...") } else { Ok(()) }
    }
}
