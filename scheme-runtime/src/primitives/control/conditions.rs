//! Raising, and error objects.

use crate::machine::{Category, Condition};
use crate::primitives::FromWord;
use crate::{Fault, Machine, Outcome, Site, Text, Word};

impl FromWord<'_> for Condition {
    fn from_word(machine: &Machine, word: Word) -> Outcome<Self> {
        word.as_condition().ok_or_else(|| machine.wrong_type("an error object", word))
    }
}

pub fn raise(machine: &Machine, object: Word, site: Site) -> Fault {
    machine.raise(object, site)
}

pub fn error(machine: &Machine, message: Word, irritants: &[Word], site: Site) -> Fault {
    let irritants = machine.list(irritants.iter().copied());
    let condition = machine.condition(Category::User, message, irritants, site, Word::FALSE);
    machine.raise(condition.word(), site)
}

pub fn fail(machine: &Machine, message: Text, irritants: &[Word]) -> Fault {
    machine.fail(&message.to_rust(), irritants)
}

pub fn fail_at_end(machine: &Machine, description: Text) {
    crate::ports::report_failed_check(machine, description.to_rust());
}

pub fn wrong_type(machine: &Machine, expected: Text, value: Word) -> Fault {
    machine.wrong_type(&expected.to_rust(), value)
}

pub fn is_error_object(_: &Machine, value: Word) -> bool {
    value.as_condition().is_some()
}

pub fn error_object_message(_: &Machine, condition: Condition) -> Word {
    condition.message()
}

pub fn error_object_irritants(_: &Machine, condition: Condition) -> Word {
    condition.irritants()
}

pub fn is_read_error(_: &Machine, value: Word) -> bool {
    value.as_condition().is_some_and(|condition| condition.category() == Category::Read)
}

pub fn is_file_error(_: &Machine, value: Word) -> bool {
    value.as_condition().is_some_and(|condition| condition.category() == Category::File)
}

pub fn assert(machine: &Machine, value: Word, irritants: &[Word]) -> crate::Outcome {
    match irritants {
        _ if value.is_true() => Ok(value),
        [] => Err(machine.fail("assertion failed", &[])),
        _ => Err(machine.fail("assertion failed:", irritants)),
    }
}
