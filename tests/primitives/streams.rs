//! Pipes, and more files than a process may have open.

use crate::{child, frame};
use inline_scheme::{ErrorKind, Frame};
use std::io::{self, Write};
use std::os::fd::AsRawFd;
use std::process::Stdio;

fn written(frame: &Frame, text: &str) -> String {
    format!("{:?}", frame.eval(text).unwrap())
}

/// A frame in which `port` reads what the writer is given.
fn pipe(open: &str) -> (Frame, io::PipeWriter) {
    let (frame, (reader, writer)) = (frame(), io::pipe().unwrap());
    frame.eval(&format!("(define port ({open} \"/dev/fd/{}\"))", reader.as_raw_fd())).unwrap();
    (frame, writer)
}

#[test]
fn a_character_is_ready_once_all_of_it_has_come() {
    let (frame, mut writer) = pipe("open-input-file");
    let mut after = |bytes: &[u8]| {
        writer.write_all(bytes).unwrap();
        written(&frame, "(and (char-ready? port) (read-char port))")
    };
    let pieces: [&[u8]; 7] = [b"", b"\xEF\xBB", b"\xBF", b"ab\xCE", b"", b"", b"\xBB"];
    assert_eq!(pieces.map(&mut after), ["#f", "#f", "#f", r"#\a", r"#\b", "#f", r"#\λ"]);
    // The rest of a line's ending is no character.
    writer.write_all(b"line\r").unwrap();
    assert_eq!(written(&frame, "(read-line port)"), r#""line""#);
    writer.write_all(b"\n").unwrap();
    assert_eq!(written(&frame, "(char-ready? port)"), "#f");
    drop(writer);
    assert_eq!(written(&frame, "(list (read-char port) (char-ready? port))"), "(#<eof> #t)");
}

#[test]
fn a_byte_is_ready_once_it_has_come() {
    let (frame, mut writer) = pipe("open-binary-input-file");
    let pieces: [&[u8]; 4] = [b"", b"\xEF\xBB", b"", b""];
    let answers = pieces.map(|bytes| {
        writer.write_all(bytes).unwrap();
        written(&frame, "(and (u8-ready? port) (read-u8 port))")
    });
    assert_eq!(answers, ["#f", "239", "187", "#f"]);
}

#[test]
fn standard_input_is_ready_while_anyone_has_buffered_some() {
    if child::task().is_some() {
        let frame = frame();
        assert_eq!(written(&frame, "(read-line)"), r#""first""#);
        io::stdin().read_line(&mut String::new()).unwrap();
        let next = || written(&frame, "(and (char-ready?) (read-char))");
        return assert_eq!([next(), next(), next(), next()], [r"#\a", r"#\b", "#f", "#f"]);
    }
    let (reader, mut writer) = io::pipe().unwrap();
    writer.write_all("\u{FEFF}first\nsecond\nab".as_bytes()).unwrap();
    child::assert_passes(child::command("true", "read").stdin(Stdio::from(reader)));
}

#[test]
fn files_that_are_garbage_make_room_for_more() {
    if child::task().is_none() {
        return child::assert_passes(&mut child::command("ulimit -n 24", "open"));
    }
    let frame = frame();
    for call in [
        r#"(open-input-file "/dev/null")"#,
        r#"(open-binary-input-file "/dev/null")"#,
        r#"(write 1 (open-output-file "/dev/null"))"#,
        r#"(open-binary-output-file "/dev/null")"#,
        r#"(call/cc (lambda (leave) (with-input-from-file "/dev/null" (lambda () (leave 0)))))"#,
    ] {
        frame.eval(&format!("(do ((turn 0 (+ turn 1))) ((= turn 300)) {call})")).unwrap();
    }
    let kept = frame.eval(r#"(list-tabulate 100 (lambda (_) (open-input-file "/dev/null")))"#);
    let error = kept.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::File);
    assert!(error.message().starts_with("open-input-file: can't open"), "{error}");
}

#[test]
fn standard_output_takes_bytes_that_are_no_text() {
    if child::task().is_some() {
        frame().eval("(write-bytevector (bytevector 255 0 254))").unwrap();
        return;
    }
    let output = child::command("true", "write").output().unwrap().stdout;
    assert!(output.windows(3).any(|bytes| bytes == [255, 0, 254]), "{output:?}");
}
