//! What the compiler is given, and what it gives back.

use crate::core::exports::Export;
use crate::data::Data;
use crate::expand::{self, Changes, TopLevel};
use crate::flat::{self, Bytecode, FunctionId};
use crate::hidden::Hidden;
use crate::interface::Interface;
use crate::lints::Warning;
use crate::native;
use crate::sites::Sites;
use scheme_syntax::datum::Datum;
use scheme_syntax::meter::Meter;
use scheme_syntax::source::SourceMap;
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// What the code is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Target {
    /// Its main procedure takes the values of the `{rust}` expressions.
    #[default]
    Closed,
    /// Its main procedure takes the frame, then those values.
    Open,
    /// Its main procedure takes the frame. It only ever runs from its bytecode.
    Eval,
    /// One `define-library`, for other code to link to. Its main procedure is its body, which takes
    /// the values of the `{rust}` expressions.
    Library,
    /// The built-ins that are written in Scheme. They see all others, and have no main procedure
    /// to speak of.
    Builtins,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub target: Target,
    /// How many values come from outside.
    pub hosts: usize,
    pub trace: bool,
    pub optimize: bool,
    pub expansion: expand::Options,
    /// If there are any, the program gives the list of these procedures.
    pub exports: Vec<Export>,
    /// Gives the name that the code is to hold for a file, if that is not its path.
    pub rename_file: Option<fn(&Path) -> Option<PathBuf>>,
}

/// Is shown each pass's name and result.
pub type Explain<'a> = &'a dyn Fn(&str, &dyn Display);

pub struct Request<'a> {
    pub forms: Vec<Datum>,
    pub sources: &'a mut SourceMap,
    pub options: &'a Options,
    /// Exactly if the target is [`Target::Eval`].
    pub frames: Option<&'a dyn TopLevel>,
    /// The linked libraries of `#![use]`. In `eval`, the frame is to import them.
    pub uses: &'a [Rc<Interface>],
    pub meter: &'a Meter<'a>,
    /// [`AHEAD_OF_TIME`](crate::AHEAD_OF_TIME), unless the target is [`Target::Eval`].
    pub ahead: Option<&'a crate::AheadOfTime>,
    /// Only called ahead of time.
    pub explain: Explain<'a>,
}

pub struct Output {
    pub unit: Unit,
    /// In `eval`, the libraries that the forms define or read, each after those that it imports.
    pub libraries: Vec<Library>,
    /// In `eval`, what the forms do to their frames.
    pub changes: Changes,
    /// The positions among the `uses` of those whose bodies must run before this code does.
    pub imports: Vec<usize>,
    /// Exactly if the target is [`Target::Library`].
    pub interface: Option<Interface>,
    /// In source order.
    pub warnings: Vec<Warning>,
}

/// A library's body, which runs when the library is first imported.
pub struct Library {
    pub name: String,
    pub instance: Hidden,
    /// The instances of the libraries that must run before it.
    pub imports: Vec<Hidden>,
    pub unit: Unit,
}

pub struct Unit {
    pub functions: Vec<flat::Function>,
    /// For each of the functions.
    pub bytecode: Vec<Bytecode>,
    /// For some of them, in their order.
    pub native: Vec<native::Function>,
    pub main: FunctionId,
    pub data: Data,
    pub sites: Sites,
    /// Those of a library's instance.
    pub cells: u32,
}
