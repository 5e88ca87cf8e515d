//! Stands in for `regexps` without the feature `regex`, when no program can import what calls it.

use crate::{Fault, Machine, Word};

pub fn compile_regexp(machine: &Machine, _: Word) -> Fault {
    machine.fail("regular expressions need the feature `regex`", &[])
}

pub fn run_regexp(machine: &Machine, _: Word, _: Word, _: Word, _: Word, _: Word) -> Fault {
    compile_regexp(machine, Word::FALSE)
}
