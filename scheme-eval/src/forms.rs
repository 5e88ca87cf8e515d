//! Source for `eval` and `load`.
#![allow(unsafe_code)]

use super::compilation::Origin;
use super::limits::metered;
use super::{datum, standard};
use crate::entries::{run_forms, show_forms};
use scheme_compiler::interface::Interface;
use scheme_runtime::environment::Environment;
use scheme_runtime::machine::{Category, Limit};
use scheme_runtime::{Foreign, Machine, Outcome, Site, Word};
use scheme_syntax::decoding;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::meter::Meter;
use scheme_syntax::reader::{self, Start};
use scheme_syntax::source::{LONGEST_TEXT, Mark, SourceId, SourceMap, Span};
use std::borrow::Cow;
use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// A text's top-level forms. They are checked inside a run, so that a fault is a condition, and
/// each is read when its turn comes.
pub struct Forms(RefCell<State>);

#[derive(Default)]
struct State {
    unread: Option<Source>,
    origin: Origin,
    source: SourceId,
    starts: Vec<Start>,
}

enum Source {
    /// What errors call it, and the text.
    Text(String, String),
    /// A text of this length, which was too long to copy.
    Refused(usize),
    File(PathBuf),
}

impl Foreign for Forms {
    fn describe(&self) -> Cow<'_, str> {
        "forms".into()
    }

    fn bytes(&self) -> usize {
        self.0.try_borrow().map_or(0, |state| state.bytes())
    }
}

impl Forms {
    pub fn text(machine: &Machine, name: &str, text: &str, trace: bool) -> Self {
        let mut copy = String::new();
        let fits = text.len() <= LONGEST_TEXT.min(machine.heap_cap())
            && copy.try_reserve_exact(text.len()).is_ok();
        let source = if fits {
            Source::Text(name.to_owned(), copy + text)
        } else {
            Source::Refused(text.len())
        };
        Self::new(Some(source), Origin { trace, ..Origin::default() })
    }

    pub fn file(path: PathBuf, call: Site) -> Self {
        let directory = path.parent().map(Path::to_owned).unwrap_or_default();
        Self::new(
            Some(Source::File(path)),
            Origin { directory, call: Some(call), ..Origin::default() },
        )
    }

    /// One step that binds the exports of a linked library, whose body has run.
    pub fn import(library: Rc<Interface>) -> Self {
        Self::new(None, Origin { import: Some(library), ..Origin::default() })
    }

    /// One step that reloads the library whose name has these parts.
    pub fn reload(name: Vec<String>) -> Self {
        Self::new(None, Origin { reload: Some(name), ..Origin::default() })
    }

    fn new(unread: Option<Source>, origin: Origin) -> Self {
        Self(RefCell::new(State { unread, origin, ..State::default() }))
    }

    /// The procedure that runs them, and its first argument. The second is the frame.
    pub fn into_call(self, machine: &Machine) -> (Word, Word) {
        standard::announce_names(machine);
        // SAFETY: a library procedure captures nothing.
        (unsafe { machine.procedure(&run_forms::CODE) }, machine.foreign(self))
    }

    /// As [`into_call`](Self::into_call). A third argument is called with the values of each form.
    #[inline]
    pub fn into_showing_call(self, machine: &Machine) -> (Word, Word) {
        let forms = self.into_call(machine).1;
        // SAFETY: a library procedure captures nothing.
        (unsafe { machine.procedure(&show_forms::CODE) }, forms)
    }

    /// Checks that they can be read, and gives their count.
    pub(super) fn read(&self, machine: &Machine) -> Outcome<usize> {
        let state = &mut *self.0.borrow_mut();
        if let Some(unread) = state.unread.take() {
            metered(machine, |meter| state.outline(machine, unread, meter))?;
            machine.note_external(state.bytes());
        }
        Ok(if state.origin.has_forms() { state.starts.len() } else { 1 })
    }

    pub(super) fn compile(&self, machine: &Machine, index: usize, frame: Environment) -> Outcome {
        let State { origin, source, starts, .. } = &mut *self.0.borrow_mut();
        metered(machine, |meter| {
            if !origin.has_forms() {
                return origin.compile(machine, None, Vec::new(), frame, meter);
            }
            match reader::read_one(&origin.sources, *source, starts[index], meter) {
                Ok(form @ Some(_)) => origin.compile(machine, form, Vec::new(), frame, meter),
                other => {
                    Err(origin.raise(machine, Category::Read, &other.err().unwrap_or_default()))
                }
            }
        })
    }
}

impl State {
    fn bytes(&self) -> usize {
        let unread = if let Some(Source::Text(_, text)) = &self.unread { text.len() } else { 0 };
        unread + self.origin.sources.bytes() + size_of_val(&*self.starts)
    }

    fn outline(&mut self, machine: &Machine, unread: Source, meter: &Meter<'_>) -> Outcome<()> {
        let origin = &mut self.origin;
        self.source = match unread {
            Source::Text(name, text) => origin.sources.add(&name, decoding::tidy(text)),
            Source::Refused(length) if length > LONGEST_TEXT => {
                let error = Diagnostic::new(Span::default(), "this text is longer than 1 GiB");
                return Err(origin.raise(machine, Category::Read, &[error]));
            }
            Source::Refused(length) => {
                machine.reserve(length)?;
                return Err(machine.stop(Limit::Memory));
            }
            Source::File(path) => {
                let fits = meter.briefly(|| meter.take(SourceMap::bytes_to_load(&path)));
                match fits.then(|| origin.sources.load(&path, Span::default())) {
                    Some(Ok(source)) => source,
                    failed => {
                        let error = failed.and_then(Result::err);
                        return Err(origin.raise(machine, Category::File, error.as_slice()));
                    }
                }
            }
        };
        self.starts = reader::outline(&origin.sources, self.source, meter)
            .map_err(|errors| origin.raise(machine, Category::Read, &errors))?;
        Ok(())
    }
}

/// Compiles what `eval` was given at `call`, which stands in as the place of all its parts.
pub(super) fn compile_datum(
    machine: &Machine,
    form: Word,
    frame: Environment,
    call: Site,
) -> Outcome {
    let mut origin = Origin { call: Some(call), ..Origin::default() };
    let span = machine.locate(call).into_iter().next().map_or(Span::default(), |place| {
        let mark = Mark { offset: 0, file: 0, line: place.line, column: place.column };
        let source = origin.sources.add_tokens(String::new(), vec![place.file], vec![mark]);
        Span { source, start: 0, end: 0 }
    });
    metered(machine, |meter| {
        let (form, hosts) = datum::from_heap(machine, form, span, meter)?;
        origin.compile(machine, Some(form), hosts, frame, meter)
    })
}
