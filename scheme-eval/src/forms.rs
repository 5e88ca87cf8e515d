//! Source for `eval` and `load`, and its way through the expander and the compiler.

use super::top_level::Chain;
use super::{datum, linking, standard};
use crate::entries::run_forms;
use scheme_compiler::{Options, Target, expand};
use scheme_runtime::environment::Environment;
use scheme_runtime::machine::Category;
use scheme_runtime::{Fault, Foreign, Machine, Outcome, Site, Word, with_large_stack};
use scheme_syntax::abi::site::Region;
use scheme_syntax::datum::Datum;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::meter::Meter;
use scheme_syntax::source::{Mark, SourceMap, Span};
use scheme_syntax::{decoding, reader};
use std::borrow::Cow;
use std::cell::RefCell;
use std::path::PathBuf;

/// What errors call a text that is in no file.
const TEXT_NAME: &str = "<eval>";

/// About what a byte of source costs once it has been read.
const BYTES_PER_SOURCE_BYTE: usize = 16;

/// A text's top-level forms. They are read inside a run, so that a fault is a condition.
pub struct Forms(RefCell<State>);

#[derive(Default)]
struct State {
    unread: Option<Source>,
    sources: SourceMap,
    data: Vec<Datum>,
    /// The call that asked for them, which is blamed for what has no place of its own.
    call: Option<Site>,
    trace: bool,
}

enum Source {
    Text(String),
    File(PathBuf),
}

impl Foreign for Forms {
    fn describe(&self) -> Cow<'_, str> {
        "forms".into()
    }
}

impl Drop for Forms {
    fn drop(&mut self) {
        with_large_stack(|_| self.0.get_mut().data.clear());
    }
}

impl Forms {
    pub fn text(text: &str, trace: bool) -> Self {
        let unread = Some(Source::Text(decoding::tidy(text.to_owned())));
        Self(RefCell::new(State { unread, trace, ..State::default() }))
    }

    pub fn file(path: PathBuf, call: Site) -> Self {
        let unread = Some(Source::File(path));
        Self(RefCell::new(State { unread, call: Some(call), ..State::default() }))
    }

    /// The procedure that runs them, and its first argument. The second is the frame.
    pub fn into_call(self, machine: &Machine) -> (Word, Word) {
        standard::announce_names(machine);
        // SAFETY: a library procedure captures nothing.
        (unsafe { machine.procedure(&run_forms::CODE) }, machine.foreign(self))
    }

    /// Reads them, and gives their count.
    pub(super) fn read(&self, machine: &Machine) -> Outcome<usize> {
        let state = &mut *self.0.borrow_mut();
        let source = match state.unread.take() {
            None => return Ok(state.data.len()),
            Some(Source::Text(text)) => state.sources.add(TEXT_NAME, text),
            Some(Source::File(path)) => (state.sources.load(&path, Span::default()))
                .map_err(|error| state.raise(machine, Category::File, &[error]))?,
        };
        let bytes = state.sources.text(source).len().saturating_mul(BYTES_PER_SOURCE_BYTE);
        machine.reserve(bytes)?;
        machine.note_external(bytes);
        state.data = with_large_stack(|_| reader::read_all(&state.sources, source))
            .map_err(|errors| state.raise(machine, Category::Read, &errors))?;
        Ok(state.data.len())
    }

    pub(super) fn compile(&self, machine: &Machine, index: usize, frame: Environment) -> Outcome {
        let state = &mut *self.0.borrow_mut();
        let form = state.data[index].clone();
        with_large_stack(|_| state.compile(machine, &form, &[], frame))
    }
}

/// Compiles what `eval` was given at `call`, which stands in as the place of all its parts.
pub(super) fn compile_datum(
    machine: &Machine,
    form: Word,
    frame: Environment,
    call: Site,
) -> Outcome {
    let mut state = State { call: Some(call), ..State::default() };
    let span = machine.locate(call).into_iter().next().map_or(Span::default(), |place| {
        let mark = Mark { offset: 0, file: 0, line: place.line, column: place.column };
        let source = state.sources.add_tokens(String::new(), vec![place.file], vec![mark]);
        Span { source, start: 0, end: 0 }
    });
    with_large_stack(|_| {
        let (form, hosts) = datum::from_heap(machine, form, span)?;
        state.compile(machine, &form, &hosts, frame)
    })
}

impl State {
    fn compile(
        &mut self,
        machine: &Machine,
        form: &Datum,
        hosts: &[Word],
        frame: Environment,
    ) -> Outcome {
        machine.check_limits()?;
        let chain = Chain::new(machine, frame);
        let program = expand::evaluate(form, &mut self.sources, &chain).or_else(|errors| {
            machine.check_watch()?;
            Err(self.raise(machine, Category::Syntax, &errors))
        })?;
        // Every variable is in a frame here, which leaves the optimiser nothing to work with.
        let options =
            Options { target: Target::Eval, hosts: 0, trace: self.trace, optimize: false };
        let permit = |bytes: usize| machine.reserve(bytes).is_ok();
        let meter = Meter::new(usize::MAX, &permit);
        let unit =
            scheme_compiler::compile(program, &self.sources, options, &meter, &mut |_, _| {})
                .or_else(|stop| {
                    machine.reserve(meter.bytes())?;
                    Err(self.raise(
                        machine,
                        Category::Syntax,
                        &[Diagnostic::new(form.span, stop.message())],
                    ))
                })?;
        linking::link(machine, &unit, &chain, hosts)
    }

    /// Raises the first of `errors` as an error object.
    fn raise(&self, machine: &Machine, category: Category, errors: &[Diagnostic]) -> Fault {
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
