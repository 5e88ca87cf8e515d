//! The language's tests, which must give the same results however they are compiled or evaluated.
//!
//! The programs in `cases` print their `.out` file. The others check themselves.

#[cfg(target_os = "unknown")]
#[macro_use]
extern crate wasm_test_attribute;

#[cfg(not(target_family = "wasm"))]
mod coverage;
mod source_misuse;
#[cfg(not(target_family = "wasm"))]
#[path = "../support/stress.rs"]
mod stress;
#[cfg(target_os = "unknown")]
#[path = "../support/wasm.rs"]
mod wasm;

use inline_scheme::{Error, Frame, Redirect, Value, include_scheme};
#[cfg(not(target_os = "unknown"))]
use std::fs::read_to_string;
use std::path::{Path, PathBuf};
#[cfg(target_os = "unknown")]
use wasm::read_to_string;

fn path(program: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/programs").join(program)
}

/// Some programs make files where they run.
fn enter_scratch_folder() {
    if !cfg!(target_os = "unknown") {
        std::env::set_current_dir(env!("CARGO_TARGET_TMPDIR")).unwrap();
    }
}

/// Where Scheme has no files, it gets the text with the checks put in.
fn load(frame: &Frame, program: &str) -> Result<Value, Error> {
    if !cfg!(target_os = "unknown") {
        return frame.load(path(program));
    }
    let text = read_to_string(path(program)).unwrap();
    frame.eval(&text.replace(r#"(include "../check.scm")"#, include_str!("check.scm")))
}

fn check(program: &str, run: impl FnOnce(Frame) -> Result<Value, Error>) {
    enter_scratch_folder();
    let mut output = Vec::new();
    let result = Redirect::new().output(&mut output).run(|| run(Frame::global()));
    let value = result.unwrap_or_else(|error| panic!("{error}"));
    match read_to_string(path(program).with_extension("out")) {
        Ok(expected) => assert_eq!(String::from_utf8_lossy(&output), expected),
        Err(_) => assert!(value.to::<usize>().unwrap() > 0, "it made no checks"),
    }
}

macro_rules! programs {
    ($($(#[$condition:meta])? $name:ident $path:literal)*) => {
        pub const PROGRAMS: &[&str] = &[$($path),*];

        $($(#[$condition])? mod $name {
            use crate::{check, include_scheme, load};

            #[test]
            fn closed() {
                check($path, |_| include_scheme!(#![allow(arity, types, unused, suspicious)] $path));
            }

            #[test]
            fn unoptimized() {
                check($path, |_| include_scheme!(#![allow(arity, types, unused, suspicious)] #![unoptimized] $path));
            }

            #[test]
            fn open() {
                check($path, |frame| include_scheme!(#![allow(arity, types, unused, suspicious)] in frame => $path));
            }

            #[test]
            fn traced() {
                check($path, |frame| include_scheme!(#![allow(arity, types, unused, suspicious)] #![trace] in frame => $path));
            }

            #[test]
            fn evaluated() {
                check($path, |frame| load(&frame, $path));
            }
        })*
    };
}

programs! {
    lexical_conventions "report/2-lexical-conventions.scm"
    primitive_expressions "report/4-1-primitive-expressions.scm"
    derived_expressions "report/4-2-derived-expressions.scm"
    macros "report/4-3-macros.scm"
    definitions "report/5-3-definitions.scm"
    libraries "report/5-6-libraries.scm"
    equivalence "report/6-1-equivalence.scm"
    numbers "report/6-2-numbers.scm"
    booleans "report/6-3-booleans.scm"
    pairs_and_lists "report/6-4-pairs-and-lists.scm"
    symbols "report/6-5-symbols.scm"
    characters "report/6-6-characters.scm"
    strings "report/6-7-strings.scm"
    vectors "report/6-8-vectors.scm"
    bytevectors "report/6-9-bytevectors.scm"
    control_features "report/6-10-control-features.scm"
    exceptions "report/6-11-exceptions.scm"
    environments_and_evaluation "report/6-12-environments-and-evaluation.scm"
    #[cfg(not(target_os = "unknown"))]
    loading "report/6-12-load.scm"
    #[cfg(not(target_os = "unknown"))]
    input_and_output "report/6-13-input-and-output.scm"
    #[cfg(not(target_os = "unknown"))]
    system_interface "report/6-14-system-interface.scm"

    srfi_2 "srfi/2.scm"
    srfi_8 "srfi/8.scm"
    srfi_26 "srfi/26.scm"
    srfi_48 "srfi/48.scm"
    srfi_111 "srfi/111.scm"
    srfi_151 "srfi/151.scm"
    srfi_small "srfi/small.scm"
    srfi_hash_tables "srfi/hash-tables.scm"
    srfi_lists "srfi/lists.scm"
    srfi_list_search "srfi/list-search.scm"
    srfi_sorting "srfi/sorting.scm"
    srfi_streams "srfi/streams.scm"
    interop "extensions/interop.scm"
    default_names "extensions/default.scm"
    leniency "extensions/leniency.scm"
    sicp "extensions/sicp.scm"
    generated_text "hazards/generated-text.scm"
    float_loops "hazards/float-loops.scm"
    escapes "hazards/escapes.scm"
    shortcuts "hazards/shortcuts.scm"
    nans "hazards/nans.scm"
    beyond_floats "hazards/beyond-floats.scm"
    reentry "hazards/reentry.scm"
    srfi_stream_syntax "srfi/stream-syntax.scm"

    code_growth "cases/code-growth.scm"
    continuation_reentry "cases/continuation-reentry.scm"
    cyclic_data "cases/cyclic-data.scm"
    definition_order "cases/definition-order.scm"
    ellipsis_patterns "cases/ellipsis-patterns.scm"
    exact_overflow "cases/exact-overflow.scm"
    host_name_clashes "cases/host-name-clashes.scm"
    lexical_syntax "cases/lexical-syntax.scm"
    macro_hygiene "cases/macro-hygiene.scm"
    read_moved_past_write "cases/read-moved-past-write.scm"
    wide_characters "cases/wide-characters.scm"
    wind_on_exit "cases/wind-on-exit.scm"
}

#[cfg(feature = "regex")]
mod regex {
    programs! {
        srfi_115 "srfi/115.scm"
    }
}

#[cfg(not(feature = "regex"))]
mod regex {
    pub const PROGRAMS: &[&str] = &["srfi/115.scm"];

    #[test]
    fn an_import_names_the_feature() {
        let frame = inline_scheme::Frame::global();
        let error = frame.eval("(import (scheme regex))").unwrap_err();
        assert!(error.to_string().contains("needs the feature `regex`"), "{error}");
        let known = frame.eval("(cond-expand ((or srfi-115 (library (srfi 115))) 1) (else 0))");
        assert_eq!(known.unwrap().to_string(), "0");
    }
}

/// Each mode compiles its own copy of a library that ships as source, so the large ones have two.
macro_rules! library_programs {
    ($($name:ident $library:literal $path:literal)*) => {
        pub const LIBRARIES: &[&str] = &[$($library),*];
        pub const LIBRARY_PROGRAMS: &[&str] = &[$($path),*];

        $(mod $name {
            use crate::{check, include_scheme, load};

            #[test]
            fn closed() {
                check($path, |_| include_scheme!(#![allow(arity, types, unused, suspicious)] $path));
            }

            #[test]
            fn evaluated() {
                check($path, |frame| load(&frame, $path));
            }
        })*
    };
}

library_programs! {
    srfi_13 "(srfi 13)" "srfi/13.scm"
    srfi_14 "(srfi 14)" "srfi/14.scm"
    srfi_27 "(srfi 27)" "srfi/27.scm"
    srfi_64 "(srfi 64)" "srfi/64.scm"
    srfi_125 "(srfi 125)" "srfi/125.scm"
    srfi_128 "(srfi 128)" "srfi/128.scm"
    srfi_133 "(srfi 133)" "srfi/133.scm"
    srfi_152 "(srfi 152)" "srfi/152.scm"
    srfi_158 "(srfi 158)" "srfi/158.scm"
    srfi_180 "(srfi 180)" "srfi/180.scm"
    matching "(inline-scheme match)" "extensions/match.scm"
}

mod large {
    programs! {
        deep_structures "cases/deep-structures.scm"
        tail_contexts "cases/tail-contexts.scm"
    }
}

#[test]
#[cfg_attr(target_os = "unknown", ignore = "needs files")]
fn every_program_is_listed() {
    for folder in ["report", "srfi", "extensions", "hazards", "cases"] {
        for entry in std::fs::read_dir(path(folder)).unwrap() {
            let name = format!("{folder}/{}", entry.as_ref().unwrap().file_name().display());
            let listed = [PROGRAMS, LIBRARY_PROGRAMS, large::PROGRAMS, regex::PROGRAMS]
                .concat()
                .iter()
                .any(|program| *program == name);
            assert!(listed || name.ends_with(".out"), "{name} is never run");
        }
    }
}
