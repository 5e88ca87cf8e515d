//! From the line and column of a run-time error back to the source.

use crate::evaluator::Evaluator;
use inline_scheme::Location;
use scheme_syntax::datum::{Datum, DatumKind};
use scheme_syntax::meter::{Meter, narrow};
use scheme_syntax::reader::{self, Start};
use scheme_syntax::source::{SourceMap, Span};

/// Adds the source to `sources`. `None` if there is no such place, as when the file has changed.
pub fn form_at(at: &Location, evaluator: &Evaluator, sources: &mut SourceMap) -> Option<Span> {
    let source = evaluator.source(&at.file, sources)?;
    let mut lines = sources.text(source).split_inclusive('\n');
    let line_start: usize =
        lines.by_ref().take(at.line.checked_sub(1)? as usize).map(str::len).sum();
    let (in_line, _) = lines.next()?.char_indices().nth(at.column.checked_sub(1)? as usize)?;
    let offset = narrow(line_start + in_line);
    let start = Start { offset, fold_case: false };
    let form = reader::read_one(sources, source, start, &Meter::unlimited()).ok().flatten();
    Some(Span { source, start: offset, end: form.map_or(offset, |form| form.span.end) })
}

pub fn contains(form: &Datum, place: Span) -> bool {
    (form.span.start..form.span.end).contains(&place.start)
}

/// The name in the innermost `(define (name ...) ...)` around a place.
pub fn procedure_around(at: &Location, evaluator: &Evaluator) -> Option<String> {
    let mut sources = SourceMap::default();
    let place = form_at(at, evaluator, &mut sources)?;
    let top_level = reader::read_all(&sources, place.source).ok()?;
    let (mut forms, mut name) = (&top_level[..], None);
    while let Some(form) =
        forms.iter().find(|it| contains(it, place) && it.span.start < place.start)
        && let DatumKind::List(parts) = &form.kind
    {
        if let [_, Datum { kind: DatumKind::List(_) | DatumKind::Dotted(..), .. }, ..] = &parts[..]
        {
            name = form.defined_name().or(name);
        }
        forms = parts;
    }
    name.map(str::to_owned)
}
