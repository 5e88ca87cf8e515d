//! The registers that our library builds `dynamic-wind`, handlers and parameters on.

use crate::machine::Role;
use crate::objects::SafeCode;
use crate::{Machine, Outcome, Procedure, Site, Word};
use scheme_abi::builtins::Arity;

pub fn winds(machine: &Machine) -> Word {
    machine.registers.winds.get()
}

pub fn set_winds(machine: &Machine, winds: Word) {
    machine.registers.winds.set(winds);
}

pub fn set_rewinder(machine: &Machine, rewinder: Word) {
    machine.registers.rewinder.set(rewinder);
}

pub fn handler(machine: &Machine) -> Word {
    machine.registers.handler.get()
}

pub fn continuable_handler(machine: &Machine) -> Word {
    machine.continuable_handler().unwrap_or(Word::FALSE)
}

pub fn run_number(machine: &Machine) -> Word {
    machine.registers.run.get()
}

pub fn set_handler(machine: &Machine, handler: Word) {
    machine.registers.handler.set(handler);
}

pub fn parameters(machine: &Machine) -> Word {
    machine.parameters()
}

pub fn set_parameters(machine: &Machine, bindings: Word) {
    machine.set_parameters(bindings);
}

/// Captures its first value and its converter. It is its own key.
static PARAMETER: SafeCode = SafeCode::new(enter_parameter, Role::Parameter, "parameter");

fn enter_parameter(machine: &Machine, site: Site, this: Word, _: Word, _: Word, _: Word) -> Word {
    if site.count() != 0 {
        let fault =
            machine.wrong_count(&[Arity { least: 0, most: Some(0) }], machine.count_of(site));
        return machine.unwind_from(fault, PARAMETER.code(), site);
    }
    let first = this.as_procedure().map_or(Word::UNSPECIFIED, |this| this.captured(0));
    machine.parameter(this).unwrap_or(first)
}

pub fn make_parameter_object(machine: &Machine, value: Word, converter: Word) -> Word {
    machine.safe_closure(&PARAMETER, &[value, converter]).word()
}

/// The current ports are primitives, with the keys 0, 1 and 2.
fn port_key(parameter: Procedure) -> Option<Word> {
    let names = ["current-input-port", "current-output-port", "current-error-port"];
    let code = parameter.code();
    let position = names.iter().position(|&name| code.role == Role::Builtin && code.name() == name);
    position.map(|position| Word::fixnum(position as i64))
}

pub fn parameter_key(machine: &Machine, parameter: Word) -> Outcome {
    let key = match parameter.as_procedure() {
        Some(procedure) if procedure.has_code(PARAMETER.code()) => Some(parameter),
        procedure => procedure.and_then(port_key),
    };
    key.ok_or_else(|| machine.wrong_type("a parameter", parameter))
}

pub fn parameter_converter(machine: &Machine, parameter: Word) -> Outcome {
    let made = parameter_key(machine, parameter)?.as_procedure();
    Ok(made.map_or(Word::FALSE, |made| made.captured(1)))
}

pub fn identity_hash(machine: &Machine, value: Word) -> Word {
    Word::fixnum(machine.identity_hash(value))
}
