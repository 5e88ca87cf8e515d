//! What the compiler's output and `running.scm` call.

use super::libraries::WaitingMacros;
use super::{Forms, attachment, standard};
use scheme_abi::builtins;
use scheme_runtime::environment::{Environment, Root};
use scheme_runtime::{Machine, Outcome, Symbol, Word};

pub fn global_frame(machine: &Machine) -> Word {
    standard::global_frame(machine, Root::Global).word()
}

/// The built-in of this name, as code in `frame` gets it from an import.
pub fn homed(machine: &Machine, frame: Environment, name: Symbol) -> Outcome {
    let home = attachment::home(frame);
    let row = builtins::find(&name.name(machine));
    let procedure = row.and_then(|row| standard::procedure(machine, row, home));
    procedure.ok_or_else(|| machine.fail("not available in a sandbox:", &[name.word()]))
}

/// Gives their count.
pub fn read_forms(machine: &Machine, forms: Word) -> Outcome<usize> {
    as_forms(machine, forms)?.read(machine)
}

pub fn compile_form(machine: &Machine, forms: Word, index: usize, frame: Environment) -> Outcome {
    as_forms(machine, forms)?.compile(machine, index, frame)
}

pub fn keep_macros(machine: &Machine, macros: Word) -> Outcome<()> {
    let waiting = macros.as_foreign(machine).ok_or_else(|| machine.wrong_type("macros", macros));
    waiting.map(WaitingMacros::apply)
}

fn as_forms(machine: &Machine, word: Word) -> Outcome<&Forms> {
    word.as_foreign(machine).ok_or_else(|| machine.wrong_type("forms", word))
}
