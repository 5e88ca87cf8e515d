//! What `eval` keeps with a frame.

use scheme_compiler::expand::SyntaxTable;
use scheme_runtime::environment::Environment;
use scheme_runtime::{Foreign, Machine, Vector, Word, with_large_stack};
use std::borrow::Cow;
use std::rc::Rc;

/// The frame's macros.
const TABLE: usize = 0;
/// For a frame that `environment` made, the global frame whose libraries it imports.
const HOME: usize = 1;

struct KeptTable(Option<Rc<SyntaxTable>>);

impl Foreign for KeptTable {
    fn describe(&self) -> Cow<'_, str> {
        "syntax".into()
    }

    /// A guess, so that frames with macros bring a collection nearer.
    fn bytes(&self) -> usize {
        2048
    }
}

impl Drop for KeptTable {
    fn drop(&mut self) {
        // A macro nests as deeply as its source.
        with_large_stack(|_| self.0 = None);
    }
}

fn field(frame: Environment, index: usize) -> Option<Word> {
    Some(frame.attachment().as_vector()?.get(index))
}

fn fields(machine: &Machine, frame: Environment) -> Vector {
    frame.attachment().as_vector().unwrap_or_else(|| {
        let fields = machine.vector(&[Word::FALSE; 2]);
        frame.attach(machine, fields.word());
        fields
    })
}

/// A macro would hide a variable that Rust defines.
pub fn forget_macro(machine: &Machine, frame: Environment, name: &str) {
    if let Some(table) = syntax_table(machine, frame) {
        with_large_stack(|_| table.forget(name));
    }
}

pub fn macro_names(machine: &Machine, frame: Environment) -> Vec<Rc<str>> {
    syntax_table(machine, frame).map(|table| table.names()).unwrap_or_default()
}

pub(super) fn syntax_table(machine: &Machine, frame: Environment) -> Option<Rc<SyntaxTable>> {
    field(frame, TABLE)?.as_foreign::<KeptTable>(machine)?.0.clone()
}

pub(super) fn set_syntax_table(machine: &Machine, frame: Environment, table: Rc<SyntaxTable>) {
    fields(machine, frame).set(machine, TABLE, machine.foreign(KeptTable(Some(table))));
}

/// The frame that keeps the libraries of code in `frame`, and is its interaction environment.
pub(super) fn home(frame: Environment) -> Environment {
    let outermost = frame.outermost();
    field(outermost, HOME).and_then(Word::as_environment).unwrap_or(outermost)
}

pub(super) fn set_home(machine: &Machine, frame: Environment, home: Environment) {
    fields(machine, frame).set(machine, HOME, home.word());
}
