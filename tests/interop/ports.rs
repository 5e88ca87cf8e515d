//! `Redirect`.

use crate::{get, message, written};
use inline_scheme::{ErrorKind, Frame, Redirect, scheme};
use std::cell::RefCell;
use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

struct Writer<F>(F);

impl<F: FnMut(&[u8]) -> io::Result<()>> Write for Writer<F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn output_and_errors_are_captured_even_if_the_run_fails() {
    let (mut output, mut errors) = (Vec::new(), Vec::new());
    let result = Redirect::new().output(&mut output).errors(&mut errors).run(|| {
        scheme! { (display "é") (write 'b (current-error-port)) (error "stop") }
    });
    assert_eq!((&*message(result), &*output, &*errors), ("stop", "é".as_bytes(), &b"b"[..]));
}

#[test]
fn redirections_nest_and_keep_their_order_with_rust() {
    let log = RefCell::new(Vec::new());
    let inner = || {
        let mut text = Vec::new();
        Redirect::new().output(&mut text).run(|| scheme! { (display "inner") }).unwrap();
        log.borrow_mut().extend(text.to_ascii_uppercase());
    };
    let writer = Writer(|bytes: &[u8]| log.borrow_mut().write_all(bytes));
    let outer = Redirect::new().output(writer);
    outer.run(|| scheme! { (display "a") ({inner}) (display "b") }).unwrap();
    assert_eq!(log.into_inner(), b"aINNERb");
}

#[test]
fn a_reader_loses_only_what_scheme_reads() {
    let mut input = "first\nsecond\n".as_bytes();
    let line = Redirect::new().input(&mut input).run(|| scheme! { (read-line) });
    assert_eq!((&*get::<String>(line), input), ("first", &b"second\n"[..]));
}

#[test]
fn a_byte_order_mark_is_dropped_at_the_start_only() {
    let first = scheme! {
        (list read-line read-char peek-char read (lambda () (read-string 3))
              (lambda () (and (char-ready?) (read-char))))
    };
    let expected = ["a\u{FEFF}", "a", "a", "a", "a\u{FEFF}\n", "a"];
    for (read, expected) in get::<Vec<inline_scheme::Value>>(first).iter().zip(expected) {
        // A pipe may give the mark in pieces.
        for capacity in [1, 2, 3, 64] {
            let input =
                |text: &'static str| io::BufReader::with_capacity(capacity, text.as_bytes());
            let first = |text| Redirect::new().input(input(text)).run(|| read.call(())).unwrap();
            assert_eq!(first("\u{FEFF}a\u{FEFF}\n").to_string(), expected);
            assert_eq!(first("\u{FEFF}").to_string(), "#<eof>");
        }
    }
    for (text, line) in [("\u{FEFF}\u{FEFF}", "\u{FEFF}"), ("\u{FEFE}", "\u{FEFE}")] {
        let input = Redirect::new().input(text.as_bytes());
        assert_eq!(get::<String>(input.run(|| scheme! { (read-line) })), line);
    }
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "needs unwinding")]
fn a_port_that_scheme_keeps_is_closed_even_after_a_panic() {
    let mut port = None;
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        let writer = Writer(|_: &[u8]| panic!("broken writer"));
        Redirect::new().output(writer).run(|| {
            port = scheme! { (current-output-port) }.ok();
            scheme! { (display "x") }
        })
    }));
    assert!(outcome.is_err());
    assert!(message(scheme! { (display "y" {&port}) }).contains("closed"));
    assert_eq!(written(scheme! { (eq? {port} (current-output-port)) }), "#f");
}

#[test]
fn a_failed_write_is_an_error() {
    let full = Writer(|_: &[u8]| Err(io::Error::other("disk full")));
    let result = Redirect::new().output(full).run(|| scheme! { (display "x") });
    assert_eq!(message(result), "can't write to the Rust writer: disk full");
}

#[test]
fn a_writer_can_not_run_scheme() {
    let mut kind = None;
    let writer = Writer(|_: &[u8]| {
        kind = scheme! { (list {"made"}) }.err().map(|error| error.kind());
        Ok(())
    });
    let result = Redirect::new().output(writer).run(|| scheme! { (display "x") (list 1) });
    assert_eq!((&*written(result), kind), ("(1)", Some(ErrorKind::Runtime)));
}

