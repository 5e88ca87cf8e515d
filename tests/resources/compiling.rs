//! Reading, expanding and compiling count under the limits.

use crate::random::Random;
use crate::shapes::{self, WIDE, checksum};
use crate::{MIB, alone, alone_for_each, capped, leave};
use inline_scheme::{ErrorKind, Frame};
use scheme_runtime::Machine;
use scheme_runtime::machine::Limit;
use std::cell::Cell;
use std::rc::Rc;

const DOUBLE: &str = "(define-syntax double (syntax-rules () ((_ () x) x) ((_ (_ . more) x) (double more (list x x)))))";
const MARKS: &str = "(1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1)";

/// Short texts that would take the expander or the compiler far more memory than any test has.
fn explosions() -> Vec<String> {
    let rules = |rules: &str| format!("(define-syntax m (syntax-rules () {rules})) (m 1)");
    vec![
        format!("{DOUBLE} (double {MARKS} 1)"),
        format!("{DOUBLE} (double {MARKS} \"{}\")", "x".repeat(10_000)),
        rules("((_ x ...) (m x ... x ...))"),
        rules("((_ x ...) (m (x ...) x ... x ...))"),
        rules("((_ x) (begin (define y 1) (m x)))"),
        "(eval (cons 'list (make-list 200000 '(lambda () 1))))".into(),
        "(eval (cons 'list (make-list 1000 (make-string 1000000))))".into(),
        "(eval (fold (lambda (_ x) (list 'list x x)) 1 (iota 60)))".into(),
        "(eval `(begin ,@(make-list 100000 '(import (scheme base)))))".into(),
        "(eval `(import (prefix (scheme base) ,(string->symbol (make-string 300000 #\\a)))))"
            .into(),
    ]
}

#[test]
fn an_explosion_stops_at_the_cap() {
    alone_for_each(&explosions(), |text| {
        let outcome = capped(8 * MIB, || Frame::sandbox().eval(text));
        assert_eq!(outcome.unwrap_err(), ErrorKind::HeapLimit);
    });
}

#[test]
fn an_explosion_stops_when_memory_runs_out() {
    alone_for_each(&explosions(), |text| {
        let frame = Frame::sandbox();
        frame.eval("1").unwrap();
        leave(libc::RLIMIT_DATA, 40);
        assert_eq!(frame.eval(text).unwrap_err().kind(), ErrorKind::OutOfMemory);
    });
}

#[test]
fn a_wide_form_fits_or_stops_at_the_cap() {
    alone_for_each(WIDE, |(_, shape)| {
        let text = shapes::program(shape, 15_000, &mut Random::new(1));
        let outcome = capped(4 * MIB, || Frame::sandbox().eval(&text)?.to::<i64>());
        assert!(
            [Ok(checksum(15_000)), Err(ErrorKind::HeapLimit)].contains(&outcome),
            "{outcome:?}"
        );
    });
}

#[test]
fn a_text_or_a_file_larger_than_the_cap_is_not_read() {
    alone(|| {
        let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/sparse.scm");
        std::fs::File::create(path).unwrap().set_len(500 << 20).unwrap();
        let (text, include) = (" ".repeat(100 * MIB), format!("(include {path:?})"));
        let frame = Frame::global();
        assert_eq!(capped(MIB, || frame.eval(&text)).unwrap_err(), ErrorKind::HeapLimit);
        assert_eq!(capped(MIB, || frame.load(path)).unwrap_err(), ErrorKind::HeapLimit);
        assert_eq!(capped(MIB, || frame.eval(&include)).unwrap_err(), ErrorKind::HeapLimit);
        std::fs::remove_file(path).unwrap();
    });
}

#[test]
fn what_is_kept_counts_towards_the_cap() {
    let kept = [
        "`(define-syntax ,name (syntax-rules () ((_) ,(make-string 100000))))",
        "`(define-library (,name) (export) (import (scheme base)))",
        "`(import (prefix (only (scheme base) if) ,(string->symbol (string-append (make-string 10000) (number->string n)))))",
        "`(define ,(string->symbol (string-append (make-string 100000) (number->string n))) 1)",
    ];
    alone_for_each(&kept, |form| {
        let text = format!(
            "(do ((n 0 (+ n 1))) (#f) (let ((name (string->symbol (number->string n)))) (eval {form})))"
        );
        assert_eq!(
            capped(4 * MIB, || Frame::sandbox().eval(&text)).unwrap_err(),
            ErrorKind::HeapLimit
        );
    });
}

/// How often the limits are asked whether to stop, if every check of them asks. Checks come after
/// equal amounts of work.
fn checks_in(text: &str) -> usize {
    // SAFETY: this test holds no raw word.
    let machine = unsafe { Machine::current() };
    let (count, tripwire) = (Rc::new(Cell::new(0)), machine.tripwire());
    let counted = count.clone();
    let outer = machine.set_watch(Some(Rc::new(move || {
        tripwire.trip();
        counted.set(counted.get() + 1);
        None::<Limit>
    })));
    Frame::sandbox().eval(&format!("(lambda () {text})")).unwrap();
    machine.set_watch(outer);
    count.get()
}

#[test]
fn the_work_on_a_wide_form_is_linear_and_asks_whether_to_stop() {
    for (name, shape) in WIDE.iter().filter(|(name, _)| *name != "exports") {
        let [few, many] =
            [500, 2_000].map(|size| checks_in(&shapes::program(shape, size, &mut Random::new(1))));
        assert!(few < many && many < 5 * few, "{name}: {few} checks, then {many}");
    }
}
