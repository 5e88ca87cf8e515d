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
mod memory;
mod resolve;
mod rules;
mod shape;
mod shipped;
mod standard;
mod syntax;
mod syntax_table;
mod top_scope;
mod unbound;

pub use frames::{Evaluation, LibraryChanges, TopLevel, evaluate};
pub use library::LibraryBody;
pub use standard::{LIBRARIES, default_names, exports, is_default, library_name, reaches_host};
pub use syntax_table::{MacroChanges, SyntaxTable};

use crate::core::Program;
use scheme_syntax::datum::Datum;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::meter::Meter;
use scheme_syntax::source::SourceMap;
use std::path::PathBuf;

/// What a program's top level is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scope {
    /// Its definitions are its own, and every name must be bound.
    #[default]
    Closed,
    /// Its definitions and its free variables are those of a frame.
    Open,
    /// Our own Scheme, which sees every built-in and every shipped macro.
    Library,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub scope: Scope,
    /// Leaves unbound variables to run time.
    pub allow_unbound: bool,
    /// Leaves wrong argument counts to run time.
    pub allow_arity: bool,
    /// Where included files and libraries are sought after the directory of the file that names them.
    pub directory: PathBuf,
    /// Where libraries are sought after that.
    pub search_path: Vec<PathBuf>,
}

/// Expands a whole program. At its [`limits`] it needs [`limits::STACK_BYTES`] of stack.
///
/// # Errors
/// Every independent mistake, in source order.
pub fn program(
    forms: &[Datum],
    sources: &mut SourceMap,
    options: &Options,
) -> Result<Program, Vec<Diagnostic>> {
    expander::Expander::new(sources, options, None, &Meter::unlimited()).run(forms.to_vec())
}
