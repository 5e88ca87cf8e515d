//! Shows errors in the macros' manner: the message, an excerpt, help, and then the backtrace.

use crate::evaluator::Evaluator;
use crate::hints;
use inline_scheme::{__command, Error, Location};
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::meter::Meter;
use scheme_syntax::reader;
use scheme_syntax::source::{SourceMap, Span};
use std::fmt::Display;
use std::io::{self, Write};

#[derive(Clone, Copy)]
pub enum Detail {
    Line,
    Full,
}

pub fn print(error: impl Display) {
    // Output with no line end would otherwise follow the error. Neither failure can be reported.
    let _ = io::stdout().flush();
    let _ = writeln!(io::stderr(), "error: {error}");
}

pub fn warn(group: &str, warning: impl Display) {
    let _ = writeln!(io::stderr(), "warning: {group}: {warning}");
}

/// Malformed source may give several texts, and any other error gives one.
pub fn describe(error: &Error, evaluator: &Evaluator) -> Vec<String> {
    let mut texts = match __command::mistakes(error) {
        Some(mistakes) => mistakes.into_iter().map(|mistake| mistake.rendered).collect(),
        None => vec![describe_failure(error, evaluator)],
    };
    let innermost = error.backtrace().first();
    let procedure = innermost.and_then(|call| procedure_around(&call.location, evaluator));
    let backtrace = __command::backtrace(error, procedure);
    if let Some(last) = texts.last_mut().filter(|_| !backtrace.is_empty()) {
        *last += &format!("\nbacktrace:{backtrace}");
    }
    texts
}

fn describe_failure(error: &Error, evaluator: &Evaluator) -> String {
    let mut sources = SourceMap::default();
    let span = error.location().and_then(|at| form_at(at, evaluator, &mut sources));
    let mut diagnostic = match span {
        Some(span) => Diagnostic::new(span, error.message()),
        None => Diagnostic::new(Span::default(), error.to_string()),
    };
    let help = span
        .zip(__command::unbound_name(error))
        .and_then(|(span, name)| hints::for_unbound(&name, span, &mut sources, &evaluator.frame));
    diagnostic.help.extend(help.or_else(|| __command::help(error).map(str::to_owned)));
    diagnostic.render(&sources)
}

/// Adds the source to `sources`. `None` if there is no such place, as when the file has changed.
fn form_at(at: &Location, evaluator: &Evaluator, sources: &mut SourceMap) -> Option<Span> {
    let source = evaluator.source(&at.file, sources)?;
    __command::form_at(at, sources, source, &Meter::unlimited())
}

fn procedure_around(at: &Location, evaluator: &Evaluator) -> Option<String> {
    let mut sources = SourceMap::default();
    let place = form_at(at, evaluator, &mut sources)?;
    __command::procedure_around(place, &reader::read_all(&sources, place.source).ok()?)
}
