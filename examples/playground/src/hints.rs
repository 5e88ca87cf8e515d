//! What the source can add to a run-time error, since a run forgets its local names.

use crate::program::Program;
use inline_scheme::Frame;
use scheme_compiler::expand::help_for_unbound;
use scheme_syntax::datum::{Datum, DatumKind};
use scheme_syntax::source::Span;

/// The name in the innermost `(define (name …) …)` around a form.
pub fn procedure_around(inner: Span, program: &Program) -> Option<String> {
    let top_level = program.forms();
    let (mut forms, mut name) = (&top_level[..], None);
    while let Some(form) = forms.iter().find(|form| surrounds(form, inner))
        && let DatumKind::List(parts) = &form.kind
    {
        let target = parts.get(1).map(|target| &target.kind);
        if let Some(DatumKind::List(_) | DatumKind::Dotted(..)) = target {
            name = form.defined_name().or(name);
        }
        forms = parts;
    }
    name.map(str::to_owned)
}

pub fn for_unbound(name: &str, at: Span, program: &Program, frame: &Frame) -> Option<String> {
    let forms = program.forms();
    let mut later = forms.iter().filter(|form| form.span.start > at.start);
    if let Some(definition) = later.find(|form| form.defined_name() == Some(name)) {
        let line = program.place(definition.span)?.from.line;
        return Some(format!("its definition on line {line} has not run yet"));
    }
    // A local name that it could be a slip for stands before it in the same top-level form.
    let mut candidates = Vec::new();
    if let Some(form) = forms.iter().find(|form| surrounds(form, at)) {
        gather_names_before(form, at, &mut candidates);
    }
    candidates.retain(|candidate| candidate != name);
    candidates.extend(frame.visible_names());
    help_for_unbound(name, &candidates)
}

fn surrounds(form: &Datum, inner: Span) -> bool {
    form.span.start < inner.start && inner.end <= form.span.end
}

fn gather_names_before(form: &Datum, end: Span, names: &mut Vec<String>) {
    match &form.kind {
        DatumKind::Symbol(name) if form.span.start < end.start => names.push(name.to_string()),
        DatumKind::List(parts) | DatumKind::Dotted(parts, _) => {
            parts.iter().for_each(|part| gather_names_before(part, end, names));
        }
        _ => {}
    }
}
