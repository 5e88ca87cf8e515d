//! The printer, `read`, and ports over the host's streams and the console.

mod console;
mod printing;
mod reading;
mod streams;

use scheme_runtime::machine::{Code, Failure, Run};
use scheme_runtime::primitives::ports::{open_input_string, read};
use scheme_runtime::printer::{self, Style};
use scheme_runtime::{Machine, Outcome, Word};
use std::rc::Rc;

fn machine() -> Rc<Machine> {
    // SAFETY: these tests keep no word across `call`, the only thing here that collects.
    unsafe { Machine::current() }
}

/// Runs a primitive through the driver, which then yields to the host.
fn call(machine: &Machine, code: &'static Code, arguments: &[Word]) -> Result<Word, Failure> {
    // SAFETY: a primitive captures nothing.
    machine.run(Run::Call, unsafe { machine.procedure(code) }, arguments)
}

fn text(machine: &Machine, characters: &str) -> Word {
    machine.text(characters).unwrap().word()
}

fn parse(machine: &Machine, source: &str) -> Word {
    read(machine, Some(open_input_string(machine, machine.text(source).unwrap()).unwrap())).unwrap()
}

fn printed(machine: &Machine, value: Word, style: Style) -> String {
    let mut out = String::new();
    printer::print(machine, value, style, &mut out).unwrap();
    out
}

fn message(machine: &Machine, failure: Failure) -> String {
    printed(machine, failure.value.as_condition().unwrap().message(), Style::Display)
}

fn hits_heap_limit<T: std::fmt::Debug>(
    machine: &Machine,
    work: impl FnOnce() -> Outcome<T>,
) -> bool {
    machine.set_heap_cap(4 << 20);
    machine.dismiss(work().unwrap_err()) == Some(scheme_runtime::machine::Limit::Heap)
}
