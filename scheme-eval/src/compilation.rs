//! A form's way through the expander and the compiler, and the error object for a faulty one.

use super::libraries::{self, WaitingMacros};
use super::settings::{Mistake, Report, Settings};
use super::top_level::Chain;
use super::{attachment, linking};
use scheme_abi::site::Region;
use scheme_compiler::expand::TopLevel;
use scheme_compiler::interface::Interface;
use scheme_compiler::{Options, Output, Request, Target, expand};
use scheme_runtime::environment::Environment;
use scheme_runtime::machine::Category;
use scheme_runtime::{Fault, Machine, Outcome, Site, Word};
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::datum::Datum;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::meter::Meter;
use scheme_syntax::source::SourceMap;
use std::cell::Cell;
use std::fmt::Display;
use std::path::PathBuf;
use std::rc::Rc;

/// Where forms come from.
#[derive(Default)]
pub(super) struct Origin {
    pub sources: SourceMap,
    /// That of the file being loaded.
    pub directory: PathBuf,
    /// The call that asked for them, which is blamed for what has no place of its own.
    pub call: Option<Site>,
    pub trace: bool,
    /// What the host asks for in place of forms: a library to import, or the name of one to reload.
    pub import: Option<Rc<Interface>>,
    pub reload: Option<Vec<String>>,
}

impl Origin {
    pub fn has_forms(&self) -> bool {
        self.import.is_none() && self.reload.is_none()
    }

    /// The procedure that runs `form`, if there is one, in the frame that it is given, which must be `frame`.
    pub fn compile(
        &mut self,
        machine: &Machine,
        form: Option<Datum>,
        mut hosts: Vec<Word>,
        frame: Environment,
        meter: &Meter<'_>,
    ) -> Outcome {
        machine.check_limits()?;
        let chain = Chain::new(machine, frame);
        chain.clear_dead_variables();
        let kept_before = chain.table_bytes() + self.sources.bytes();
        let options = &self.options(&machine.extension(), hosts.len());
        if let Some(library) = &self.import {
            chain.own_table().offer(library.clone());
        }
        let (forms, uses) = (Vec::from_iter(form), self.import.as_slice());
        let (sources, explain) = (&mut self.sources, &|_: &str, _: &dyn Display| {});
        let request = Request {
            forms,
            sources,
            options,
            frames: Some(&chain),
            uses,
            meter,
            ahead: None,
            explain,
        };
        let Output { unit, libraries, mut changes, .. } = scheme_compiler::compile(request)
            .map_err(|errors| self.raise(machine, Category::Syntax, &errors))?;
        let kept = chain.table_bytes() + self.sources.bytes();
        machine.note_external(kept.saturating_sub(kept_before));

        for library in libraries {
            let body = linking::link(machine, library.unit, &chain, &hosts, meter)?;
            let instance =
                libraries::instance(machine, body, &library.imports, chain.home, &library.name)?;
            attachment::set_hidden(machine, chain.home, &library.instance, instance);
        }
        if !changes.imports.is_empty() {
            hosts.push(libraries::instances(machine, chain.home, &changes.imports));
            hosts.push(machine.foreign(WaitingMacros(Cell::new(changes.macros.take()))));
        }
        let main = linking::link(machine, unit, &chain, &hosts, meter)?;
        changes.libraries.apply(&chain);
        if let Some(macros) = changes.macros {
            macros.apply();
        }
        chain.clear_dead_variables();
        Ok(main)
    }

    fn options(&self, settings: &Settings, hosts: usize) -> Options {
        let expansion = expand::Options {
            allow_unbound: true,
            allow_arity: true,
            lints: None,
            directory: self.directory.clone(),
            search_path: settings.search_path(),
            reload: self.reload.clone(),
        };
        // Every variable is in a frame here, which leaves the optimiser nothing to work with.
        Options {
            target: Target::Eval,
            hosts,
            trace: self.trace || settings.traces_all.get(),
            optimize: false,
            expansion,
            ..Options::default()
        }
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
                let cause = self.report(machine, errors);
                let condition = machine.condition(category, text.word(), Word::NIL, site, cause);
                machine.raise(condition.word(), site)
            }
            Err(fault) => fault,
        }
    }

    fn report(&self, machine: &Machine, errors: &[Diagnostic]) -> Word {
        // A missing file has no text to quote, nor has the datum that `eval` was given.
        let has_text = errors.iter().all(|it| !self.sources.text(it.span.source).is_empty());
        if !has_text || !machine.extension::<Settings>().wants_reports.get() {
            return Word::FALSE;
        }
        let mistake = |it: &Diagnostic| Mistake {
            diagnostic: it.clone(),
            rendered: it.render(&self.sources),
        };
        machine.foreign(Report(errors.iter().map(mistake).collect_vec()))
    }

    /// On one line, since the place follows it.
    fn describe(&self, error: &Diagnostic) -> String {
        let labels = error.labels.iter().filter(|(span, _)| *span != error.span);
        let labels = labels.filter_map(|(span, label)| {
            self.sources.locate(*span).map(|place| format!("{place}: {label}"))
        });
        let help = error.help.iter().map(|help| help.lines().map(str::trim).collect_vec());
        let notes: Vec<String> = labels.chain(help.map(|lines| lines.join(" "))).collect_vec();
        match notes.is_empty() {
            true => error.message.clone(),
            false => format!("{} [{}]", error.message, notes.join("; ")),
        }
    }
}
