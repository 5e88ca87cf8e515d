//! The hygienic expander: located data in, core forms out.
//!
//! Hygiene is by renaming. Each use of a macro replaces the names in its template with fresh
//! aliases, which remember where the macro was defined. An alias that nothing has bound since
//! means what its original means there.
//!
//! A body, or a top level, takes two passes. The first expands the heads of its forms just far
//! enough to find every definition; the second expands what is left.

mod arity;
mod binding;
mod body;
mod budget;
mod build;
mod convert;
mod dialect;
mod expander;
mod expression;
mod features;
mod files;
mod forms;
mod frames;
mod identifier;
mod import;
mod keyword;
mod library;
mod library_form;
pub mod limits;
mod linked;
mod memory;
mod notes;
mod outline;
mod publish;
mod reload;
mod require;
mod resolve;
mod rules;
mod shape;
mod shipped;
mod source_library;
mod standard;
mod syntax;
mod syntax_table;
mod top_scope;
mod unbound;

pub use frames::{Changes, LibraryChanges, TopLevel};
pub use library::LibraryBody;
pub use standard::default_names;
pub use syntax_table::{MacroChanges, SyntaxTable};
pub use unbound::{LOADING_HELP, help_for_unbound};

use crate::core::Program;
use crate::interface::Interface;
use crate::lints::{Levels, Note};
use scheme_syntax::datum::Datum;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::meter::Meter;
use scheme_syntax::source::SourceMap;
use std::path::PathBuf;
use std::rc::Rc;

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Leaves unbound variables to run time.
    pub allow_unbound: bool,
    /// Leaves wrong argument counts to run time.
    pub allow_arity: bool,
    /// Without these there are no warnings, and no mentions.
    pub lints: Option<Levels>,
    /// Where included files and libraries are sought after the directory of the file that names them.
    pub directory: PathBuf,
    /// Where libraries are sought after that.
    pub search_path: Vec<PathBuf>,
    /// In `eval`, the parts of the name of a library to read and run again, in place of any form.
    pub reload: Option<Vec<String>>,
}

pub struct Expansion {
    pub program: Program,
    /// In `eval`, the code of the libraries, each after those that it imports.
    pub bodies: Vec<LibraryBody>,
    pub changes: Changes,
    /// As [`Output`](crate::Output) has them.
    pub imports: Vec<usize>,
    pub interface: Option<Interface>,
    pub notes: Vec<Note>,
}

/// The first step of [`compile`](crate::compile). At its [`limits`] it needs [`limits::STACK_BYTES`]
/// of stack.
///
/// # Errors
/// Every independent mistake, in source order.
pub fn expand(
    forms: Vec<Datum>,
    sources: &mut SourceMap,
    options: &crate::Options,
    frames: Option<&dyn TopLevel>,
    uses: &[Rc<Interface>],
    meter: &Meter<'_>,
) -> Result<Expansion, Vec<Diagnostic>> {
    let span = forms.first().map(|form| form.span).unwrap_or_default();
    let mut expander = expander::Expander::new(sources, options, frames, uses, meter);
    let (mut program, interface) = expander.run(forms)?;
    let bodies = std::mem::take(&mut expander.linking.bodies);
    let changes = expander.changes();
    changes.run_imports_first(&mut program, options.hosts, span);
    let (imports, notes) = (expander.used.imports(), std::mem::take(&mut expander.notes));
    Ok(Expansion { program, bodies, changes, imports, interface, notes })
}
