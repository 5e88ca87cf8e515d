//! Faults in the files of imported libraries.

use crate::{compile, options};
use scheme_compiler::lints::Group;
use std::path::Path;

const LIBRARY: &str = "
(define-library (old) (export good bad-name bad-count indirect) (import (scheme base))
  (begin (define (good) (let ((unread 1)) 2))
         (define (bad-name) (missing 1))
         (define (bad-count) (good 1))
         (define (indirect) (bad-name))))";

/// The errors, or else the warnings, of a program that imports the library.
fn messages(test: &str, program: &str) -> Result<Vec<String>, Vec<String>> {
    let mut options = options(&Group::ALL);
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("warnings").join(test);
    std::fs::create_dir_all(&directory).unwrap();
    std::fs::write(directory.join("old.sld"), LIBRARY).unwrap();
    options.expansion.directory = directory;
    match compile(&format!("(import (scheme base) (old)) {program}"), &options) {
        (Ok(output), _) => {
            Ok(output.warnings.into_iter().map(|it| it.diagnostic.message).collect())
        }
        (Err(errors), _) => Err(errors.iter().flat_map(|it| it.help.last()).cloned().collect()),
    }
}

#[test]
fn a_fault_that_is_never_reached_is_a_warning() {
    let count = "wrong number of arguments: `good` takes 0 arguments, but got 1";
    assert_eq!(messages("unreached", "(good)").unwrap(), ["unbound variable `missing`", count]);
}

#[test]
fn a_fault_that_is_reached_is_an_error_that_names_its_header() {
    let header = |name| [format!("to leave this to run time, start with `#![allow({name})]`")];
    assert_eq!(messages("reached", "(indirect)").unwrap_err(), header("unbound"));
    assert_eq!(messages("reached", "(list bad-count)").unwrap_err(), header("arity"));
    assert_eq!(messages("reached", "(lambda () (missing))").unwrap_err(), header("unbound"));
}
