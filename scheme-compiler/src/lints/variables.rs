//! Finds the variables that nothing reads, and the definitions that are repeated before any use.

use super::data::visit_data;
use super::{Group, Meaning, Note, Warning};
use crate::core::Program;
use scheme_syntax::datum::{DatumKind, Name};
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::source::{SourceMap, Span};
use std::collections::{HashMap, HashSet};

#[derive(Clone, Default)]
struct Usage {
    /// Its name, if the user wrote that.
    binder: Option<Span>,
    should_be_read: bool,
    is_read: bool,
    /// The position of its first read among the notes, but for those in its own procedures.
    first_use: Option<usize>,
    latest_definition: Option<Span>,
}

/// If the program `shows_frames`, any variable may be read by its name.
#[inline]
pub fn check(
    notes: &[Note],
    program: &Program,
    sources: &SourceMap,
    shows_frames: bool,
) -> Vec<Warning> {
    let mut usages = vec![Usage::default(); program.variables.len()];
    // Other code may use a macro, so any name in one counts as read.
    let (mut in_macros, mut warnings) = (HashSet::<Name>::new(), Vec::new());
    for (position, note) in notes.iter().enumerate() {
        match *note {
            Note::Binder(span, Meaning::Variable(it)) => usages[it.0 as usize].binder = Some(span),
            Note::Read(variable) => {
                let usage = &mut usages[variable.0 as usize];
                usage.is_read = true;
                usage.first_use.get_or_insert(position);
            }
            Note::ShouldBeRead { variable, is_top } => {
                let usage = &mut usages[variable.0 as usize];
                // A file's top level may serve other programs too.
                usage.should_be_read = usage.binder.is_some_and(|Span { source, .. }| {
                    !sources.is_brought_in(source) && (!is_top || sources.is_in_rust(source))
                });
            }
            Note::Definition { variable, span, procedure_since } => {
                let usage = &mut usages[variable.0 as usize];
                usage
                    .first_use
                    .take_if(|first| procedure_since.is_some_and(|since| since <= *first));
                if let Some(earlier) = usage.latest_definition.replace(span)
                    && earlier != span
                    && usage.binder.is_some()
                    && usage.first_use.is_none()
                {
                    warnings.push(repeated(
                        &program.variables[variable.0 as usize].name,
                        span,
                        earlier,
                    ));
                }
            }
            Note::Rules(ref form) => visit_data(form, &mut |datum| {
                if let DatumKind::Symbol(name) = &datum.kind {
                    in_macros.insert(name.clone());
                }
            }),
            _ => {}
        }
    }
    // A macro may bind one written name several times.
    let mut unread: HashMap<Span, Option<&Name>> = HashMap::new();
    for (usage, variable) in usages.iter().zip(&program.variables) {
        if let Some(span) = usage.binder {
            let name = unread.entry(span).or_insert(Some(&variable.name));
            name.take_if(|it| {
                !usage.should_be_read
                    || usage.is_read
                    || it.starts_with('_')
                    || in_macros.contains(*it)
            });
        }
    }
    warnings.extend(unread.into_iter().filter_map(|(span, name)| Some(unused(name?, span))));
    if shows_frames { Vec::new() } else { warnings }
}

#[inline]
fn repeated(name: &str, span: Span, earlier: Span) -> Warning {
    let diagnostic = Diagnostic::new(span, format!("`{name}` is defined again before any use"))
        .with_label(earlier, "this definition is never used")
        .with_help("remove one of them, or give it another name");
    Warning { group: Group::Suspicious, diagnostic }
}

#[inline]
fn unused(name: &str, span: Span) -> Warning {
    let diagnostic = Diagnostic::new(span, format!("nothing reads `{name}`"))
        .with_help(format!("remove it, or if that is meant, name it `_{name}`"));
    Warning { group: Group::Unused, diagnostic }
}
