//! Evaluated libraries behave as compiled ones do.

use crate::{assert_fails, evaluated, written};
use inline_scheme::{ErrorKind, Frame, Limits, Value, scheme};
use std::path::{Path, PathBuf};
use std::time::Duration;

const TALLY: &str = "(define-library (tally) (export total add! bump!) (import (scheme base))
    (begin (define total 0)
           (define (add! n) (set! total (+ total n)))
           (define-syntax bump! (syntax-rules () ((_) (set! total (+ total 1)))))))";

fn with_tally() -> Frame {
    let frame = Frame::global();
    frame.eval(TALLY).unwrap();
    frame.eval("(import (tally))").unwrap();
    frame
}

fn listed(frame: &Frame, name: &str) -> Value {
    frame.bindings().into_iter().find(|(other, _)| other == name).unwrap().1
}

/// A new folder with these files.
fn folder(name: &str, files: &[(&str, &str)]) -> PathBuf {
    let stress = std::env::var_os("INLINE_SCHEME_GC_STRESS").is_some();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("libraries-{stress}/{name}"));
    let _ = std::fs::remove_dir_all(&folder);
    for (file, text) in files {
        std::fs::create_dir_all(folder.join(file).parent().unwrap()).unwrap();
        std::fs::write(folder.join(file), text).unwrap();
    }
    folder
}

#[test]
fn an_import_shares_the_variable() {
    let frame = with_tally();
    let child = frame.child();
    child.eval("(import (prefix (tally) t:)) (define (seen) (list total t:total))").unwrap();
    scheme! { in frame => (define (compiled) total) }.unwrap();
    frame.eval("(add! 5) (bump!)").unwrap();
    assert_eq!(written(child.eval("(cons (compiled) (seen))")), "(6 6 6)");
    assert_eq!(written(frame.lookup("total")), "6");
    assert_eq!(listed(&frame, "total").to_string(), "6");
    assert_eq!(written(frame.eval("(eval 'total (environment '(tally)))")), "6");
}

#[test]
fn a_frame_that_changes_an_imported_name_leaves_the_library_alone() {
    for change in ["(define total 9)", "(set! total 9)"] {
        let frame = with_tally();
        frame.eval(&format!("(import (prefix (tally) t:)) {change} (add! 1)")).unwrap();
        assert_eq!(written(frame.eval("(list total t:total)")), "(9 1)");
        assert_eq!(written(frame.eval("(import (tally)) total")), "1");
    }
}

#[test]
fn compiled_code_sees_an_import_replace_a_standard_name() {
    let frame = Frame::global();
    scheme! { in frame => (define (head x) (car x)) }.unwrap();
    frame
        .eval(
            "(define-library (l) (export (rename f car) change!) (import (scheme base))
        (begin (define f car) (define (change!) (set! f cdr)))) (import (l))",
        )
        .unwrap();
    assert_eq!(
        written(frame.eval("(let* ((a (head '(1 . 2))) (_ (change!))) (list a (head '(1 . 2))))")),
        "(1 2)"
    );
}

