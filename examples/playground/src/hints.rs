//! Help for a name that turns out to be unbound. It comes from the source, since a run forgets its local names.

use crate::program::Program;
use inline_scheme::__command::surrounds;
use inline_scheme::Frame;
use scheme_compiler::expand::help_for_unbound;
use scheme_syntax::datum::{Datum, DatumKind};
use scheme_syntax::source::Span;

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

fn gather_names_before(form: &Datum, end: Span, names: &mut Vec<String>) {
    match &form.kind {
        DatumKind::Symbol(name) if form.span.start < end.start => names.push(name.to_string()),
        DatumKind::List(parts) | DatumKind::Dotted(parts, _) => {
            parts.iter().for_each(|part| gather_names_before(part, end, names));
        }
        _ => {}
    }
}
