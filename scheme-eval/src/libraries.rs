//! The instances of evaluated libraries, which `%run-libraries` runs.
//!
//! An instance is a vector of the library's body, the list of the instances that it imports, its
//! home and its name. The body becomes `#f` once it has run to its end.

use super::attachment;
use scheme_compiler::expand::MacroChanges;
use scheme_compiler::hidden::Hidden;
use scheme_runtime::environment::Environment;
use scheme_runtime::{Foreign, Machine, Outcome, Word, with_large_stack};
use scheme_syntax::collecting::CollectVec;
use std::borrow::Cow;
use std::cell::Cell;

const BODY: usize = 0;

pub(super) fn instance(
    machine: &Machine,
    body: Word,
    imports: &[Hidden],
    home: Environment,
    name: &str,
) -> Outcome {
    let (imports, name) = (instances(machine, home, imports), machine.text(name)?);
    Ok(machine.vector(&[body, imports, home.word(), name.word()]).word())
}

/// The list of these instances.
pub(super) fn instances(machine: &Machine, home: Environment, wanted: &[Hidden]) -> Word {
    let found: Vec<Word> =
        wanted.iter().filter_map(|it| attachment::hidden(home, it)).collect_vec();
    machine.list(found)
}

pub(super) fn has_run(home: Environment, instance: &Hidden) -> bool {
    let instance = attachment::hidden(home, instance).and_then(Word::as_vector);
    instance.is_some_and(|instance| !instance.get(BODY).is_true())
}

/// The macros that a frame gets once the libraries of an `import` have run.
pub(super) struct WaitingMacros(pub Cell<Option<MacroChanges>>);

impl WaitingMacros {
    pub fn apply(&self) {
        with_large_stack(|_| self.0.take().map(MacroChanges::apply));
    }
}

impl Foreign for WaitingMacros {
    fn describe(&self) -> Cow<'_, str> {
        "syntax".into()
    }
}

impl Drop for WaitingMacros {
    fn drop(&mut self) {
        if let Some(changes) = self.0.take() {
            // A macro nests as deeply as its source.
            with_large_stack(|_| drop(changes));
        }
    }
}
