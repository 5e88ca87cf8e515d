//! Reads a source text into located data.

use super::error::span;
use super::language::{self, Language};
use super::{Atom, Builder, Input, ReadError, Reader, TextInput};
use crate::datum::{Datum, DatumKind, Number};
use crate::diagnostic::Diagnostic;
use crate::meter::{Meter, narrow};
use crate::source::{SourceId, SourceMap};
use std::ops::Range;
use std::rc::Rc;
use std::vec::Drain;

/// Where reading starts in a text, and whether `#!fold-case` holds there.
#[derive(Clone, Copy, Debug, Default)]
pub struct Start {
    pub offset: u32,
    pub fold_case: bool,
}

/// Every datum of a text. In Rust source, the n-th `{…}` becomes `Host(n)`, counting from zero.
pub fn read_all(sources: &SourceMap, source: SourceId) -> Result<Vec<Datum>, Vec<Diagnostic>> {
    read_from(sources, source, Start::default(), &Meter::unlimited())
}

/// Every datum from `start` on. The result means nothing if the meter has stopped.
pub fn read_from(
    sources: &SourceMap,
    source: SourceId,
    start: Start,
    meter: &Meter<'_>,
) -> Result<Vec<Datum>, Vec<Diagnostic>> {
    read_data(sources, source, start, meter, usize::MAX)
}

/// Likewise, but only the first.
pub fn read_one(
    sources: &SourceMap,
    source: SourceId,
    start: Start,
    meter: &Meter<'_>,
) -> Result<Option<Datum>, Vec<Diagnostic>> {
    read_data(sources, source, start, meter, 1).map(|mut data| data.pop())
}

fn read_data(
    sources: &SourceMap,
    source: SourceId,
    start: Start,
    meter: &Meter<'_>,
    most: usize,
) -> Result<Vec<Datum>, Vec<Diagnostic>> {
    let mut builder =
        DatumBuilder { source, meter, hosts: 0, misspellings: Misspellings::default() };
    let mut data = Vec::new();
    let outcome = read_each(sources, source, start, meter, &mut builder, |datum, _| {
        data.push(datum);
        data.len() < most
    });
    builder.misspellings.conclude(outcome, sources, source).map(|()| data)
}

pub(super) fn reader_for<V>(sources: &SourceMap, source: SourceId) -> Reader<V> {
    let mut reader = Reader::default();
    reader.braces = sources.is_in_rust(source);
    reader
}

/// Gives `take` each datum and the start of the next, for as long as it answers true.
pub(super) fn read_each<B: Builder>(
    sources: &SourceMap,
    source: SourceId,
    mut start: Start,
    meter: &Meter<'_>,
    builder: &mut B,
    mut take: impl FnMut(B::Value, Start) -> bool,
) -> Result<(), ReadError> {
    if start.offset == 0
        && let Some((language, range)) = language::line(sources.text(source))?
    {
        start.offset = narrow(range.end);
        start.fold_case |= language == Language::R5rs;
        if language == Language::Sicp && !take(language::sicp_form(builder, range)?, start) {
            return Ok(());
        }
    }
    let (mut reader, skipped) = (reader_for(sources, source), start.offset as usize);
    reader.fold_case = start.fold_case;
    let rest = TextInput::new(&sources.text(source)[skipped..]);
    let mut input = MeteredInput { rest, skipped, meter, next_check: 0 };
    while let Some(value) = reader.read(&mut input, builder)? {
        if !take(value, Start { offset: narrow(input.position()), fold_case: reader.fold_case }) {
            break;
        }
    }
    Ok(())
}

/// The rest of a text, which ends early if the meter stops.
struct MeteredInput<'a> {
    rest: TextInput<'a>,
    skipped: usize,
    meter: &'a Meter<'a>,
    next_check: usize,
}

impl Input for MeteredInput<'_> {
    #[inline]
    fn peek(&mut self) -> Option<char> {
        self.rest.peek()
    }

    #[inline]
    fn next(&mut self) -> Option<char> {
        const BYTES_PER_STEP: usize = 16;
        const STEPS: usize = 64;
        let character = self.rest.next();
        if self.rest.position() >= self.next_check {
            self.next_check += STEPS * BYTES_PER_STEP;
            if !self.meter.work(STEPS) {
                self.skipped = self.position();
                self.rest = TextInput::new("");
            }
        }
        character
    }

    #[inline]
    fn position(&self) -> usize {
        self.skipped + self.rest.position()
    }
}

/// The faults that the reader has gone past.
#[derive(Default)]
pub(super) struct Misspellings(Vec<ReadError>);

