//! The registers that our library builds `dynamic-wind`, handlers and parameters on.

use crate::machine::Role;
use crate::objects::SafeCode;
use crate::primitives::adapter::{Returned, TailCall};
use crate::{Machine, Outcome, Pair, Procedure, Site, Word};
use scheme_abi::builtins::Arity;

#[inline]
pub fn winds(machine: &Machine) -> Word {
    machine.registers.winds.get()
}

#[inline]
pub fn set_winds(machine: &Machine, winds: Word) {
    machine.registers.winds.set(winds);
}

#[inline]
pub fn set_rewinder(machine: &Machine, rewinder: Word) {
    machine.registers.rewinder.set(rewinder);
}

#[inline]
pub fn handler(machine: &Machine) -> Word {
    machine.registers.handler.get()
}

pub fn continuable_handler(machine: &Machine) -> Word {
    machine.continuable_handler().unwrap_or(Word::FALSE)
}

#[inline]
pub fn run_number(machine: &Machine) -> Word {
    machine.registers.run.get()
}

#[inline]
pub fn set_handler(machine: &Machine, handler: Word) {
    machine.registers.handler.set(handler);
}

#[inline]
pub fn parameters(machine: &Machine) -> Word {
    machine.parameters()
}

#[inline]
pub fn set_parameters(machine: &Machine, bindings: Word) {
    machine.set_parameters(bindings);
}

/// Captures a pair whose `cdr` is its outermost value, its converter, and if it has one a procedure
/// that converts a value and sets it. It is its own key.
static PARAMETER: SafeCode = SafeCode::new(enter_parameter, Role::Parameter, "parameter");

fn enter_parameter(
    machine: &Machine,
    site: Site,
    this: Word,
    value: Word,
    _: Word,
    _: Word,
) -> Word {
    let Some(this) = this.as_procedure() else { return Word::UNSPECIFIED };
    if site.count() == 0 {
        return binding(machine, this).map_or(Word::UNSPECIFIED, Pair::cdr);
    }
    convert_and_set(machine, site, this, value)
}

#[inline(never)]
fn convert_and_set(machine: &Machine, site: Site, this: Procedure, value: Word) -> Word {
    if site.count() > 1 {
        let fault =
            machine.wrong_count(&[Arity { least: 0, most: Some(1) }], machine.count_of(site));
        return machine.unwind_from(fault, PARAMETER.code(), site);
    }
    if !this.captured(2).is_true() {
        set_parameter(machine, this, value);
        return Word::UNSPECIFIED;
    }
    crate::primitives::machine::note_site(machine, Word::from_site(site));
    let call = TailCall::new(machine, this.captured(2), site, [this.word(), value].into_iter());
    call.into_outcome(machine).unwrap_or(Word::UNWIND)
}

#[inline]
fn binding(machine: &Machine, parameter: Procedure) -> Option<Pair> {
    machine.parameter_binding(parameter.word()).or_else(|| parameter.captured(0).as_pair())
}

/// Changes the binding that is in force, even one that a task has inherited.
pub fn set_parameter(machine: &Machine, parameter: Procedure, value: Word) {
    if let Some(binding) = binding(machine, parameter) {
        binding.set_cdr(machine, value);
    }
}

pub fn make_parameter_object(
    machine: &Machine,
    value: Word,
    converter: Word,
    setter: Word,
) -> Word {
    machine.safe_closure(&PARAMETER, &[machine.cons(Word::FALSE, value), converter, setter]).word()
}

/// The current ports are primitives, with the keys 0, 1 and 2.
fn port_key(parameter: Procedure) -> Option<Word> {
    let names = ["current-input-port", "current-output-port", "current-error-port"];
    let code = parameter.code();
    let position = names.iter().position(|&name| code.role == Role::Builtin && code.name() == name);
    position.map(|position| Word::fixnum(position as i64))
}

#[inline(always)]
pub(crate) fn made_parameter(value: Word) -> Option<Procedure> {
    value.as_procedure().filter(|procedure| procedure.has_code(PARAMETER.code()))
}

pub fn parameter_key(machine: &Machine, parameter: Word) -> Outcome {
    let made = made_parameter(parameter).map(Procedure::word);
    let key = made.or_else(|| port_key(parameter.as_procedure()?));
    key.ok_or_else(|| machine.wrong_type("a parameter", parameter))
}

pub fn parameter_converter(machine: &Machine, parameter: Word) -> Outcome {
    let made = parameter_key(machine, parameter)?.as_procedure();
    Ok(made.map_or(Word::FALSE, |made| made.captured(1)))
}

pub fn identity_hash(machine: &Machine, value: Word) -> Word {
    Word::fixnum(machine.identity_hash(value))
}
