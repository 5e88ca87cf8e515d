//! Rust writers and readers as Scheme's current ports.
#![allow(unsafe_code)]

use crate::value::with_machine;
use crate::{Error, Value};
use scheme_runtime::ports::{InputPort, OutputPort};
use scheme_runtime::{Foreign, Machine, Word};
use std::fmt;
use std::io::{self, BufRead, Write};
use std::mem::transmute;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// The keys of the three parameters.
const INPUT: i64 = 0;
const OUTPUT: i64 = 1;
const ERRORS: i64 = 2;

/// Connects Scheme's current ports to Rust streams, which may be borrowed, while a closure runs.
///
/// ```
/// # use inline_scheme::{Redirect, scheme};
/// let mut output = Vec::new();
/// Redirect::new()
///     .input("20 22".as_bytes())
///     .output(&mut output)
///     .run(|| scheme! { (display (+ (read) (read))) })?;
/// assert_eq!(output, b"42");
/// # Ok::<(), inline_scheme::Error>(())
/// ```
#[derive(Default)]
#[must_use = "nothing is redirected until `run`"]
pub struct Redirect<'a> {
    input: Option<Box<dyn BufRead + 'a>>,
    output: Option<Box<dyn Write + 'a>>,
    errors: Option<Box<dyn Write + 'a>>,
}

impl<'a> Redirect<'a> {
    /// Leaves all three ports as they are.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets `current-input-port`, which reads UTF-8. What Scheme doesn't read stays in the reader.
    pub fn input(self, reader: impl BufRead + 'a) -> Self {
        Self { input: Some(Box::new(reader)), ..self }
    }

    /// Sets `current-output-port`. The writer is up to date whenever Rust code runs.
    pub fn output(self, writer: impl Write + 'a) -> Self {
        Self { output: Some(Box::new(writer)), ..self }
    }

    /// Sets `current-error-port`.
    pub fn errors(self, writer: impl Write + 'a) -> Self {
        Self { errors: Some(Box::new(writer)), ..self }
    }

    /// Runs `body` with the ports set for all Scheme code on this thread, then closes them.
    /// A write that failed is an error even if `body` succeeded.
    pub fn run<T>(self, body: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        // SAFETY: these only hide the lifetime. A port that Scheme keeps lets go of its stream
        // when it is disconnected, which happens below whether `body` returns or panics.
        let (input, writers) = unsafe {
            (
                transmute::<Option<Box<dyn BufRead + 'a>>, Option<Box<dyn BufRead>>>(self.input),
                transmute::<[Option<Box<dyn Write + 'a>>; 2], [Option<Box<dyn Write>>; 2]>([
                    self.output,
                    self.errors,
                ]),
            )
        };
        let (input, writers) =
            (input.map(InputPort::over), writers.map(|w| w.map(OutputPort::over)));
        let result = with_machine(|machine| {
            let outer = Value::new(machine, machine.parameters());
            bind(machine, INPUT, &input);
            bind(machine, OUTPUT, &writers[0]);
            bind(machine, ERRORS, &writers[1]);
            let result = catch_unwind(AssertUnwindSafe(body));
            machine.set_parameters(outer.word(machine));
            result
        });

        // Each stream may panic too, and the others must still be disconnected.
        let read = catch_unwind(AssertUnwindSafe(|| input.iter().for_each(InputPort::disconnect)));
        let written = writers.map(|port| {
            catch_unwind(AssertUnwindSafe(|| port.as_ref().map_or(Ok(()), OutputPort::disconnect)))
        });
        let result = result.unwrap_or_else(|panic| resume_unwind(panic));
        read.unwrap_or_else(|panic| resume_unwind(panic));
        let written = written.map(|written| written.unwrap_or_else(|panic| resume_unwind(panic)));
        let value = result?;
        written.into_iter().collect::<io::Result<()>>().map_err(|error| {
            Error::new(error).prefixed(format_args!("can't write to the Rust writer"))
        })?;
        Ok(value)
    }
}

fn bind(machine: &Machine, key: i64, port: &Option<impl Foreign + Clone>) {
    if let Some(port) = port {
        let binding = machine.cons(Word::fixnum(key), machine.foreign(port.clone()));
        machine.set_parameters(machine.cons(binding, machine.parameters()));
    }
}

impl fmt::Debug for Redirect<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Redirect").finish_non_exhaustive()
    }
}