impl Misspellings {
    pub(super) fn add(&mut self, error: ReadError) -> Result<(), ReadError> {
        /// After this many, the text is probably not Scheme at all.
        const MOST: usize = 20;
        if self.0.len() + 1 == MOST {
            return Err(error);
        }
        self.0.push(error);
        Ok(())
    }

    /// All that was wrong with a reading that had this outcome.
    pub(super) fn conclude(
        mut self,
        outcome: Result<(), ReadError>,
        sources: &SourceMap,
        source: SourceId,
    ) -> Result<(), Vec<Diagnostic>> {
        match outcome {
            Ok(()) if self.0.is_empty() => return Ok(()),
            Ok(()) => {}
            Err(error) if sources.is_rebuilt(source) => self.0.push(error),
            Err(error) => self.0.push(point_at_next_form(error, sources.text(source))),
        }
        Err(self.0.into_iter().map(|error| error.into_diagnostic(source)).collect())
    }
}

/// An unclosed list swallows the rest of the text, so indentation is the clue to where it ends.
fn point_at_next_form(error: ReadError, text: &str) -> ReadError {
    let Range { start, end } = error.range();
    let indentation = text[..start].rsplit('\n').next().unwrap_or_default();
    if !error.is_incomplete() || &text[start..end] != "(" || !indentation.trim().is_empty() {
        return error;
    }
    let next_form = format!("\n{indentation}(");
    let after = text[end..].find(&next_form).map(|offset| end + offset + next_form.len());
    error.with_label(after.map(|after| after - 1..after), "the `)` may be missing before this form")
}

struct DatumBuilder<'a> {
    source: SourceId,
    meter: &'a Meter<'a>,
    hosts: u32,
    misspellings: Misspellings,
}

impl DatumBuilder<'_> {
    fn datum(&self, kind: DatumKind, range: Range<usize>) -> Datum {
        // It stands on the reader's stack, then in its list, and has an allocation of its own.
        self.meter.take(2 * size_of::<Datum>() + kind.spelt_bytes());
        Datum { kind, span: span(self.source, range) }
    }
}

impl Builder for DatumBuilder<'_> {
    type Value = Datum;

    fn nesting_limit(&self) -> usize {
        self.meter.nesting_limit()
    }

    fn atom(&mut self, atom: Atom<'_>, range: Range<usize>) -> Result<Datum, String> {
        let kind = match atom {
            Atom::Boolean(value) => DatumKind::Boolean(value),
            Atom::Integer(value) => DatumKind::Number(Number::Integer(value)),
            Atom::Float(value) => DatumKind::Number(Number::Float(value)),
            Atom::Number(_, text) => DatumKind::Number(Number::Other(text.into())),
            Atom::Character(value) => DatumKind::Character(value),
            Atom::String(text) => DatumKind::String(text.into()),
            Atom::Symbol(name) => DatumKind::Symbol(name.into()),
            Atom::Bytevector(bytes) => DatumKind::Bytevector(bytes.into()),
            Atom::Host => {
                self.hosts += 1;
                DatumKind::Host(self.hosts - 1)
            }
        };
        Ok(self.datum(kind, range))
    }

    fn list(&mut self, items: Drain<'_, Datum>, tail: Option<Datum>, range: Range<usize>) -> Datum {
        let Some(tail) = tail else { return self.datum(DatumKind::List(items.collect()), range) };
        if let DatumKind::List(more) | DatumKind::Dotted(more, _) = &tail.kind
            && !self.meter.work(more.len())
        {
            return tail;
        }
        let kind = match tail.kind {
            DatumKind::List(more) => DatumKind::List(items.chain(more.iter().cloned()).collect()),
            DatumKind::Dotted(more, last) => {
                DatumKind::Dotted(items.chain(more.iter().cloned()).collect(), last)
            }
            _ => DatumKind::Dotted(items.collect(), Rc::new(tail)),
        };
        self.datum(kind, range)
    }

    fn vector(&mut self, items: Drain<'_, Datum>, range: Range<usize>) -> Datum {
        self.datum(DatumKind::Vector(items.collect()), range)
    }

    fn labelled(&mut self, label: u32, value: Datum, range: Range<usize>) -> Datum {
        self.datum(DatumKind::Labelled(label, Rc::new(value)), range)
    }

    fn reference(&mut self, label: u32, range: Range<usize>) -> Datum {
        self.datum(DatumKind::Reference(label), range)
    }

    fn recover(&mut self, error: ReadError) -> Result<Datum, ReadError> {
        let stand_in = self.datum(DatumKind::Boolean(false), error.range());
        self.misspellings.add(error).map(|()| stand_in)
    }
}
