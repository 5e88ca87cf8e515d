//! What primitives hold outside the heap counts under its cap, and failing to get it is an error.
//! It is the whole process that is measured, so each case has one of its own.

use crate::{child, frame};
use inline_scheme::{ErrorKind, Limits};

const HELPERS: &str = r#"
    (define (tree depth) (if (= depth 0) 0 (let ((half (tree (- depth 1)))) (cons half half))))
    (define (many item) (make-list 100000 item))
    (define text (make-string 100000))"#;

/// None of these can end in the memory that there is.
const ENDLESS: [&str; 9] = [
    r#"(read-line (open-input-file "/dev/zero"))"#,
    r#"(read-bytevector (expt 10 12) (open-binary-input-file "/dev/zero"))"#,
    r#"(format #f "~3000000000F" 1)"#,
    "(let ((port (open-output-bytevector)) (bytes (string->utf8 text)))
       (do () (#f) (write-bytevector bytes port)))",
    "(write (many (string->symbol text)) (open-output-string))",
    "(apply string-append (many text))",
    "(string-join (many text))",
    "(expt 7 (expt 10 9))",
    "(arithmetic-shift 1 (expt 10 10))",
];

/// These are slow to fill much memory, or fit in it.
const LARGE: [&str; 9] = [
    r#"(read-string (expt 10 12) (open-input-file "/dev/zero"))"#,
    r"(read (open-input-string (make-string 400000 #\()))",
    "(write (tree 100) (open-output-string))",
    r#"(format #f "~y" (tree 100))"#,
    "(write-shared (iota 100000) (open-output-string))",
    "(apply append (many (many 1)))",
    "(apply * (many (expt 2 1000000)))",
    "(number->string (expt 2 10000000) 2)",
    "(let keep ((ports '())) (keep (cons (open-input-string text) ports)))",
];

/// The most that the process has had resident.
fn peak_bytes() -> usize {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    line.trim_end_matches("kB").trim().parse::<usize>().unwrap() << 10
}

#[test]
fn the_process_stays_in_proportion_to_the_cap() {
    const CAP: usize = 2 << 20;
    let Some(call) = child::task() else {
        let calls = ENDLESS.iter().chain(&LARGE);
        return calls.for_each(|call| child::assert_passes(&mut child::command("true", call)));
    };
    let frame = frame();
    frame.eval(HELPERS).unwrap();
    let before = peak_bytes();
    let error = Limits::new().heap_bytes(CAP).run(|| frame.eval(&call)).map(drop).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::HeapLimit);
    assert!(peak_bytes().saturating_sub(before) <= 5 * CAP + (32 << 20));
}

#[test]
fn memory_that_the_system_refuses_is_an_error() {
    let Some(call) = child::task() else {
        let run = |call| child::assert_passes(&mut child::command("ulimit -d 200000", call));
        return ENDLESS.into_iter().for_each(run);
    };
    let frame = frame();
    frame.eval(HELPERS).unwrap();
    assert_eq!(frame.eval(&call).map(drop).unwrap_err().kind(), ErrorKind::OutOfMemory);
}
