//! A program's text: its top-level forms, and places in it.

use crate::event::{Place, Position};
use inline_scheme::{__command, Location};
use scheme_syntax::datum::Datum;
use scheme_syntax::decoding::tidy;
use scheme_syntax::meter::Meter;
use scheme_syntax::reader::{self, Start};
use scheme_syntax::source::{SourceId, SourceMap, Span};

/// What locations call a text that `Frame::eval_async` was given.
const NAME: &str = "<eval>";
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

    /// The form that starts there, if that is in this text.
    pub fn form_at(&self, at: &Location) -> Option<Span> {
        __command::form_at(at, &self.sources, self.source, &meter()).filter(|_| at.file == NAME)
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
}

fn meter() -> Meter<'static> {
    Meter::new(READING_STACK_BYTES, &|_, _| true)
}
