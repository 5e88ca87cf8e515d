//! Errors, with the places that the editor marks.

use crate::console::abridged;
use crate::event::{Call, Problem};
use crate::hints;
use crate::program::{self, Program};
use inline_scheme::{__command, Error, ErrorKind, Frame, Location};
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::source::Span;

/// More than this would bury the first, which is the one to mend.
const MOST_PROBLEMS: usize = 20;
/// Where [`Error::backtrace`] ends.
const MOST_CALLS: usize = 64;
const LONGEST_MESSAGE: usize = 1_000;
const LONGEST_NAME: usize = 100;

pub fn of_diagnostics(diagnostics: Vec<Diagnostic>, program: &Program) -> Vec<Problem> {
    diagnostics.into_iter().take(MOST_PROBLEMS).map(|it| of_diagnostic(it, program)).collect()
}

/// A malformed form may give several, and any other error gives one.
pub fn of_error(error: &Error, program: &Program, frame: &Frame) -> Vec<Problem> {
    if let Some(mistakes) = __command::mistakes(error) {
        let diagnostics = mistakes.iter().take(MOST_PROBLEMS).map(|it| parse_mistake(it, program));
        return of_diagnostics(diagnostics.collect(), program);
    }
    // A fault inside a library is marked at the program's call of it.
    let callers = error.backtrace().iter().map(|call| &call.location);
    let span = error.location().into_iter().chain(callers).find_map(|at| form_at(at, program));
    let mut diagnostic = Diagnostic::new(span.unwrap_or_default(), error.message());
    diagnostic.help.extend(help(error, diagnostic.span, program, frame));
    if error.backtrace().len() == MOST_CALLS {
        let remark = format!("only the innermost {MOST_CALLS} calls are listed");
        diagnostic.labels.push((Span::default(), remark));
    }
    vec![Problem { backtrace: backtrace(error, program), ..of_diagnostic(diagnostic, program) }]
}

fn of_diagnostic(diagnostic: Diagnostic, program: &Program) -> Problem {
    let labels = diagnostic.labels.into_iter().map(|(span, label)| match program.place(span) {
        Some(place) => format!("line {}: {label}", place.from.line),
        None => label,
    });
    let help = diagnostic.help.iter().map(|help| format!("help: {help}"));
    Problem {
        message: abridged(diagnostic.message, LONGEST_MESSAGE),
        place: program.place(diagnostic.span),
        notes: labels.chain(help).map(|note| abridged(note, LONGEST_MESSAGE)).collect(),
        backtrace: Vec::new(),
    }
}

fn form_at(at: &Location, program: &Program) -> Option<Span> {
    if at.file == program::NAME { program.form_at(at.line, at.column) } else { None }
}

fn help(error: &Error, at: Span, program: &Program, frame: &Frame) -> Option<String> {
    match error.kind() {
        ErrorKind::HeapLimit | ErrorKind::RecursionLimit => {
            Some("look for a recursion that never ends, or data that grows for ever".to_owned())
        }
        _ => hints::for_unbound(&__command::unbound_name(error)?, at, program, frame),
    }
}

fn backtrace(error: &Error, program: &Program) -> Vec<Call> {
    let runs = error.backtrace().chunk_by(PartialEq::eq);
    let calls = runs.enumerate().filter_map(|(depth, same)| {
        let form = form_at(&same[0].location, program)?;
        // Evaluated code that faults may not know which procedure it is in.
        let around = || if depth == 0 { hints::procedure_around(form, program) } else { None };
        let procedure =
            same[0].procedure.clone().or_else(around).map(|it| abridged(it, LONGEST_NAME));
        Some(Call { procedure, place: program.place(form)?, times: same.len() })
    });
    let calls: Vec<Call> = calls.collect();
    match &calls[..] {
        // That says no more than the error's own place does.
        [Call { procedure: None, times: 1, .. }] => Vec::new(),
        _ => calls,
    }
}

/// The engine gives each mistake as the text of [`Diagnostic::render`]. This takes that apart.
fn parse_mistake(text: &str, program: &Program) -> Diagnostic {
    let span_at = |location: &str| {
        let (line, column) = location.strip_prefix(program::NAME)?.get(1..)?.split_once(':')?;
        program.form_at(line.parse().ok()?, column.parse().ok()?)
    };
    let mut lines = text.lines().map(str::trim_start);
    let mut diagnostic = Diagnostic::new(Span::default(), lines.next().unwrap_or_default());
    while let Some(line) = lines.next() {
        if let Some(location) = line.strip_prefix("--> ") {
            diagnostic.span = span_at(location).unwrap_or_default();
            // The three lines of an excerpt.
            lines.nth(2);
        } else if let Some(location) = line.strip_prefix("::: ") {
            let underline = lines.nth(2).unwrap_or_default();
            let label = underline.trim_start_matches(['|', ' ']).trim_start_matches('-').trim();
            diagnostic.labels.push((span_at(location).unwrap_or_default(), label.to_owned()));
        } else if let Some(note) = line.strip_prefix("= note: ") {
            diagnostic.labels.push((Span::default(), note.to_owned()));
        } else if let Some(help) = line.strip_prefix("= help: ") {
            diagnostic.help.push(help.to_owned());
        } else {
            let unfinished = diagnostic.help.last_mut().unwrap_or(&mut diagnostic.message);
            unfinished.push('\n');
            unfinished.push_str(line);
        }
    }
    diagnostic
}
