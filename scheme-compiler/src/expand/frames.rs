//! Expansion for `eval`: the top level is a chain of run-time frames, which keep their macros.

use super::binding::{Binding, Top};
use super::build;
use super::expander::Expander;
use super::identifier::Identifier;
use super::library::{Library, LibraryName};
use super::syntax_table::{MacroChanges, SyntaxTable};
use crate::core::{Expr, Free, Item, Program};
use crate::hidden::Hidden;
use scheme_abi::builtins::Builtin;
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::meter::narrow;
use scheme_syntax::source::Span;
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
}

/// What a form does to its frames' tables, which have not changed yet.
#[derive(Default)]
pub struct Changes {
    /// Due once the body of each new library is in its instance.
    pub libraries: LibraryChanges,
    /// The instances of the libraries that the form imports. If there are any, it takes two more
    /// hosts than it was given: their list, and `macros`, which it applies once they have run.
    pub imports: Vec<Hidden>,
    pub macros: Option<MacroChanges>,
}

impl Changes {
    pub(super) fn run_imports_first(&self, program: &mut Program, hosts: usize, span: Span) {
        if !self.imports.is_empty() {
            let steps =
                [Builtin::run_libraries, Builtin::keep_macros].into_iter().zip(narrow(hosts)..);
            let call = |(step, host): (Builtin, u32)| {
                Item::Expr(build::call_builtin(step, vec![Expr::Host(host)], span))
            };
            let rest =
                std::mem::replace(&mut program.top_level.items, steps.map(call).collect_vec());
            program.top_level.items.extend(rest);
        }
    }
}

/// The libraries that one form gives a global frame.
#[derive(Default)]
pub struct LibraryChanges(Vec<(LibraryName, Rc<Library>)>);

impl LibraryChanges {
    pub fn apply(self, frames: &dyn TopLevel) {
        if !self.0.is_empty() {
            frames.library_table().libraries.borrow_mut().extend(self.0);
        }
    }
}

impl Expander<'_> {
    /// Once the form has been expanded.
    pub(super) fn changes(&mut self) -> Changes {
        let Some(frames) = self.frames else { return Changes::default() };
        let mut named = self.program.bindings();
        let has_macros = named.iter().any(|(_, binding)| binding.is_syntax());
        named.retain(|(identifier, _)| identifier.alias().is_none());
        let table = if has_macros { Some(frames.own_table()) } else { frames.table(0) };
        let mut macros = table.filter(|_| !named.is_empty()).map(|table| {
            self.program.seal(&table.ledger, |identifier| identifier.alias().is_some());
            MacroChanges::new(table, named)
        });
        let mut libraries = LibraryChanges(self.linking.expanded.drain().collect());
        if self.options.reload.is_some() {
            // The old library must stay unless the new one runs to its end.
            let waiting = macros.insert(MacroChanges::new(frames.library_table(), Vec::new()));
            waiting.libraries = std::mem::take(&mut libraries.0);
        }
        Changes { libraries, imports: self.linking.needs.instances(), macros }
    }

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
