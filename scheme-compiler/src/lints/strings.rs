//! Finds the strings in token form that hold a line break.

use super::{Group, Warning};
use scheme_syntax::datum::{Datum, DatumKind};
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::source::SourceMap;

#[inline]
pub fn check_token_strings(forms: &[Datum], sources: &SourceMap) -> Vec<Warning> {
    let mut waiting: Vec<&Datum> =
        forms.iter().filter(|form| sources.is_rebuilt(form.span.source)).collect();
    let mut warnings = Vec::new();
    while let Some(Datum { kind, span }) = waiting.pop() {
        match kind {
            DatumKind::List(items) | DatumKind::Vector(items) => waiting.extend(items.iter()),
            DatumKind::Dotted(items, tail) => waiting.extend(items.iter().chain([&**tail])),
            DatumKind::Labelled(_, datum) => waiting.push(datum),
            DatumKind::String(_) if has_line_break(sources.spelling(*span)) => {
                let diagnostic = Diagnostic::new(*span, "this string holds a line break")
                    .with_help(
                        "rustfmt may indent the next line, and so change the string: write `\\n`",
                    );
                warnings.push(Warning { group: Group::Suspicious, diagnostic });
            }
            _ => {}
        }
    }
    warnings
}

/// One that follows a backslash is skipped, with the spaces after it.
#[inline]
fn has_line_break(spelling: &str) -> bool {
    let mut characters = spelling.chars();
    while let Some(character) = characters.next() {
        match character {
            '\\' => _ = characters.next(),
            '\n' => return true,
            _ => {}
        }
    }
    false
}
