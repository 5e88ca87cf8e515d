//! Shows errors in the macros' manner: the message, an excerpt, help, and then the backtrace.

use crate::evaluator::Evaluator;
use crate::hints;
use inline_scheme::{__command, Error, Location};
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::meter::{Meter, narrow};
use scheme_syntax::reader::{self, Start};
use scheme_syntax::source::{SourceId, SourceMap, Span};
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

/// Malformed source may give several texts, and any other error gives one.
pub fn describe(error: &Error, evaluator: &Evaluator) -> Vec<String> {
    let mut texts =
        __command::mistakes(error).unwrap_or_else(|| vec![describe_failure(error, evaluator)]);
    let backtrace = __command::backtrace(error);
    if let Some(last) = texts.last_mut().filter(|_| !backtrace.is_empty()) {
        *last += &format!("\nbacktrace:{backtrace}");
    }
    texts
}

fn describe_failure(error: &Error, evaluator: &Evaluator) -> String {
    let mut sources = SourceMap::default();
    let span = error.location().and_then(|location| {
        let source = evaluator.source(&location.file, &mut sources)?;
        form_at(location, source, &sources)
    });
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

/// `None` if there is no such place, as when the file has changed since it was read.
fn form_at(location: &Location, source: SourceId, sources: &SourceMap) -> Option<Span> {
    let mut lines = sources.text(source).split_inclusive('\n');
    let earlier = lines.by_ref().take(location.line.checked_sub(1)? as usize).map(str::len);
    let line_start: usize = earlier.sum();
    let (in_line, _) = lines.next()?.char_indices().nth(location.column.checked_sub(1)? as usize)?;
    let offset = narrow(line_start + in_line);
    let start = Start { offset, fold_case: false };
    let form = reader::read_one(sources, source, start, &Meter::unlimited()).ok().flatten();
    Some(Span { source, start: offset, end: form.map_or(offset, |form| form.span.end) })
}
