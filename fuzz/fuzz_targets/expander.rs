//! Any program that can be read gives compiled code, or errors that can be shown.
#![no_main]

use libfuzzer_sys::Corpus;
use scheme_compiler::expand::{self, Scope};
use scheme_compiler::{Options, Target};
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
    for (scope, target) in [(Scope::Closed, Target::Closed), (Scope::Open, Target::Open)] {
        for optimize in [true, false] {
            // Being lenient lets many more programs through to the passes.
            let expansion = expand::Options {
                scope,
                allow_unbound: optimize,
                allow_arity: optimize,
                directory: PathBuf::from(concat!(env!("CARGO_MANIFEST_DIR"), "/files")),
                search_path: Vec::new(),
            };
            match expand::program(forms, sources, &expansion) {
                Ok(program) => {
                    let options = Options { target, hosts: 0, trace: false, optimize };
                    let meter = Meter::unlimited();
                    scheme_compiler::compile(program, sources, options, &meter, &mut |_, _| {})
                        .expect("no input is this large");
                }
                Err(errors) => {
                    assert!(!errors.is_empty());
                    errors.iter().for_each(|error| assert!(!error.render(sources).is_empty()));
                    break;
                }
            }
        }
    }
}
