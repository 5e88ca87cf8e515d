//! Every exported procedure is called by the programs, and refuses wrong arguments.

use crate::{PROGRAMS, enter_scratch_folder, path};
use inline_scheme::{Frame, Value};
use scheme_abi::builtins::{self, Builtin};
use scheme_abi::libraries;
use std::collections::BTreeSet;

fn exported() -> impl Iterator<Item = Builtin> {
    builtins::all().filter(|row| !libraries::exporters(row.name).is_empty())
}

fn frame_with_every_library() -> Frame {
    let frame = Frame::global();
    let native = libraries::ALL.iter().filter(|library| library.source.is_empty());
    let libraries: String = native.map(|library| library.name).collect();
    frame.eval(&format!("(import {libraries})")).unwrap();
    frame
}

/// Binds each watched name to a stand-in, runs each program in a frame below, and gives the names
/// that they called. The sizes that programs choose don't matter here.
const WATCH: &str = r#"
(lambda (files check-file watched frame)
  (define called (make-hash-table eq?))
  (define (stand-in name procedure)
    (lambda arguments
      (hash-table-set! called name #t)
      (apply procedure arguments)))
  (define (run file frame)
    (let ((port (open-input-file file)))
      (do ((form (read port) (read port))) ((eof-object? form))
        (case (and (pair? form) (car form))
          ((import check-report) 'skipped)
          ((include) (run check-file frame) (eval '(define (check-size size) 20) frame))
          (else (eval form frame))))))
  (for-each (lambda (name) (eval `(define ,name (',stand-in ',name ,name)) frame))
            (map string->symbol watched))
  (for-each (lambda (file) (run file (eval '((lambda () (the-environment))) frame))) files)
  (map symbol->string (hash-table-keys called)))"#;

mod large {
    use super::*;

    #[test]
    fn the_programs_call_every_exported_procedure() {
        // No stand-in can be parameterized, and no program goes on after an exit.
        const UNWATCHED: [&str; 5] = [
            "current-input-port",
            "current-output-port",
            "current-error-port",
            "exit",
            "emergency-exit",
        ];
        enter_scratch_folder();
        let names = exported().map(|row| row.name).filter(|name| !UNWATCHED.contains(name));
        let names: Vec<&str> = names.collect();
        let watch = frame_with_every_library().eval(WATCH).unwrap();
        let text = |program| path(program).display().to_string();
        // What the test of libraries checks is its imports, which are skipped here.
        let is_run =
            |program: &&str| !program.starts_with("cases") && !program.contains("libraries");
        let mut files: Vec<_> = PROGRAMS.iter().copied().filter(is_run).map(text).collect();
        files.retain(|file| !imports_source(&std::fs::read_to_string(file).unwrap()));
        let called = watch.call((files, text("check.scm"), &names, frame_with_every_library()));
        let called: BTreeSet<String> = called.unwrap().to().unwrap();
        let uncalled: Vec<_> = names.iter().filter(|name| !called.contains(**name)).collect();
        assert!(uncalled.is_empty(), "no program calls {uncalled:?}");
    }
}

/// The programs' imports are skipped when they are watched, so those of shipped source can't run.
fn imports_source(text: &str) -> bool {
    sources().any(|library| text.contains(library.name))
}

fn sources() -> impl Iterator<Item = &'static libraries::Library> {
    libraries::ALL.iter().filter(|library| !library.source.is_empty())
}

#[test]
fn shipped_source_has_its_exports_and_the_programs_use_them() {
    let programs = PROGRAMS.iter().chain(crate::LIBRARY_PROGRAMS).chain(crate::regex::PROGRAMS);
    let texts: Vec<_> = programs.map(|it| std::fs::read_to_string(path(it)).unwrap()).collect();
    let mut unused = Vec::new();
    for library in sources() {
        let names: Vec<_> = library.exports().collect();
        assert!(!names.is_empty(), "{} seems to export nothing", library.name);
        if library.lacks.is_none() {
            let import = format!("(import (only {} {}))", library.name, names.join(" "));
            Frame::global().eval(&import).unwrap();
        }
        let importers = texts.iter().filter(|text| text.contains(library.name));
        let is_gap = |character: char| character.is_whitespace() || "()'`,".contains(character);
        let words: BTreeSet<_> = importers.flat_map(|text| text.split(is_gap)).collect();
        let is_used = |name: &&str| words.contains(name) || !libraries::exporters(name).is_empty();
        unused.extend(names.into_iter().filter(|name| !is_used(name)));
    }
    assert!(unused.is_empty(), "no program uses {unused:?}");
}

/// Calls a procedure on so many values that nothing expects, and gives its complaint, if any.
const MISUSE: &str = r#"
(define-record-type stranger (make-stranger) stranger?)
(lambda (procedure count)
  (guard (condition ((error-object? condition) (error-object-message condition)))
    (apply procedure (make-list count (make-stranger)))
    "accepted"))"#;

fn procedures(frame: &Frame) -> impl Iterator<Item = (Builtin, Value)> {
    exported().map(|row| {
        let library = libraries::exporters(row.name)[0].name;
        let text = format!("(eval '{} (environment '{library}))", row.name);
        (row, frame.eval(&text).unwrap())
    })
}

#[test]
fn every_procedure_refuses_a_wrong_count_by_name() {
    let frame = Frame::global();
    let misuse = frame.eval(MISUSE).unwrap();
    let mut faults = Vec::new();
    for (row, procedure) in procedures(&frame) {
        let counts = [row.arity.least.checked_sub(1), row.arity.most.map(|most| most + 1)];
        for count in counts.into_iter().flatten() {
            let complaint = misuse.call((procedure.clone(), count)).unwrap().to_string();
            if !complaint.contains(row.name) || !complaint.contains("argument") {
                faults.push(format!("{} with {count}: {complaint}", row.name));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

/// These are content with any values.
const UNDEMANDING: &str = "
    procedure? error-object? read-error? file-error? boolean? pair? null? list? vector? bytevector?
    number? complex? real? rational? integer? exact-integer? port? textual-port? binary-port?
    input-port? output-port? eof-object? symbol? char? string? promise? hash-table? proper-list?
    circular-list? dotted-list? not-pair? stream? stream-null? stream-pair? eq? eqv? equal? not
    values cons list vector list-copy xcons cons* circular-list alist-cons stream-constant
    assert make-promise force raise raise-continuable error exit emergency-exit";

#[test]
fn every_procedure_refuses_a_wrong_type_and_blames_no_other() {
    let frame = Frame::global();
    let misuse = frame.eval(MISUSE).unwrap();
    let mut faults = Vec::new();
    for (row, procedure) in procedures(&frame) {
        if row.arity.most == Some(0) || UNDEMANDING.split_whitespace().any(|name| name == row.name)
        {
            continue;
        }
        let count = row.arity.most.unwrap_or(row.arity.least + 2);
        let complaint = misuse.call((procedure, count)).unwrap().to_string();
        let blamed = complaint.split_once(": ").map(|(name, _)| name);
        let blames_another = blamed.and_then(builtins::find).is_some_and(|other| other != row);
        if blames_another || !complaint.contains("expected") {
            faults.push(format!("{}: {complaint}", row.name));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
