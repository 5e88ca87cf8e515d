//! The checks that passes insert, and the register that says whom to blame in our library.

use crate::machine::Category;
use crate::{Fault, Machine, Object, ObjectKind, Outcome, Site, Symbol, Word};

pub fn defined(machine: &Machine, value: Word, name: Symbol) -> Outcome {
    if value != Word::UNASSIGNED {
        return Ok(value);
    }
    Err(machine.fault(
        Category::Unbound,
        "unbound variable, used before its definition:",
        &[name.word()],
    ))
}

pub fn unbound(machine: &Machine, name: Symbol) -> Fault {
    // `%load-apart` binds this key.
    let message = match machine.parameter(machine.symbol("load").word()) {
        None => "unbound variable:",
        Some(_) => {
            "unbound variable (a loaded file sees a snippet's definitions only with `in env =>`; \
             `include` makes it part of the snippet):"
        }
    };
    machine.fault(Category::Unbound, message, &[name.word()])
}

pub fn improper_list(machine: &Machine, who: Symbol, end: Word, site: Site) -> Fault {
    let fault = machine.wrong_type("a list", end);
    if site.is_users() { machine.blame(fault, &who.name(machine), site) } else { fault }
}

pub fn expect_values(machine: &Machine, values: Word, expected: usize) -> Outcome {
    let count = values.as_object(ObjectKind::Values).map_or(1, Object::length);
    if count == expected {
        return Ok(values);
    }
    let plural = if expected == 1 { "" } else { "s" };
    Err(machine.fault(
        Category::Arity,
        format!("expected {expected} value{plural}, got {count}"),
        &[],
    ))
}

pub fn value_ref(_: &Machine, values: Word, index: usize) -> Word {
    values.as_object(ObjectKind::Values).map_or(values, |values| values.get(index))
}

#[inline(always)]
pub fn note_site(machine: &Machine, site: Word) {
    if site.to_site() != Site::CALLBACK {
        machine.origin.set((Word::ZERO, site.to_site()));
    }
}

/// Notes who was called and where, on entry to a procedure that shipped source exports.
#[inline(always)]
pub fn enter_shipped(machine: &Machine, name: Word, site: Word) {
    let site = site.to_site();
    // Shipped source calls its own procedures as it does those that it is given.
    if site != Site::CALLBACK || machine.origin_name().is_none() {
        machine.origin.set((name, machine.resolve(site)));
    }
}

#[inline(always)]
pub fn origin_code(machine: &Machine) -> Word {
    machine.origin_words()[0]
}

#[inline(always)]
pub fn origin_site(machine: &Machine) -> Word {
    machine.origin_words()[1]
}

#[inline(always)]
pub(crate) fn set_origin(machine: &Machine, code: Word, site: Word) {
    machine.set_origin_words([code, site]);
}
