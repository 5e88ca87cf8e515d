//! Any program that can be read gives compiled code, or errors that can be shown.
#![no_main]

use libfuzzer_sys::Corpus;
use scheme_compiler::{Options, Request, Target, expand};
use scheme_syntax::datum::{Datum, DatumKind};
use scheme_syntax::meter::Meter;
use scheme_syntax::reader;
use scheme_syntax::source::SourceMap;
use std::path::PathBuf;

libfuzzer_sys::fuzz_target!(|text: &str| -> Corpus {
    let mut sources = SourceMap::default();
    let source = sources.add("input.scm", text.to_owned());
    match reader::read_all(&sources, source) {
        Ok(forms) if !forms.iter().any(may_name_another_folder) => {
            scheme_runtime::with_large_stack(|_| check(&forms, &mut sources));
            Corpus::Keep
        }
        _ => Corpus::Reject,
    }
});

/// Macros can't make strings, so this keeps `include` within `files/`. Libraries' names are always
/// kept within it.
fn may_name_another_folder(datum: &Datum) -> bool {
    let any = |items: &[Datum]| items.iter().any(may_name_another_folder);
    match &datum.kind {
        DatumKind::String(text) => text.contains(['/', '\\', ':']) || &**text == "..",
        DatumKind::List(items) | DatumKind::Vector(items) => any(items),
        DatumKind::Dotted(items, tail) => any(items) || may_name_another_folder(tail),
        DatumKind::Labelled(_, inner) => may_name_another_folder(inner),
        _ => false,
    }
}

fn check(forms: &[Datum], sources: &mut SourceMap) {
    for target in [Target::Closed, Target::Open] {
        for optimize in [true, false] {
            // Being lenient lets many more programs through to the passes.
            let expansion = expand::Options {
                allow_unbound: optimize,
                allow_arity: optimize,
                lints: Some(Default::default()),
                directory: PathBuf::from(concat!(env!("CARGO_MANIFEST_DIR"), "/files")),
                ..Default::default()
            };
            let options = &Options { target, optimize, expansion, ..Options::default() };
            let (forms, meter) = (forms.to_vec(), &Meter::unlimited());
            let request = Request {
                forms,
                sources,
                options,
                frames: None,
                uses: &[],
                meter,
                ahead: Some(&scheme_compiler::AHEAD_OF_TIME),
                explain: &|_, _| {},
            };
            if let Err(errors) = scheme_compiler::compile(request) {
                assert!(!errors.is_empty());
                errors.iter().for_each(|error| assert!(!error.render(sources).is_empty()));
                break;
            }
        }
    }
}
