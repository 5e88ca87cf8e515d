//! Tests of the way from bytes to data: decoding, places, the reader and its messages.

mod data;
mod faults;
mod files;
mod languages;
mod numbers;

use scheme_syntax::datum::Datum;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::reader::read_all;
use scheme_syntax::source::SourceMap;

fn read(text: &str) -> (SourceMap, Result<Vec<Datum>, Vec<Diagnostic>>) {
    let mut sources = SourceMap::default();
    let source = sources.add("test.scm", text.to_owned());
    let data = read_all(&sources, source);
    (sources, data)
}

/// The data of `text`, as `write` prints them.
fn written(text: &str) -> String {
    let data = read(text).1.unwrap_or_else(|faults| panic!("{text}: {faults:?}"));
    data.iter().map(Datum::to_string).collect::<Vec<_>>().join(" ")
}