#[test]
fn a_body_runs_once_at_the_first_import_and_after_those_it_imports() {
    let library = |name, imports| {
        format!(
            "(define-library ({name}) (export) (import (scheme base) (log) {imports}) (begin (note! '{name})))"
        )
    };
    let log = "(define-library (log) (export notes note!) (import (scheme base))
        (begin (define notes '()) (define (note! x) (set! notes (cons x notes)))))";
    let libraries = [library("a", ""), library("b", "(a)"), library("unused", "")].concat();
    assert_eq!(
        evaluated(&format!("{log} {libraries} (import (b) (a)) (import (b) (log)) notes")),
        "(b a)"
    );
}

#[test]
fn a_library_has_an_imported_value_until_its_own_definition_runs() {
    let text = "(define-library (l) (export length) (import (scheme base))
        (begin (define old length) (define (length x) (- (old x))))) (import (l)) (length '(1 2))";
    assert_eq!(evaluated(text), "-2");
}

#[test]
fn a_body_that_failed_or_timed_out_runs_again_and_takes_no_other_with_it() {
    let frame = Frame::global();
    frame.eval("(define-library (switch) (export state set-state!) (import (scheme base))
          (begin (define state 'fail) (define (set-state! x) (set! state x))))
        (define-library (fickle) (export value twice) (import (scheme base) (switch))
          (begin (define-syntax twice (syntax-rules () ((_ x) (list x x))))
                 (define value (let spin () (case state ((fail) (error \"no\")) ((spin) (spin)) (else state))))))
        (define-library (sound) (export one) (import (scheme base)) (begin (define one 1)))
        (define (twice x) 'mine)").unwrap();
    assert_fails(frame.eval("(import (fickle) (sound))"), ErrorKind::Raised, "no");
    assert_eq!(
        written(frame.eval("(import (sound) (switch)) (set-state! 'spin) (list one (twice 0))")),
        "(1 mine)"
    );
    let limits = Limits::new().timeout(Duration::from_millis(20));
    assert_fails(limits.run(|| frame.eval("(import (fickle))")), ErrorKind::Timeout, "timeout");
    assert_eq!(written(frame.eval("(set-state! 7) (import (fickle)) (twice value)")), "(7 7)");
}

#[test]
fn a_failed_library_is_read_again_once_its_files_are_mended() {
    let folder = folder(
        "mended",
        &[
            ("main.scm", "(import (outer)) value"),
            ("outer.sld", "(define-library (outer) (export value) (import (inner)))"),
            (
                "inner.sld",
                r#"(define-library (inner) (export value) (import (scheme base)) (include "part.scm"))"#,
            ),
            ("part.scm", "(define value (car 0))"),
        ],
    );
    let frame = Frame::global();
    assert_fails(frame.load(folder.join("main.scm")), ErrorKind::Type, "part.scm:1:15");
    std::fs::write(folder.join("part.scm"), "(define value (- 10 0))").unwrap();
    assert_eq!(written(frame.load(folder.join("main.scm"))), "10");
    std::fs::write(folder.join("part.scm"), "(define value 11)").unwrap();
    assert_eq!(written(frame.load(folder.join("main.scm"))), "10", "one that has run stays");
}

#[test]
fn a_body_that_imports_its_own_library_is_an_error() {
    let text = "(define-library (l) (export) (import (scheme base) (scheme eval)) (begin (environment '(l))))
                (import (l))";
    assert_fails(
        Frame::global().eval(text),
        ErrorKind::Raised,
        "(l) is imported while its body runs",
    );
}

#[test]
fn messages_and_irritants_have_the_names_that_were_written() {
    let frame = Frame::global();
    frame.eval("(define-library (z) (export a) (import (scheme base)) (begin (define a (list b)) (define b 1)))
        (define-syntax early (syntax-rules () ((_) (begin (define c (list d)) (define d 1)))))").unwrap();
    assert_fails(
        frame.eval("(import (z))"),
        ErrorKind::Unbound,
        "used before its definition: b at",
    );
    let irritants = |form| {
        written(frame.eval(&format!("(guard (e (#t (error-object-irritants e))) (eval '{form}))")))
    };
    assert_eq!([irritants("(import (z))"), irritants("(early)")], ["(b)", "(d)"]);
}

#[test]
fn a_redefined_library_leaves_the_old_ones_macros_working() {
    let frame = with_tally();
    frame.eval("(import (prefix (tally) old:))").unwrap();
    frame.eval(&format!("{TALLY} (import (tally)) (old:bump!) (old:bump!) (bump!)")).unwrap();
    inline_scheme::collect_garbage();
    assert_eq!(written(frame.eval("(old:bump!) (list old:total total)")), "(3 1)");
}

#[test]
fn what_a_macro_introduced_lasts_as_long_as_any_macro_can_name_it() {
    let frame = Frame::global();
    frame.eval("(define-syntax maker (syntax-rules () ((_ make)
          (begin (define secret 1)
                 (define-syntax make (syntax-rules () ((_ get) (define-syntax get (syntax-rules () ((_) secret))))))))))
        (maker make) (make get) (define make 0) (define maker 0)").unwrap();
    inline_scheme::collect_garbage();
    assert_eq!(written(frame.child().eval("(define secret 2) (get)")), "1");
}

#[test]
fn include_finds_what_it_does_in_compiled_code() {
    let folder = folder(
        "including",
        &[
            ("main.scm", "(import (deep lib)) (list beside-program (beside-library))"),
            ("top.scm", "(define beside-program 'top)"),
            ("deep/own.scm", "'own"),
            (
                "deep/lib.sld",
                r#"(define-library (deep lib) (export beside-program beside-library) (import (scheme base))
            (include "top.scm")
            (begin (define-syntax beside-library (syntax-rules () ((_) (include "own.scm"))))))"#,
            ),
        ],
    );
    assert_eq!(written(Frame::global().load(folder.join("main.scm"))), "(top own)");
}
