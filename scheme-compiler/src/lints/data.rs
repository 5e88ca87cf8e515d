//! Checks constants as they are written: strings in token form, and the data of `case`.

use super::{Group, Warning};
use scheme_syntax::datum::{Datum, DatumKind};
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::reader::has_line_break;
use scheme_syntax::source::{SourceMap, Span};

#[inline]
pub fn visit_data(datum: &Datum, visit: &mut dyn FnMut(&Datum)) {
    let mut waiting = vec![datum];
    while let Some(datum) = waiting.pop() {
        visit(datum);
        match &datum.kind {
            DatumKind::List(items) | DatumKind::Vector(items) => waiting.extend(items.iter()),
            DatumKind::Dotted(items, tail) => waiting.extend(items.iter().chain([&**tail])),
            DatumKind::Labelled(_, inner) => waiting.push(inner),
            _ => {}
        }
    }
}

#[inline]
fn suspicious(span: Span, message: &str, help: &str) -> Warning {
    Warning { group: Group::Suspicious, diagnostic: Diagnostic::new(span, message).with_help(help) }
}

#[inline]
pub fn check_token_strings(forms: &[Datum], sources: &SourceMap) -> Vec<Warning> {
    const HELP: &str = "rustfmt may indent the next line, and so change the string: write `\\n`";
    let mut warnings = Vec::new();
    for form in forms.iter().filter(|form| sources.is_rebuilt(form.span.source)) {
        visit_data(form, &mut |Datum { kind, span }| {
            if matches!(kind, DatumKind::String(_)) && has_line_break(sources.spelling(*span)) {
                warnings.push(suspicious(*span, "this string holds a line break", HELP));
            }
        });
    }
    warnings
}

#[inline]
pub fn check_case_data(
    list: Span,
    items: &[Datum],
    sources: &SourceMap,
    warnings: &mut Vec<Warning>,
) {
    const UNQUOTED: &str = "the data of `case` are quoted already: write `((a b) …)`";
    const EQUAL: &str = "use `cond` with `equal?`";
    if sources.spelling(list).starts_with('\'') {
        return warnings.push(suspicious(
            list,
            "this clause matches the symbol `quote` too",
            UNQUOTED,
        ));
    }
    for item in items {
        let (what, help) = match &item.kind {
            DatumKind::String(_) => ("a string", "use `cond` with `string=?` or `equal?`"),
            DatumKind::List(parts) => match parts.first().map(|first| &first.kind) {
                None => continue,
                Some(DatumKind::Symbol(head)) if &**head == "quote" => ("quoted data", UNQUOTED),
                Some(_) => ("a list", EQUAL),
            },
            DatumKind::Dotted(..) => ("a pair", EQUAL),
            DatumKind::Vector(_) => ("a vector", EQUAL),
            _ => continue,
        };
        let message = format!("`case` compares with `eqv?`, so it can't match {what}");
        warnings.push(suspicious(item.span, &message, help));
    }
}
