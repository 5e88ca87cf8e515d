//! Any bytes give data that survive being written and read again, or errors that can be shown.
#![no_main]

use scheme_syntax::datum::Datum;
use scheme_syntax::meter::Meter;
use scheme_syntax::reader::Start;
use scheme_syntax::source::{SourceId, SourceMap};
use scheme_syntax::{decoding, reader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match decoding::decode(bytes) {
        Ok(text) => check(text),
        Err(error) => assert!(error.text.is_char_boundary(error.offset)),
    }
});

fn check(text: String) {
    reader::is_incomplete(&text);
    reader::split(&text);
    let mut sources = SourceMap::default();
    let source = sources.add("input.scm", text);
    reader::host_spans(&sources, source);
    check_outline(&sources, source);
    for fold_case in [false, true] {
        match reader::read_from(
            &sources,
            source,
            Start { offset: 0, fold_case },
            &Meter::unlimited(),
        ) {
            Ok(data) => data.iter().for_each(check_round_trip),
            Err(errors) => {
                assert!(!errors.is_empty());
                errors.iter().for_each(|error| assert!(!error.render(&sources).is_empty()));
            }
        }
    }
}

/// Reading the data one at a time gives what reading them all does.
fn check_outline(sources: &SourceMap, source: SourceId) {
    let meter = Meter::unlimited();
    let one = |start| reader::read_one(sources, source, start, &meter).unwrap().unwrap();
    let starts = reader::outline(sources, source, &meter);
    let singly = starts.map(|starts| starts.into_iter().map(one).collect::<Vec<Datum>>());
    assert_eq!(format!("{singly:?}"), format!("{:?}", reader::read_all(sources, source)));
}

fn check_round_trip(datum: &Datum) {
    let written = datum.to_string();
    let mut sources = SourceMap::default();
    let source = sources.add("written.scm", written.clone());
    let again = reader::read_all(&sources, source).expect(&written);
    assert_eq!(again.iter().map(Datum::to_string).collect::<Vec<_>>(), [written]);
}
