//! Tests of the way from data to core forms.

mod errors;
mod evaluation;
mod forms;
mod libraries;
mod limits;
mod macros;

use scheme_compiler::core::Program;
use scheme_compiler::{Options, expand};
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::meter::Meter;
use scheme_syntax::reader::read_all;
use scheme_syntax::source::{Location, SourceMap};

fn expand_with(text: &str, options: &Options) -> (SourceMap, Result<Program, Vec<Diagnostic>>) {
    let mut sources = SourceMap::default();
    let source =
        sources.add_embedded(Location { file: "test.rs", line: 1, column: 1 }, text.into());
    let forms = read_all(&sources, source).expect("the test's text is readable");
    let result = expand::expand(forms, &mut sources, options, None, &[], &Meter::unlimited());
    (sources, result.map(|expansion| expansion.program))
}

/// The core forms, or else a line for each error: `text at fault | message | help`.
fn outcome(sources: &SourceMap, result: Result<Program, Vec<Diagnostic>>) -> String {
    let line = |Diagnostic { message, span, help, .. }: &Diagnostic| {
        let blamed = &sources.text(span.source)[span.start as usize..span.end as usize];
        format!("{blamed} | {message} | {}", help.join("; "))
    };
    match result {
        Ok(program) => program.to_string().trim_end().replace('\n', " "),
        Err(errors) => errors.iter().map(line).collect::<Vec<_>>().join("\n"),
    }
}

fn show_with(text: &str, options: &Options) -> String {
    let (sources, result) = expand_with(text, options);
    outcome(&sources, result)
}

fn show(text: &str) -> String {
    show_with(text, &Options::default())
}

/// Checks that each text, closed, gives its core forms.
#[track_caller]
fn check(cases: &[(&str, &str)]) {
    let wrong = cases.iter().filter(|(text, wanted)| show(text) != *wanted);
    let wrong: Vec<_> = wrong.map(|(text, _)| format!("{text}\n  gives {}", show(text))).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// Checks that each text, closed, gives one error, whose line starts as given.
#[track_caller]
fn check_errors(cases: &[(&str, &str)]) {
    for (text, wanted) in cases {
        let found = show(text);
        assert!(found.starts_with(wanted) && !found.contains('\n'), "{text}\n  gives {found}");
    }
}
