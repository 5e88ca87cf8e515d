//! The system interface: files, the command line, the environment and clocks.

use crate::machine::NO_CLOCK;
use crate::ports::file_fault;
use crate::primitives::limited::to_rust;
use crate::{Machine, Outcome, Text, Word};
use std::ffi::{OsStr, OsString};
use std::io::ErrorKind;
use std::sync::OnceLock;
use std::{env, fs};

/// How far International Atomic Time, which R7RS asks for, is ahead of the system's clock.
const TAI_OFFSET_SECONDS: f64 = 37.0;

pub fn file_exists(machine: &Machine, path: Text) -> Outcome<bool> {
    use ErrorKind::{InvalidFilename, InvalidInput, NotADirectory};
    fs::exists(to_rust(machine, path)?).or_else(|error| match error.kind() {
        InvalidFilename | InvalidInput | NotADirectory => Ok(false),
        _ => Err(file_fault(machine, "look for", path, &error)),
    })
}

pub fn delete_file(machine: &Machine, path: Text) -> Outcome<()> {
    fs::remove_file(to_rust(machine, path)?)
        .map_err(|error| file_fault(machine, "delete", path, &error))
}

/// What is not Unicode becomes U+FFFD.
fn system_text(machine: &Machine, text: &OsStr) -> Outcome {
    machine.text(&text.to_string_lossy()).map(Text::word)
}

/// The process's arguments, unless the command has set those of its program first.
pub static COMMAND_LINE: OnceLock<Vec<OsString>> = OnceLock::new();

pub fn command_line(machine: &Machine) -> Outcome {
    let arguments = COMMAND_LINE.get_or_init(|| env::args_os().collect());
    let arguments = arguments.iter().map(|argument| system_text(machine, argument));
    Ok(machine.list(arguments.collect::<Outcome<Vec<_>>>()?))
}

pub fn get_environment_variable(machine: &Machine, name: Text) -> Outcome {
    let name = to_rust(machine, name)?;
    // The C library would match `A=B` against a variable `A` whose value starts with `B=`.
    let value = if name.contains('=') { None } else { env::var_os(name) };
    value.map_or(Ok(Word::FALSE), |value| system_text(machine, &value))
}

pub fn get_environment_variables(machine: &Machine) -> Outcome {
    // The standard library panics where there is no environment.
    if cfg!(all(target_family = "wasm", target_os = "unknown")) {
        return Ok(Word::NIL);
    }
    let entries = env::vars_os().map(|(name, value)| {
        Ok(machine.cons(system_text(machine, &name)?, system_text(machine, &value)?))
    });
    Ok(machine.list(entries.collect::<Outcome<Vec<_>>>()?))
}

pub fn current_second(machine: &Machine) -> Outcome<f64> {
    let seconds = machine.calendar_time().ok_or_else(|| machine.fail(NO_CLOCK, &[]))?;
    Ok(seconds + TAI_OFFSET_SECONDS)
}

/// Nanoseconds since the process first asked. They fit a fixnum for 36 years.
pub fn current_jiffy(machine: &Machine) -> Outcome {
    let time = machine.steady_time().ok_or_else(|| machine.fail(NO_CLOCK, &[]))?;
    Ok(Word::fixnum(time.as_nanos() as i64))
}

pub fn jiffies_per_second(_: &Machine) -> Word {
    Word::fixnum(1_000_000_000)
}

pub fn features(machine: &Machine) -> Word {
    let names = scheme_abi::features::all().map(|name| machine.symbol(name).word());
    machine.list(names.collect::<Vec<Word>>())
}
