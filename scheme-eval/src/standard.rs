//! What a global frame binds before anything is defined in it.

use crate::entries as b;
use scheme_abi::builtins::{self, Builtin};
use scheme_compiler::expand::{is_default, reaches_host};
use scheme_runtime::environment::{Environment, Root};
use scheme_runtime::primitives::machine::empty_stream;
use scheme_runtime::{Code, Machine, Symbol, Word};
use std::collections::HashMap;
use std::sync::LazyLock;

/// Each standard name is bound when it is first asked for, so a new frame costs little.
pub fn global_frame(machine: &Machine, root: Root) -> Environment {
    announce_names(machine);
    machine.set_standard_binding(standard_binding);
    machine.environment(None, root)
}

pub(super) fn announce_names(machine: &Machine) {
    machine.announce(&scheme_library::NAMES);
    machine.announce(&crate::generated::NAMES);
}

fn standard_binding(machine: &Machine, name: Symbol, global: Environment) -> Option<Word> {
    match &*name.name(machine) {
        "nil" => Some(Word::NIL),
        "true" => Some(Word::TRUE),
        "false" => Some(Word::FALSE),
        "the-empty-stream" => Some(empty_stream(machine)),
        name => {
            let row = builtins::find(name).filter(|row| is_default(row.libraries))?;
            procedure(machine, row, global)
        }
    }
}

/// The procedure of a row, unless `home` is a sandbox that lacks it.
pub(super) fn procedure(machine: &Machine, row: &Builtin, home: Environment) -> Option<Word> {
    if home.is_sandboxed() && reaches_host(row.libraries) {
        return None;
    }
    let code = code_of(row.name);
    // SAFETY: a built-in needs no captures, and a homed one takes its home as the only one.
    Some(unsafe {
        if row.is_homed() {
            machine.closure(code, &[home.word()]).word()
        } else {
            machine.procedure(code)
        }
    })
}

/// `name` must be that of a row.
pub(super) fn code_of(name: &str) -> &'static Code {
    static CODES: &[&Code] = &scheme_macro::codes!();
    static BY_NAME: LazyLock<HashMap<&str, &Code>> =
        LazyLock::new(|| builtins::all().map(|row| row.name).zip(CODES.iter().copied()).collect());
    BY_NAME[name]
}
