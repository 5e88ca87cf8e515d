//! What a global frame binds before anything is defined in it.
#![allow(unsafe_code)]

use crate::entries as b;
use scheme_abi::builtins::{self, Builtin};
use scheme_abi::libraries::{self, Constant};
use scheme_runtime::environment::{Environment, Root};
use scheme_runtime::primitives::machine::empty_stream;
use scheme_runtime::{Code, Machine, Symbol, Word};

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
    let name = name.name(machine);
    if !libraries::is_default(&name) {
        return None;
    }
    match libraries::constant(&name) {
        Some(Constant::Nil) => Some(Word::NIL),
        Some(Constant::Boolean(truth)) => Some(Word::boolean(truth)),
        Some(Constant::EmptyStream) => Some(empty_stream(machine)),
        None => procedure(machine, builtins::find(&name)?, global),
    }
}

/// The procedure of a built-in, unless `home` is a sandbox that lacks it.
pub(super) fn procedure(machine: &Machine, builtin: Builtin, home: Environment) -> Option<Word> {
    if home.is_sandboxed() && libraries::reaches_host(builtin.name) {
        return None;
    }
    let code = code_of(builtin);
    // SAFETY: a built-in needs no captures, and a homed one takes its home as the only one.
    Some(unsafe {
        if builtin.is_homed {
            machine.closure(code, &[home.word()]).word()
        } else {
            machine.procedure(code)
        }
    })
}

pub(super) fn code_of(builtin: Builtin) -> &'static Code {
    static CODES: &[&Code] = &scheme_macro::codes!();
    CODES[builtin as usize]
}
