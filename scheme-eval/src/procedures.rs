//! `eval`, `load`, and the procedures that give environments.
//!
//! Each belongs to a [home](attachment::home): the global frame that binds it, or for a closed
//! snippet the thread's own interaction environment. Whatever environment one from a sandbox gives
//! is inside that sandbox.
#![allow(unsafe_code)]

use super::{Forms, attachment, dialect, forms, standard};
use crate::entries::{fill_frame, load_apart};
use scheme_abi::builtins;
use scheme_abi::libraries::scheme_r5rs;
use scheme_runtime::environment::{Environment, Root};
use scheme_runtime::primitives::FromWord;
use scheme_runtime::{Machine, Outcome, Site, Text, Word};
use scheme_syntax::collecting::CollectVec;

/// A call whose count fits its row.
struct Call<'a> {
    machine: &'a Machine,
    this: Word,
    arguments: &'a [Word],
    site: Site,
}

/// As `entry_points!`, for functions that take a [`Call`].
macro_rules! homed_entry_points {
    ($($name:literal $rust_name:ident $parameters:tt -> $result:ident, $effect:ident
        $(. $property:ident $arguments:tt)*;)*) => {
        $(pub mod $rust_name {
            use crate::procedures::{self, Call};
            use scheme_runtime::machine::{Code, Role};
            use scheme_runtime::{Machine, Site, Word};

            pub static CODE: Code = Code::native(entry, Role::Builtin, $name, 0);

            /// # Safety
            /// It must be called as the driver or compiled code calls a procedure.
            pub unsafe fn entry(
                machine: &Machine, site: Site, this: Word, a: Word, b: Word, c: Word,
            ) -> Word {
                // SAFETY: these are the arguments of this call (rule C2). They are copied at once,
                // which leaves the buffer free for another.
                let arguments = unsafe { machine.gather(site, a, b, c) }.to_vec();
                let arity = const { scheme_abi::signature!($parameters -> $result).arity() };
                let call = Call { machine, this, arguments: &arguments, site: machine.resolve(site) };
                let outcome = match arity.accepts(arguments.len()) {
                    true => procedures::$rust_name(&call),
                    false => Err(machine.wrong_count(&[arity], arguments.len())),
                };
                outcome.unwrap_or_else(|fault| machine.unwind_from(fault, &CODE, site))
            }
        })*
    };
}

pub mod entries {
    scheme_abi::homed_builtins!(homed_entry_points);
}

impl Call<'_> {
    /// `None` in a closed snippet.
    fn own_home(&self) -> Option<Environment> {
        let this = self.this.as_procedure().filter(|this| this.capture_count() == 1);
        this?.captured(0).as_environment()
    }

    fn home(&self) -> Environment {
        self.own_home().unwrap_or_else(|| {
            let make = |machine: &Machine| standard::global_frame(machine, Root::Global);
            self.machine.interaction_environment(make)
        })
    }

    /// The second argument, which is optional.
    fn frame(&self) -> Outcome<Environment> {
        let given = self.arguments.get(1).map(|word| Environment::from_word(self.machine, *word));
        given.unwrap_or_else(|| Ok(self.home()))
    }

    fn symbols<'n>(&self, names: impl IntoIterator<Item = &'n str>) -> Word {
        let symbols: Vec<Word> =
            names.into_iter().map(|name| self.machine.symbol(name).word()).collect_vec();
        self.machine.list(symbols)
    }

    /// Gives a new frame that has just what these import sets name.
    fn import(&self, sets: &[Word]) -> Outcome {
        let (machine, home) = (self.machine, self.home());
        let root = if home.is_sandboxed() { Root::BareSandbox } else { Root::Bare };
        let frame = machine.environment(None, root);
        attachment::set_home(machine, frame, home);
        if sets.is_empty() {
            return Ok(frame.word());
        }
        let form =
            machine.cons(machine.symbol("import").word(), machine.list(sets.iter().copied()));
        let code = forms::compile_datum(machine, form, frame, self.site)?;
        // SAFETY: a library procedure captures nothing.
        let fill = unsafe { machine.procedure(&fill_frame::CODE) };
        Err(machine.call_next(fill, &[code, frame.word()], self.site))
    }

    fn require_fifth_report(&self) -> Outcome<()> {
        match self.arguments[0].as_fixnum() {
            Some(5) => Ok(()),
            _ => Err(self.machine.wrong_type("the version 5", self.arguments[0])),
        }
    }
}

fn eval(call: &Call<'_>) -> Outcome {
    let frame = call.frame()?;
    let code = forms::compile_datum(call.machine, call.arguments[0], frame, call.site)?;
    Err(call.machine.call_next(code, &[frame.word()], call.site))
}

fn load(call: &Call<'_>) -> Outcome {
    let (machine, frame) = (call.machine, call.frame()?);
    let path = Text::from_word(machine, call.arguments[0])?.to_rust();
    let path = dialect::file_to_load(machine, frame, path, call.site);
    let (mut run, forms) = Forms::file(path, call.site).into_call(machine);
    if call.own_home().is_none() && call.arguments.len() == 1 {
        // SAFETY: a library procedure captures nothing.
        run = unsafe { machine.procedure(&load_apart::CODE) };
    }
    Err(machine.call_next(run, &[forms, frame.word()], call.site))
}

fn environment(call: &Call<'_>) -> Outcome {
    call.import(call.arguments)
}

fn interaction_environment(call: &Call<'_>) -> Outcome {
    Ok(call.home().word())
}

fn scheme_report_environment(call: &Call<'_>) -> Outcome {
    call.require_fifth_report()?;
    call.import(&[call.symbols(["scheme", "r5rs"])])
}

fn null_environment(call: &Call<'_>) -> Outcome {
    call.require_fifth_report()?;
    let (machine, names) = (call.machine, scheme_r5rs::LIBRARY.exports());
    let keywords = call.symbols(names.filter(|name| builtins::find(name).is_none()));
    let front = [machine.symbol("only").word(), call.symbols(["scheme", "r5rs"])];
    call.import(&[machine.list_with_tail(front, keywords)])
}
