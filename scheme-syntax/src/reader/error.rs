//! What the reader reports.

use crate::diagnostic::Diagnostic;
use crate::source::{SourceId, Span};
use std::fmt;
use std::ops::Range;

/// Text that is not a datum. `{}` gives the message. Boxed, to keep the reader's results small.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    range: Range<usize>,
    message: String,
    help: Option<&'static str>,
    label: Option<(Range<usize>, &'static str)>,
    incomplete: bool,
}

impl ReadError {
    #[cold]
    pub(super) fn new(range: Range<usize>, message: impl Into<String>) -> Self {
        let message = message.into();
        Self(Box::new(Details { range, message, help: None, label: None, incomplete: false }))
    }

    #[cold]
    pub(super) fn incomplete(range: Range<usize>, message: impl Into<String>) -> Self {
        let mut error = Self::new(range, message);
        error.0.incomplete = true;
        error
    }

    pub(super) fn with_help(mut self, help: &'static str) -> Self {
        self.0.help = Some(help);
        self
    }

    pub(super) fn with_label(mut self, range: Option<Range<usize>>, label: &'static str) -> Self {
        self.0.label = range.map(|range| (range, label));
        self
    }

    /// The text at fault, in the input's positions.
    pub fn range(&self) -> Range<usize> {
        self.0.range.clone()
    }

    /// Whether the input ended inside a datum or a comment, so that more of it might help.
    pub fn is_incomplete(&self) -> bool {
        self.0.incomplete
    }

    /// For an error in the text of `source`.
    pub fn into_diagnostic(self, source: SourceId) -> Diagnostic {
        let Details { range, message, help, label, .. } = *self.0;
        let mut diagnostic = Diagnostic::new(span(source, range), message);
        diagnostic.help.extend(help.map(str::to_owned));
        diagnostic.labels.extend(label.map(|(range, text)| (span(source, range), text.to_owned())));
        diagnostic
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

pub(super) fn span(source: SourceId, range: Range<usize>) -> Span {
    // A place past what a span can hold is shown at the last that it can.
    let offset = |position| u32::try_from(position).unwrap_or(u32::MAX);
    Span { source, start: offset(range.start), end: offset(range.end) }
}

/// The start of `text`, short enough for a message.
pub(super) fn abridged(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}
