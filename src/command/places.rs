//! From the line and column of a run-time error back to the source.

use crate::Location;
use scheme_syntax::datum::{Datum, DatumKind};
use scheme_syntax::meter::{Meter, narrow};
use scheme_syntax::reader::{self, Start};
use scheme_syntax::source::{SourceId, SourceMap, Span};

/// The form that starts there, or else the character. `None` if `source` has no such place.
#[inline]
pub fn form_at(
    at: &Location,
    sources: &SourceMap,
    source: SourceId,
    meter: &Meter<'_>,
) -> Option<Span> {
    let mut lines = sources.text(source).split_inclusive('\n');
    let before: usize = lines.by_ref().take(at.line.checked_sub(1)? as usize).map(str::len).sum();
    let (in_line, first) = lines.next()?.char_indices().nth(at.column.checked_sub(1)? as usize)?;
    let start = narrow(before + in_line);
    let form = reader::read_one(sources, source, Start { offset: start, fold_case: false }, meter);
    let end = form.ok().flatten().map_or(start + narrow(first.len_utf8()), |form| form.span.end);
    Some(Span { source, start, end })
}

/// Whether `place` starts within `form`, or where that does.
#[inline]
pub fn surrounds(form: &Datum, place: Span) -> bool {
    (form.span.start..form.span.end).contains(&place.start)
}

/// The name in the innermost `(define (name ...) ...)` of `forms` around a place.
#[inline]
pub fn procedure_around(place: Span, mut forms: &[Datum]) -> Option<String> {
    let mut name = None;
    while let Some(form) =
        forms.iter().find(|it| surrounds(it, place) && it.span.start < place.start)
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
