//! Finds where each token was written.
//!
//! rustc counts a column from the start of its line each time it is asked, which is quadratic on a
//! long line. So we follow the source text of a list for as long as it spells the tokens that
//! arrive, and ask only where it doesn't, as at a `macro_rules!` fragment.

use proc_macro2::{LineColumn, Span};
use std::rc::Rc;

pub struct Place {
    pub file: Rc<str>,
    pub start: LineColumn,
    pub end: LineColumn,
    /// Whether the token is what stands there. A macro may lend it the span of other text.
    pub is_own: bool,
}

/// Takes the tokens of one input, in order.
#[derive(Default)]
pub struct Locator {
    cursor: Option<Cursor>,
}

struct Cursor {
    file: Rc<str>,
    text: String,
    offset: usize,
    position: LineColumn,
}

impl Locator {
    /// The place of the next token, which Rust spells `written`.
    pub fn place(&mut self, written: &str, span: Span) -> Place {
        self.follow(written).unwrap_or_else(|| {
            let (start, end) = (span.start(), span.end());
            // rustc normalises identifiers, which can change any but an ASCII one.
            let is_own = !written.is_ascii()
                || span
                    .source_text()
                    .map_or(end.column == start.column + written.len(), |text| text == written);
            Place { file: span.file().into(), start, end, is_own }
        })
    }

    /// The place of a list's opening bracket. `list` spans the whole list.
    pub fn enter(&mut self, written: &str, opener: Span, list: Span) -> Place {
        self.follow(written).unwrap_or_else(|| {
            let (file, position) = (list.file().into(), list.start());
            self.cursor = list.source_text().map(|text| Cursor { file, text, offset: 0, position });
            self.place(written, opener)
        })
    }

    fn follow(&mut self, written: &str) -> Option<Place> {
        let place = self.cursor.as_mut()?.take(written);
        if place.is_none() {
            self.cursor = None;
        }
        place
    }
}

impl Cursor {
    fn take(&mut self, written: &str) -> Option<Place> {
        loop {
            self.advance(self.rest().len() - self.rest().trim_start().len());
            if !self.rest().starts_with("//") {
                break;
            }
            self.advance(self.rest().find('\n')?);
        }
        if self.rest().starts_with("/*") || !self.rest().starts_with(written) {
            return None;
        }
        let start = self.position;
        self.advance(written.len());
        Some(Place { file: self.file.clone(), start, end: self.position, is_own: true })
    }

    fn rest(&self) -> &str {
        &self.text[self.offset..]
    }

    fn advance(&mut self, length: usize) {
        for character in self.text[self.offset..][..length].chars() {
            self.position.column += 1;
            if character == '\n' {
                self.position = LineColumn { line: self.position.line + 1, column: 0 };
            }
        }
        self.offset += length;
    }
}
