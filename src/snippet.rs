//! Running a compiled snippet.
#![allow(unsafe_code)]

use crate::procedure::lending::{Embedded, with_words};
use crate::value::{run, with_machine};
use crate::{Error, ErrorKind, Value};
use scheme_runtime::machine::{Code, Names};
use scheme_runtime::{Machine, Word};

/// The code of one use of a macro.
pub struct Snippet(Option<(&'static Code, &'static Names)>);

/// Stands in where the compiler gave the macro no token positions, as editors may.
pub static UNREADABLE: Snippet = Snippet(None);

impl Snippet {
    /// # Safety
    /// `main` must be the main procedure of a compiled unit, and `names` that unit's.
    pub const unsafe fn new(main: &'static Code, names: &'static Names) -> Self {
        Self(Some((main, names)))
    }

    /// `arguments` are the frame of an open snippet, then the values of its `{rust}` expressions.
    #[inline]
    pub fn run(&'static self, arguments: &[Value]) -> Result<Value, Error> {
        if arguments.is_empty() { self.run_alone() } else { self.run_values(arguments) }
    }

    fn run_alone(&self) -> Result<Value, Error> {
        with_machine(|machine| self.start(machine, &[]))
    }

    fn run_values(&self, arguments: &[Value]) -> Result<Value, Error> {
        with_machine(|machine| {
            self.start(machine, &Vec::from_iter(arguments.iter().map(|value| value.word(machine))))
        })
    }

    /// As [`run`](Self::run), for expressions that may be closures.
    pub fn run_with(&'static self, expressions: &[&dyn Embedded]) -> Result<Value, Error> {
        with_machine(|machine| with_words(machine, expressions, |words| self.start(machine, words)))
    }

    #[inline(always)]
    fn start(&self, machine: &Machine, arguments: &[Word]) -> Result<Value, Error> {
        let Some((main, names)) = self.0 else { return Err(unreadable()) };
        machine.announce(&scheme_library::NAMES);
        machine.announce(names);
        // SAFETY: a main procedure captures nothing.
        run(machine, unsafe { machine.procedure(main) }, arguments)
    }
}

#[cold]
fn unreadable() -> Error {
    Error::of(
        ErrorKind::Syntax,
        "this snippet's tokens reached the macro without positions, so its spacing is unknown; \
         write it as a raw string",
    )
}
