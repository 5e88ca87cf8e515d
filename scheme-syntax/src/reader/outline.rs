//! Finds where the data of a text stand, without building them. That is safe on a small stack.

use super::error::span;
use super::located::{Misspellings, Start, read_each, reader_for};
use super::{Atom, Builder, Input, ReadError, Reader, TextInput, language};
use crate::diagnostic::Diagnostic;
use crate::meter::Meter;
use crate::source::{SourceId, SourceMap, Span};
use std::ops::Range;
use std::vec::Drain;

/// Where each datum starts, so that they can be read one at a time.
///
/// # Errors
/// Those of [`read_all`](super::read_all). They mean nothing if the meter has stopped.
pub fn outline(
    sources: &SourceMap,
    source: SourceId,
    meter: &Meter<'_>,
) -> Result<Vec<Start>, Vec<Diagnostic>> {
    let misspellings = Some(Misspellings::default());
    let mut skimmer =
        Skimmer { nesting_limit: meter.nesting_limit(), misspellings, hosts: Vec::new() };
    let (mut starts, mut next) = (Vec::new(), Start::default());
    let outcome = read_each(sources, source, next, meter, &mut skimmer, |(), after| {
        starts.push(std::mem::replace(&mut next, after));
        meter.take(2 * size_of::<Start>())
    });
    skimmer.misspellings.unwrap_or_default().conclude(outcome, sources, source).map(|()| starts)
}

/// Whether `text` ends inside a datum or a comment, with no other fault before that.
pub fn is_incomplete(text: &str) -> bool {
    Skimmer::new().skim(text, Reader::default()).is_err_and(|error| error.is_incomplete())
}

/// The text of each datum, or `None` if the last is unfinished. The rest stays in one piece from a
/// fault on, or from a directive, which bears on all that follows it.
pub fn split(text: &str) -> Option<Vec<&str>> {
    let (mut reader, mut input) = (Reader::default(), TextInput::new(text));
    let (mut pieces, mut start) = (Vec::new(), 0);
    loop {
        match reader.read(&mut input, &mut Skimmer::new()) {
            Ok(Some(())) if !reader.fold_case => {
                pieces.push(text[start..input.position()].trim_start());
                start = input.position();
            }
            Ok(None) => return Some(pieces),
            _ if is_incomplete(&text[start..]) => return None,
            _ => {
                pieces.push(text[start..].trim_start());
                return Some(pieces);
            }
        }
    }
}

/// Where each `Host` of [`read_all`](super::read_all) stands, braces included, as far as the text can be read.
pub fn host_spans(sources: &SourceMap, source: SourceId) -> Vec<Span> {
    let mut skimmer = Skimmer::new();
    // `read_all` reports the fault, if there is one.
    let _ = skimmer.skim(sources.text(source), reader_for(sources, source));
    skimmer.hosts.into_iter().map(|range| span(source, range)).collect()
}

/// Builds nothing, and notes where the hosts are.
struct Skimmer {
    nesting_limit: usize,
    /// Without them, the first misspelt atom ends the reading.
    misspellings: Option<Misspellings>,
    hosts: Vec<Range<usize>>,
}

impl Skimmer {
    fn new() -> Self {
        Self { nesting_limit: usize::MAX, misspellings: None, hosts: Vec::new() }
    }

    fn skim(&mut self, text: &str, mut reader: Reader<()>) -> Result<(), ReadError> {
        let (mut input, line) = (TextInput::new(text), language::line(text)?);
        while line.as_ref().is_some_and(|(_, range)| input.position() < range.end) {
            input.next();
        }
        while reader.read(&mut input, self)?.is_some() {}
        Ok(())
    }
}

impl Builder for Skimmer {
    type Value = ();

    fn nesting_limit(&self) -> usize {
        self.nesting_limit
    }

    fn atom(&mut self, atom: Atom<'_>, range: Range<usize>) -> Result<(), String> {
        if let Atom::Host = atom {
            self.hosts.push(range);
        }
        Ok(())
    }

    fn list(&mut self, _: Drain<'_, ()>, _: Option<()>, _: Range<usize>) {}

    fn vector(&mut self, _: Drain<'_, ()>, _: Range<usize>) {}

    fn labelled(&mut self, _: u32, (): (), _: Range<usize>) {}

    fn reference(&mut self, _: u32, _: Range<usize>) {}

    fn recover(&mut self, error: ReadError) -> Result<(), ReadError> {
        match &mut self.misspellings {
            Some(misspellings) => misspellings.add(error),
            None => Err(error),
        }
    }
}
