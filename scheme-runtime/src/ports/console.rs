//! The console's ports, and the current ports that default to them.

use super::output::Mode;
use super::sources::StandardInput;
use super::{Content, InputPort, OutputPort};
use crate::{Machine, Word};
use std::cell::Cell;
use std::fmt;
use std::io::{self, IsTerminal, Write};

/// Each is the key of a parameter, and an index into the machine's console registers.
pub(crate) const INPUT: usize = 0;
pub(crate) const OUTPUT: usize = 1;
pub(crate) const ERROR: usize = 2;

#[inline]
pub fn current_input(machine: &Machine) -> Word {
    current(machine, INPUT, |machine| {
        let source = Box::new(StandardInput::default());
        machine.foreign(InputPort::from_source(Content::Textual, "stdin".into(), source))
    })
}

#[inline]
pub fn current_output(machine: &Machine) -> Word {
    current(machine, OUTPUT, |machine| Stream::Output.port(machine))
}

#[inline]
pub fn current_error(machine: &Machine) -> Word {
    current(machine, ERROR, |machine| Stream::Error.port(machine))
}

#[inline]
fn current(machine: &Machine, key: usize, make: fn(&Machine) -> Word) -> Word {
    machine.parameter(Word::fixnum(key as i64)).unwrap_or_else(|| {
        let register = &machine.registers.console[key];
        if register.get() == Word::FALSE {
            register.set(make(machine));
        }
        register.get()
    })
}

/// The console's own ports serve the whole thread, so in their place it makes a binding for this run.
pub(crate) fn set_current(machine: &Machine, key: usize, port: Word) {
    let key = Word::fixnum(key as i64);
    match machine.parameter_binding(key) {
        Some(binding) => binding.set_cdr(machine, port),
        None => machine.set_parameters(machine.cons(machine.cons(key, port), machine.parameters())),
    }
}

/// Flushes the console's output ports, but for one that is in the middle of an operation.
pub(super) fn flush(machine: &Machine) {
    for register in &machine.registers.console[OUTPUT..] {
        if let Some(port) = register.get().as_foreign::<OutputPort>(machine) {
            port.settle(machine);
        }
    }
}

#[derive(Clone, Copy)]
enum Stream {
    Output,
    Error,
}

impl Stream {
    #[cold]
    fn port(self, machine: &Machine) -> Word {
        let (name, by_line) = match self {
            Self::Output => ("stdout", io::stdout().is_terminal()),
            Self::Error => ("stderr", true),
        };
        let (mode, stream) = (Mode::Console { by_line }, Box::new(self));
        machine.foreign(OutputPort::new(Content::Textual, mode, name.into(), Some(stream)))
    }
}

impl Write for Stream {
    /// Text goes through `print!`, as nothing else is captured by the test harness.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Ok(text) = str::from_utf8(bytes) else {
            let written = match self {
                Self::Output => io::stdout().write_all(bytes),
                Self::Error => io::stderr().write_all(bytes),
            };
            return written.map(|()| bytes.len());
        };
        let attempt = Attempt { text, has_failed: Cell::new(false) };
        match self {
            Self::Output => print!("{attempt}"),
            Self::Error => eprint!("{attempt}"),
        }
        if !attempt.has_failed.get() {
            return Ok(bytes.len());
        }
        // `print!` keeps the cause to itself, but the system still has it.
        let cause = io::Error::last_os_error();
        Err(if cause.kind() == io::ErrorKind::Interrupted {
            io::ErrorKind::Other.into()
        } else {
            cause
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            Self::Output => io::stdout().flush(),
            Self::Error => Ok(()),
        }
    }
}

/// Text that hides a failure to write it from `print!`, which would panic.
struct Attempt<'a> {
    text: &'a str,
    has_failed: Cell<bool>,
}

impl fmt::Display for Attempt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.has_failed.set(f.write_str(self.text).is_err());
        Ok(())
    }
}
