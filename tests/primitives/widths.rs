//! An integer that is too wide for an index or a count is never cut short, on any target.

use crate::frame;
use inline_scheme::{ErrorKind, Limits};

/// Their low 32 or 64 bits are a small number, or all ones.
const WIDE: [&str; 6] = [
    "4294967295",
    "4294967296",
    "4294967297",
    "4294967299",
    "1152921504606846975",
    "18446744073709551617",
];

/// Checks the value, or the kind of the error, of each line with each of `numbers` for `n`.
fn check(numbers: &[&str], calls: &str, is_right: impl Fn(Result<String, ErrorKind>) -> bool) {
    let frame = frame();
    for number in numbers {
        for call in calls.lines() {
            let text = format!("(let ((n {number})) {call})");
            let result = Limits::new().heap_bytes(16 << 20).run(|| frame.eval(&text));
            let result = result.map(|value| value.to_string()).map_err(|error| error.kind());
            assert!(is_right(result.clone()), "{text}: {result:?}");
        }
    }
}

#[test]
fn a_wide_size_is_too_much() {
    let calls = r#"(make-vector n)
        (make-string n)
        (make-bytevector n)
        (make-list n)
        (expt 3 n)
        (expt 2 n)
        (expt 1/2 (- n))
        (arithmetic-shift 1 n)
        (copy-bit n 0 #t)
        (bit-field -1 0 n)
        (bits->list 1 n)
        (bits->vector 1 n)
        (format #f (string-append "~" (number->string n) "F") 1)
        (format #f (string-append "~1," (number->string n) "F") 1)"#;
    check(&WIDE[..5], calls, |result| result == Err(ErrorKind::HeapLimit));
    check(&WIDE[5..], calls, |result| result.is_err());
}

#[test]
fn a_wide_index_is_out_of_range() {
    let calls = r#"(vector-ref (vector 1 2 3 4) n)
        (vector-set! (vector 1 2 3 4) n 0)
        (vector-copy (vector 1 2 3 4) 0 n)
        (vector-copy! (vector 1 2 3 4) n (vector 1))
        (string-ref "abcd" n)
        (substring "abcd" n 4)
        (bytevector-u8-ref (bytevector 1 2 3 4) n)
        (bytevector n)
        (list-ref '(1 2 3 4) n)
        (list-tail '(1 2 3 4) n)
        (integer->char n)
        (number->string 5 (+ n 7))
        (read (open-input-string (format #f "~a~x" (string #\# #\\ #\x) n)))"#;
    check(&WIDE, calls, |result| result.is_err_and(|kind| !kind.is_limit()));
}

#[test]
fn a_wide_count_keeps_its_value() {
    let calls = r#"(< 1 (expt 8 (/ 1 (min n 4294967299))) 1.000000001)
        (inexact? (expt 8 (/ n)))
        (= (expt -1 n) (if (odd? n) -1 1))
        (= (arithmetic-shift -5 (- n)) -1)
        (eqv? (string->number (string-append "1e" (number->string n))) +inf.0)
        (eqv? (string->number (string-append "1e-" (number->string n))) 0.0)"#;
    check(&WIDE, calls, |result| result.as_deref() == Ok("#t"));
    let calls = r#"(not (bit-set? n 15))
        (bit-set? n -16)
        (= (bit-field 255 n (max n 4294967400)) 0)
        (= (bit-field 255 0 n) 255)
        (= (copy-bit n 15 #f) 15)
        (equal? (read-string n (open-input-string "abcd")) "abcd")
        (equal? (read-bytevector n (open-input-bytevector #u8(1 2 3 4))) #u8(1 2 3 4))
        (= (hash 'a n) (modulo (hash 'a) n))"#;
    check(&WIDE[..5], calls, |result| result.as_deref() == Ok("#t"));
}
