//! A program's text: its top-level forms, and places in it.

use crate::event::{Place, Position};
use scheme_syntax::datum::Datum;
use scheme_syntax::decoding::tidy;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::meter::{Meter, narrow};
use scheme_syntax::reader::{self, Start};
use scheme_syntax::source::{SourceId, SourceMap, Span};
use std::ops::Range;

/// What locations call a text that `Frame::eval_async` was given.
pub const NAME: &str = "<eval>";
/// What may keep a continuation, to go back into its form later.
const CAPTURING_NAMES: [&str; 5] = [
    "call/cc",
    "call-with-current-continuation",
    "amb",
    "make-coroutine-generator",
    "make-for-each-generator",
];
/// Bounds the nesting of a form that is read again, to explain an error.
const READING_STACK_BYTES: usize = 512 << 10;

pub struct Program {
    sources: SourceMap,
    source: SourceId,
    /// The editor counts one, but the reader never sees it.
    has_byte_order_mark: bool,
}

impl Program {
    pub fn new(text: String) -> Self {
        let has_byte_order_mark = text.starts_with('\u{FEFF}');
        let mut sources = SourceMap::default();
        let source = sources.add(NAME, tidy(text));
        Self { sources, source, has_byte_order_mark }
    }

    fn text(&self) -> &str {
        self.sources.text(self.source)
    }

    /// The parts to evaluate one by one, so that each has a value to show.
    pub fn pieces(&self) -> Result<Vec<Range<usize>>, Vec<Diagnostic>> {
        let starts = reader::outline(&self.sources, self.source, &Meter::unlimited())?;
        let (mut pieces, mut start) = (Vec::new(), 0);
        for next in starts.iter().skip(1) {
            let piece = start..next.offset as usize;
            // `#!fold-case` bears on all that follows, and a continuation can't go back into an
            // evaluation that has ended. So from either on, the text stays in one piece.
            if next.fold_case || may_capture(&self.text()[piece.clone()]) {
                break;
            }
            start = piece.end;
            pieces.push(piece);
        }
        pieces.push(start..self.text().len());
        Ok(pieces)
    }

    /// The text of a piece, after enough blank space that it keeps its lines and columns.
    pub fn text_in_place(&self, piece: Range<usize>) -> String {
        let start = self.sources.locate(self.span(piece.start, piece.start));
        let (line, column) = start.map_or((1, 1), |at| (at.line as usize, at.column as usize));
        "\n".repeat(line - 1) + &" ".repeat(column - 1) + &self.text()[piece]
    }

    /// The form that starts at a line and a column, which count characters from 1.
    pub fn form_at(&self, line: u32, column: u32) -> Option<Span> {
        let mut lines = self.text().split_inclusive('\n');
        let before: usize = lines.by_ref().take(line.checked_sub(1)? as usize).map(str::len).sum();
        let (in_line, first) = lines.next()?.char_indices().nth(column.checked_sub(1)? as usize)?;
        let start = before + in_line;
        let from = Start { offset: narrow(start), fold_case: false };
        match reader::read_one(&self.sources, self.source, from, &meter()) {
            Ok(Some(form)) => Some(self.span(start, form.span.end as usize)),
            _ => Some(self.span(start, start + first.len_utf8())),
        }
    }

    /// The top-level forms, unless one is nested too deeply.
    pub fn forms(&self) -> Vec<Datum> {
        reader::read_from(&self.sources, self.source, Start::default(), &meter())
            .unwrap_or_default()
    }

    pub fn place(&self, span: Span) -> Option<Place> {
        if span.source != self.source {
            return None;
        }
        Some(Place { from: self.position(span.start)?, to: self.position(span.end)? })
    }

    fn position(&self, offset: u32) -> Option<Position> {
        let before = self.text().get(..offset as usize)?;
        let line = before.matches('\n').count() + 1;
        let in_line = before.rsplit('\n').next()?;
        let mark = usize::from(line == 1 && self.has_byte_order_mark);
        Some(Position { line, unit: mark + in_line.encode_utf16().count() })
    }

    fn span(&self, start: usize, end: usize) -> Span {
        Span { source: self.source, start: narrow(start), end: narrow(end) }
    }
}

fn may_capture(text: &str) -> bool {
    let mut words = text.split(|it: char| it.is_whitespace() || "()[];".contains(it));
    words.any(|word| CAPTURING_NAMES.contains(&word))
}

fn meter() -> Meter<'static> {
    Meter::new(READING_STACK_BYTES, &|_, _| true)
}
