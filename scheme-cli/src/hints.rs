//! Help for a name that turns out to be unbound as a program runs.
//!
//! By then the local names are forgotten. So the form around the name is compiled again, as the
//! macros would compile it, and their help is borrowed.

use crate::check;
use inline_scheme::{__command, Frame};
use scheme_compiler::expand::{LOADING_HELP, default_names};
use scheme_syntax::reader::write_symbol;
use scheme_syntax::source::{SourceMap, Span};

pub fn for_unbound(name: &str, at: Span, sources: &mut SourceMap, frame: &Frame) -> Option<String> {
    let mut later_definition = None;
    let mistakes = check::check(sources, &definitions(frame), at.source, None, |mut forms| {
        let mut later = forms.iter().filter(|form| form.span.start > at.start);
        later_definition = later.find(|it| it.defined_name() == Some(name)).map(|it| it.span);
        forms.retain(|form| __command::surrounds(form, at));
        forms
    });
    if let Some(place) = later_definition.and_then(|span| sources.locate(span)) {
        return Some(format!("its definition on line {} has not run yet", place.line));
    }
    let message = format!("unbound variable `{name}`");
    let mistake = mistakes.err()?.into_iter().find(|mistake| mistake.message == message)?;
    mistake.help.into_iter().find(|help| help != LOADING_HELP)
}

/// A stand-in for each name that the frame has gained.
fn definitions(frame: &Frame) -> String {
    let (defaults, mut text) = (default_names(), String::new());
    for name in frame.visible_names() {
        if defaults.binary_search(&name.as_str()).is_err() {
            text.push_str("(define ");
            // Writing to a `String` can't fail.
            let _ = write_symbol(&mut text, &name);
            text.push_str(" #f)");
        }
    }
    text
}
