//! Errors, with the places that the editor marks.

use crate::console::abridged;
use crate::event::{Call, Problem};
use crate::hints;
use crate::program::Program;
use inline_scheme::{__command, Error, ErrorKind, Frame};
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::source::Span;

/// More than this would bury the first, which is the one to mend.
const MOST_PROBLEMS: usize = 20;
/// Where [`Error::backtrace`] ends.
const MOST_CALLS: usize = 64;
const LONGEST_MESSAGE: usize = 1_000;
const LONGEST_NAME: usize = 100;

/// A malformed form may give several, and any other error gives one.
pub fn of_error(error: &Error, program: &Program, frame: &Frame) -> Vec<Problem> {
    if let Some(mistakes) = __command::mistakes(error) {
        let first = mistakes.into_iter().take(MOST_PROBLEMS);
        return first.map(|mistake| of_diagnostic(mistake.diagnostic, program)).collect();
    }
    // A fault inside a library is marked at the program's call of it.
    let callers = error.backtrace().iter().map(|call| &call.location);
    let span = error.location().into_iter().chain(callers).find_map(|at| program.form_at(at));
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
        let form = program.form_at(&same[0].location)?;
        // Evaluated code that faults may not know which procedure it is in.
        let around =
            || if depth == 0 { __command::procedure_around(form, &program.forms()) } else { None };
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
