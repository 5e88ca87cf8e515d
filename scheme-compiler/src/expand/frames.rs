//! Expansion for `eval`: the top level is a chain of run-time frames, which keep their macros.

use super::binding::{Binding, Top};
use super::expander::Expander;
use super::identifier::Identifier;
use super::library::{Library, LibraryBody, LibraryName};
use super::syntax_table::{MacroChanges, SyntaxTable};
use super::{Options, Scope};
use crate::core::{Free, Program};
use crate::hidden::Hidden;
use scheme_syntax::datum::Datum;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::meter::Meter;
use scheme_syntax::source::SourceMap;
use std::mem;
use std::path::PathBuf;
use std::rc::Rc;

/// The frame that `eval` runs in, and those above it. `frames_up` is zero for the frame itself,
/// and at most [`depth`](Self::depth).
pub trait TopLevel {
    /// How many frames lie above this one.
    fn depth(&self) -> usize;

    /// Whether that frame itself has a variable of this name.
    fn binds(&self, frames_up: usize, name: &str) -> bool;

    fn table(&self, frames_up: usize) -> Option<Rc<SyntaxTable>>;

    /// The table of this frame, made on first need.
    fn own_table(&self) -> Rc<SyntaxTable>;

    /// The table that keeps the libraries, made on first need.
    fn library_table(&self) -> Rc<SyntaxTable>;

    /// Whether the body of the library that has this instance has run to its end.
    fn has_run(&self, instance: &Hidden) -> bool;

    /// If not, only `import` and `define-library` are there before something is imported.
    fn sees_default_keywords(&self) -> bool;

    /// If so, `include`, library files and the libraries that reach the host are refused.
    fn is_sandboxed(&self) -> bool;

    /// Where library files are sought after the working directory.
    fn search_path(&self) -> Vec<PathBuf> {
        Vec::new()
    }
}

/// An expanded form. The frames' tables have not changed yet.
pub struct Evaluation {
    pub program: Program,
    /// The libraries that it defines or reads, each after those that it imports.
    pub bodies: Vec<LibraryBody>,
    /// Due once each of those bodies is in its instance.
    pub libraries: LibraryChanges,
    /// The instances of the libraries that must run before the program.
    pub imports: Vec<Hidden>,
    /// Due once they have run.
    pub macros: Option<MacroChanges>,
}

/// The libraries that one form gives a global frame.
pub struct LibraryChanges(Vec<(LibraryName, Rc<Library>)>);

impl LibraryChanges {
    pub fn apply(self, frames: &dyn TopLevel) {
        if !self.0.is_empty() {
            frames.library_table().libraries.borrow_mut().extend(self.0);
        }
    }
}

/// Expands one top-level form of a text in `directory`.
///
/// # Errors
/// Every independent mistake, but for unbound variables and argument counts. They mean nothing if
/// the meter has stopped.
pub fn evaluate(
    form: Datum,
    sources: &mut SourceMap,
    directory: PathBuf,
    frames: &dyn TopLevel,
    meter: &Meter<'_>,
) -> Result<Evaluation, Vec<Diagnostic>> {
    let options = Options {
        scope: Scope::Open,
        allow_unbound: true,
        allow_arity: true,
        directory,
        search_path: frames.search_path(),
    };
    let mut expander = Expander::new(sources, &options, Some(frames), meter);
    let program = expander.run(vec![form])?;
    let mut named = expander.program.bindings();
    let has_macros = named.iter().any(|(_, binding)| binding.is_syntax());
    named.retain(|(identifier, _)| identifier.alias().is_none());
    let table = if has_macros { Some(frames.own_table()) } else { frames.table(0) };
    let macros = table.filter(|_| !named.is_empty()).map(|table| {
        expander.program.seal(&table.ledger, |identifier| identifier.alias().is_some());
        MacroChanges::new(table, named)
    });
    let linking = mem::take(&mut expander.linking);
    let imports = linking.needs.instances();
    let libraries = LibraryChanges(linking.expanded.into_iter().collect());
    Ok(Evaluation { program, bodies: linking.bodies, libraries, imports, macros })
}

impl Expander<'_> {
    /// How far above the code's own frame the one at this depth is.
    pub(super) fn frames_up(&self, depth: usize) -> usize {
        self.frames.map_or(0, |frames| frames.depth().saturating_sub(depth))
    }

    /// In `eval`, the table of the frame that keeps what this top level defines.
    pub(super) fn keeping_table(&self) -> Option<Rc<SyntaxTable>> {
        self.frames.map(|frames| match self.top {
            Top::Library(_) => frames.library_table(),
            Top::Program(..) | Top::Standard => frames.own_table(),
        })
    }

    /// What the frame at this depth, or the first above it that knows the name, says of it.
    pub(super) fn find_in_frames(&self, identifier: &Identifier, depth: usize) -> Option<Binding> {
        let (frames, start, name) = (self.frames?, self.frames_up(depth), identifier.name());
        (start..=frames.depth())
            .take_while(|_| self.budget.meter.work(1 + name.len() / 64))
            .find_map(|frames_up| {
                frames.table(frames_up).and_then(|table| table.find(identifier)).or_else(|| {
                    let variable = || Binding::Free(Free::named(name.clone(), start));
                    frames.binds(frames_up, name).then(variable)
                })
            })
    }
}
