//! What `eval` keeps with a frame.

use scheme_compiler::expand::SyntaxTable;
use scheme_compiler::hidden::Hidden;
use scheme_runtime::environment::Environment;
use scheme_runtime::{Foreign, Machine, Vector, Word, with_large_stack};
use scheme_syntax::collecting::CollectVec;
use std::borrow::Cow;
use std::rc::Rc;

/// The frame's macros, and a global frame's libraries.
const TABLE: usize = 0;
/// For a frame that `environment` made, its [`home`].
const HOME: usize = 1;
/// A vector of the frame's hidden variables, by their numbers.
const HIDDEN: usize = 2;

struct KeptTable(Option<Rc<SyntaxTable>>);

impl Foreign for KeptTable {
    fn describe(&self) -> Cow<'_, str> {
        "syntax".into()
    }

    fn bytes(&self) -> usize {
        self.0.as_ref().map_or(0, |table| table.bytes())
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
        let fields = machine.vector(&[Word::FALSE; 3]);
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

/// Made on first need.
pub(super) fn own_syntax_table(machine: &Machine, frame: Environment) -> Rc<SyntaxTable> {
    syntax_table(machine, frame).unwrap_or_else(|| {
        let table = Rc::<SyntaxTable>::default();
        fields(machine, frame).set(machine, TABLE, machine.foreign(KeptTable(Some(table.clone()))));
        table
    })
}

fn hidden_values(frame: Environment) -> Option<Vector> {
    field(frame, HIDDEN)?.as_vector()
}

/// What the frame holds for one of its hidden variables.
pub(super) fn hidden(frame: Environment, variable: &Hidden) -> Option<Word> {
    let values = hidden_values(frame).filter(|values| variable.number() < values.length())?;
    Some(values.get(variable.number())).filter(|value| value.is_true())
}

pub(super) fn set_hidden(machine: &Machine, frame: Environment, variable: &Hidden, value: Word) {
    let (number, present) = (variable.number(), hidden_values(frame));
    let values = present.filter(|values| number < values.length()).unwrap_or_else(|| {
        let mut items: Vec<Word> = present.into_iter().flat_map(Vector::items).collect_vec();
        items.resize(2 * (number + 1), Word::FALSE);
        let larger = machine.vector(&items);
        fields(machine, frame).set(machine, HIDDEN, larger.word());
        larger
    });
    values.set(machine, number, value);
}

/// Lets go of the hidden variables that no macro or library can name any more.
pub(super) fn clear_dead_variables(machine: &Machine, frame: Environment) {
    let Some(table) = syntax_table(machine, frame) else { return };
    let values = hidden_values(frame);
    table.numbering.recycle(|number| {
        if let Some(values) = values.filter(|values| number < values.length()) {
            values.set(machine, number, Word::FALSE);
        }
    });
}

/// The *home* of code in `frame`: the global frame that keeps the libraries which the code imports,
/// and is its interaction environment.
pub(super) fn home(frame: Environment) -> Environment {
    let outermost = frame.outermost();
    field(outermost, HOME).and_then(Word::as_environment).unwrap_or(outermost)
}

pub(super) fn set_home(machine: &Machine, frame: Environment, home: Environment) {
    fields(machine, frame).set(machine, HOME, home.word());
}
