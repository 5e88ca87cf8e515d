//! Running a compiled snippet.
#![allow(unsafe_code)]

use crate::lending::Loans;
use crate::lending::braces::{Embedded, with_words};
use crate::library::instance::Instance;
use crate::value::{run, with_machine};
use crate::{Error, ErrorKind, Value, task};
use scheme_runtime::machine::{Code, Names};
use scheme_runtime::{Machine, Word};

/// The code of one use of a macro.
pub struct Snippet {
    code: Option<(&'static Code, &'static Names)>,
    imports: &'static [&'static Instance],
    /// [`Instance::prepare_all`], so that only a program with libraries links it in.
    prepare: Option<Prepare>,
}

type Prepare = fn(&Machine, &[&Instance]) -> Result<(), Error>;

/// Stands in where the compiler gave the macro no token positions, as editors may.
pub static UNREADABLE: Snippet = Snippet { code: None, imports: &[], prepare: None };

impl Snippet {
    /// # Safety
    /// `main` must be the main procedure of a compiled unit, and `names` that unit's.
    pub const unsafe fn new(main: &'static Code, names: &'static Names) -> Self {
        Self { code: Some((main, names)), imports: &[], prepare: None }
    }

    /// For a unit that links to these libraries.
    pub const fn importing(self, imports: &'static [&'static Instance]) -> Self {
        Self { imports, prepare: Some(Instance::prepare_all), ..self }
    }

    /// `arguments` are the frame of an open snippet, then the values of its `{rust}` expressions.
    #[inline]
    pub fn run(&'static self, arguments: &[Value]) -> Result<Value, Error> {
        if arguments.is_empty() { self.run_alone() } else { self.run_values(arguments) }
    }

    fn run_alone(&self) -> Result<Value, Error> {
        with_machine(|machine| run(machine, self.main(machine)?, &[]))
    }

    fn run_values(&self, arguments: &[Value]) -> Result<Value, Error> {
        with_machine(|machine| {
            let main = self.main(machine)?;
            run(machine, main, &Vec::from_iter(arguments.iter().map(|value| value.word(machine))))
        })
    }

    /// As [`run`](Self::run), for expressions that may be lent.
    pub fn run_with(&'static self, expressions: &[&dyn Embedded]) -> Result<Value, Error> {
        with_machine(|machine| {
            let main = self.main(machine)?;
            with_words(machine, expressions, |words| run(machine, main, words))
        })
    }

    /// As [`run_with`](Self::run_with), for `#![async]`.
    #[inline]
    pub async fn run_async<const N: usize>(
        &'static self,
        expressions: [Box<dyn Embedded + '_>; N],
    ) -> Result<Value, Error> {
        let loans = Loans::default();
        let (main, arguments) = with_machine(|machine| {
            let main = Value::new(machine, self.main(machine)?);
            let words = expressions.iter().map(|expression| expression.word(machine, &loans));
            let values = words.map(|word| Ok(Value::new(machine, word?)));
            Ok::<_, Error>((main, values.collect::<Result<_, Error>>()?))
        })?;
        task::run_async(main, arguments, &loans).await
    }

    /// The main procedure, once the libraries have run. This may collect.
    #[inline(always)]
    fn main(&self, machine: &Machine) -> Result<Word, Error> {
        let Some((main, names)) = self.code else { return Err(unreadable()) };
        if let Some(prepare) = self.prepare {
            prepare(machine, self.imports)?;
        }
        machine.announce(&scheme_library::NAMES);
        machine.announce(names);
        // SAFETY: a main procedure captures nothing.
        Ok(unsafe { machine.procedure(main) })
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