#[test]
fn a_console_port_is_closed_until_the_run_ends() {
    let closing = "(close-port (current-error-port)) (close-port (current-input-port))";
    let states =
        "(list (output-port-open? (current-error-port)) (input-port-open? (current-input-port)))";
    let frame = Frame::global();
    assert_eq!(written(frame.eval(&format!("{closing} {states}"))), "(#f #f)");
    assert_eq!(written(frame.eval(states)), "(#t #t)");
    let late = frame.eval(&format!("{closing} (newline (current-error-port))"));
    assert_eq!(message(late), "newline: the port is closed (stderr)");
    assert_eq!(
        written(scheme! { ({|| frame.eval(closing)}) ({|| frame.eval(states)}) }),
        "(#t #t)"
    );
}

#[cfg(target_os = "linux")]
mod lost_writes {
    use super::*;
    use inline_scheme::{Error, Value, collect_garbage};
    use std::fs::File;
    use std::process::Command;

    #[track_caller]
    fn assert_lost(name: &str, result: Result<Value, Error>) {
        let error = result.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::File);
        assert!(
            error.message().starts_with(&format!("can't write to {name}: No space")),
            "{error}"
        );
    }

    /// Each way for a run to end after `write`, a thunk whose output is lost.
    fn assert_every_ending_reports(name: &str, write: &Value) {
        assert_lost(name, write.call(()));
        assert_lost(name, scheme! { ({write}) (exit 0) });
        assert_lost(name, scheme! { ({write}) (emergency-exit 0) });
        assert_lost(name, scheme! { ({write}) ({collect_garbage}) 1 });
        assert_lost(name, scheme! { ({write}) ({|| drop(scheme! { 1 })}) 1 });
        assert_lost(name, scheme! { ({|| write.call(())}) 1 });
        assert_lost(name, scheme! { ({|| scheme! { ({write}) (exit 0) }}) });
        assert_lost(
            name,
            scheme! { (call/cc (lambda (k) ({|k: Value| scheme! { ({write}) ({k} 1) }} k))) },
        );
        let frame = Frame::global();
        frame.define("write-it", write).unwrap();
        assert_lost(name, frame.eval("(write-it) 1"));
        assert_eq!(written(scheme! { 1 }), "1");
    }

    /// The command that runs this test in a child, or `None` in the child.
    fn child(test: &str) -> Option<Command> {
        const CHILD: &str = "INLINE_SCHEME_TEST_CHILD";
        let mut command = Command::new(std::env::current_exe().unwrap());
        command.args(["--nocapture", "--exact", &format!("ports::lost_writes::{test}")]);
        command.env(CHILD, "1");
        std::env::var_os(CHILD).is_none().then_some(command)
    }

    #[test]
    fn one_to_a_file_that_is_never_closed_fails_the_run() {
        let write = scheme! { (lambda () (display "x" (open-output-file "/dev/full"))) };
        assert_every_ending_reports("/dev/full", &write.unwrap());
    }

    #[test]
    fn one_to_the_console_fails_the_run() {
        let Some(mut command) = child("one_to_the_console_fails_the_run") else {
            let write = scheme! { (lambda () (display "x" (current-error-port))) };
            return assert_every_ending_reports("stderr", &write.unwrap());
        };
        let output = command.stderr(File::create("/dev/full").unwrap()).output().unwrap();
        assert!(String::from_utf8(output.stdout).unwrap().contains("1 passed"));
    }

    #[test]
    fn one_that_the_program_has_handled_is_not_reported_again() {
        let result = scheme! {
            (define port (open-output-file "/dev/full"))
            (display "x" port)
            ({|| ()})
            (guard (e ((file-error? e) 'handled)) (close-port port))
        };
        assert_eq!(written(result), "handled");
    }

    #[test]
    fn one_in_a_run_that_fails_anyway_is_named_on_standard_error() {
        let Some(mut command) = child("one_in_a_run_that_fails_anyway_is_named_on_standard_error")
        else {
            let fail =
                || message(scheme! { (display "x" (open-output-file "/dev/full")) (error "own") });
            assert_eq!(std::thread::spawn(fail).join().unwrap(), "own");
            assert_eq!(fail(), "own");
            return collect_garbage();
        };
        let errors = String::from_utf8(command.output().unwrap().stderr).unwrap();
        assert_eq!(
            errors.matches("inline-scheme: can't write to /dev/full").count(),
            2,
            "{errors}"
        );
    }
}
