//! A form's way through the expander and the compiler, and the error object for a faulty one.

use super::libraries::{self, WaitingMacros};
use super::top_level::Chain;
use super::{attachment, linking};
use scheme_abi::builtins;
use scheme_abi::site::Region;
use scheme_compiler::core::{Expr, Item, Program};
use scheme_compiler::expand::{self, Evaluation};
use scheme_compiler::{Options, Target};
use scheme_runtime::environment::Environment;
use scheme_runtime::machine::Category;
use scheme_runtime::{Fault, Machine, Outcome, Site, Word};
use scheme_syntax::datum::Datum;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::meter::{Meter, narrow};
use scheme_syntax::source::SourceMap;
use std::cell::Cell;
use std::path::PathBuf;

/// Where forms come from.
#[derive(Default)]
pub(super) struct Origin {
    pub sources: SourceMap,
    /// That of the file being loaded.
    pub directory: PathBuf,
    /// The call that asked for them, which is blamed for what has no place of its own.
    pub call: Option<Site>,
    pub trace: bool,
}

impl Origin {
    /// The procedure that runs `form` in the frame that it is given, which must be `frame`.
    pub fn compile(
        &mut self,
        machine: &Machine,
        form: Datum,
        mut hosts: Vec<Word>,
        frame: Environment,
        meter: &Meter<'_>,
    ) -> Outcome {
        machine.check_limits()?;
        let (chain, span) = (Chain::new(machine, frame), form.span);
        chain.clear_dead_variables();
        let kept_before = chain.table_bytes() + self.sources.bytes();
        let Evaluation { mut program, bodies, libraries, imports, mut macros } =
            expand::evaluate(form, &mut self.sources, self.directory.clone(), &chain, meter)
                .map_err(|errors| self.raise(machine, Category::Syntax, &errors))?;
        machine.note_external(
            (chain.table_bytes() + self.sources.bytes()).saturating_sub(kept_before),
        );

        let procedure = |program: Program, hosts: &[Word], trace: bool| {
            // Every variable is in a frame here, which leaves the optimiser nothing to work with.
            let options = Options { target: Target::Eval, hosts: 0, trace, optimize: false };
            let unit =
                scheme_compiler::compile(program, &self.sources, options, meter, &mut |_, _| {});
            let unit = unit.and_then(|unit| linking::link(machine, &unit, &chain, hosts, meter));
            unit.unwrap_or_else(|stop| {
                let error = Diagnostic::new(span, stop.message());
                Err(self.raise(machine, Category::Syntax, &[error]))
            })
        };
        for body in bodies {
            let code = meter.briefly(|| procedure(body.program, &hosts, false))?;
            let instance =
                libraries::instance(machine, code, &body.imports, chain.home, &body.name)?;
            attachment::set_hidden(machine, chain.home, &body.instance, instance);
        }
        if !imports.is_empty() {
            let mut call = |name: &'static str, argument: Word| {
                let operands = vec![Expr::Host(narrow(hosts.len()))];
                hosts.push(argument);
                let operator = Box::new(Expr::Builtin(builtins::named(name)));
                Item::Expr(Expr::Call(operator, operands, span))
            };
            let run = call("%run-libraries", libraries::instances(machine, chain.home, &imports));
            let waiting = machine.foreign(WaitingMacros(Cell::new(macros.take())));
            program.top_level.items.splice(..0, [run, call("%keep-macros!", waiting)]);
        }
        let main = procedure(program, &hosts, self.trace)?;
        libraries.apply(&chain);
        if let Some(macros) = macros {
            macros.apply();
        }
        chain.clear_dead_variables();
        Ok(main)
    }

    /// Raises the first of `errors` as an error object.
    pub fn raise(&self, machine: &Machine, category: Category, errors: &[Diagnostic]) -> Fault {
        let Some(error) = errors.first() else { return machine.fail("malformed source", &[]) };
        let site = self.sources.locate(error.span).map(|place| {
            let region = Region::around(place.line, place.column);
            machine.add_region(place.file, region);
            Region::site(region.key(place.file), place.line, place.column)
        });
        let site = site.or(self.call).unwrap_or(Site::HOST);
        match machine.text(&self.describe(error)) {
            Ok(text) => {
                let condition =
                    machine.condition(category, text.word(), Word::NIL, site, Word::FALSE);
                machine.raise(condition.word(), site)
            }
            Err(fault) => fault,
        }
    }

    /// On one line, since the place follows it.
    fn describe(&self, error: &Diagnostic) -> String {
        let labels = error.labels.iter().filter(|(span, _)| *span != error.span);
        let labels = labels.filter_map(|(span, label)| {
            self.sources.locate(*span).map(|place| format!("{place}: {label}"))
        });
        let help = error.help.iter().map(|help| help.lines().map(str::trim).collect::<Vec<_>>());
        let notes: Vec<String> = labels.chain(help.map(|lines| lines.join(" "))).collect();
        match notes.is_empty() {
            true => error.message.clone(),
            false => format!("{} [{}]", error.message, notes.join("; ")),
        }
    }
}
