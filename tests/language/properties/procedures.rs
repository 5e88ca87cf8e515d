//! No arguments make a procedure panic, crash or outlast its limits.

use super::cases;
use crate::random::{Random, seed};
use inline_scheme::{Frame, Limits};
use scheme_abi::builtins;
use scheme_abi::libraries;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

/// Expressions, so that each call gets objects that no other has changed. A line holds one kind.
#[rustfmt::skip]
const SAMPLES: &[&[&str]] = &[
    &["0", "1", "2", "3"],
    &["-1", "16", "64", "255", "256", "55296", "1114112", "4294967296", "1152921504606846975",
      "-1152921504606846976", "9223372036854775808", "(expt 10 30)", "(- (expt 2 64))"],
    &["0.0", "-0.0", "2.0", "0.5", "1e308", "+inf.0", "-inf.0", "+nan.0", "-7/2", "+i", "1.5-2.0i"],
    &["'()", "(list 1 2 3)", "(list #\\a #\\λ)", "(list (cons 1 2) (list 3 4))", "(cons 1 2)",
      "(cons* 1 2 3)", "(list #t #f)", "(list '(1) 2)", "'(scheme base)", "(circular-list '(1))"],
    &["(string)", "(string #\\a #\\b #\\c)", "(string #\\λ #\\ß #\\x1F600)", "\"~a ~s~\"", "\"1e\""],
    &["(vector)", "(vector 3 1 2)", "(vector #\\a #\\λ)", "(vector #t #f)", "'#0=#(1 #0#)"],
    &["(bytevector)", "(bytevector 97 206 187)", "(bytevector 255 0)"],
    &["#t", "#f", "'name", "#\\a", "#\\x10FFFF", "(if #f #f)", "(eof-object)", "(delay 1)",
      "(guard (e (#t e)) (error \"bad\" 1))", "(null-environment 5)", "(values 1 2)", "(values)"],
    &["list", "+", "<", "eq?", "car", "values", "not", "(make-parameter 1)", "(lambda _ #t)",
      "(lambda _ (raise 'up))", "(lambda _ (values))"],
    &["(open-input-string \"(a) λ\")", "(open-output-string)", "(open-input-bytevector #u8(1 2))",
      "(open-output-bytevector)", "(let ((p (open-input-string \"a\"))) (close-port p) p)"],
    &["(alist->hash-table '((1 . 2) (a . b)))", "(make-hash-table eq? (lambda _ -1.5))",
      "stream-null", "(stream 1 2)", "(stream-cons 1 2)"],
];

/// Applies a procedure to the samples of some indices, away from the console.
const CALL: &str = r#"
(lambda (procedure indices)
  (parameterize ((current-input-port (open-input-string "text"))
                 (current-output-port (open-output-string)))
    (guard (condition (#t #f))
      (write (apply procedure (map (lambda (index) ((vector-ref samples index))) indices)))
      #t)))"#;

#[test]
fn no_arguments_make_a_procedure_panic() {
    let samples = SAMPLES.concat();
    let thunks: String = samples.iter().map(|sample| format!("(lambda () {sample})")).collect();
    let frame = Frame::global();
    frame
        .eval(&format!("(import (srfi 41) (srfi 69)) (define samples (vector {thunks}))"))
        .unwrap();
    let call = frame.eval(CALL).unwrap();
    let mut random = Random::new(seed());
    let mut panics = Vec::new();

    // Those that reach the host would make and delete files of arbitrary names.
    for row in builtins::all()
        .filter(|row| !row.name.starts_with('%') && !libraries::reaches_host(row.name))
    {
        let library = libraries::exporters(row.name)[0].name;
        let procedure =
            frame.eval(&format!("(eval '{} (environment '{library}))", row.name)).unwrap();
        let spread = row.arity.most.unwrap_or(row.arity.least + 3) - row.arity.least;
        let mut accepted: Vec<usize> = Vec::new();
        for _ in 0..cases(100) {
            // Most calls stay near one that worked, and so get past the first checks of types.
            let count = row.arity.least + random.below(spread + 1);
            let mut choose = |position| match accepted.get(position) {
                Some(&index) if random.below(3) > 0 => index,
                _ => {
                    let kind = random.below(SAMPLES.len() + 2).saturating_sub(2);
                    SAMPLES[..kind].concat().len() + random.below(SAMPLES[kind].len())
                }
            };
            let indices: Vec<usize> = (0..count).map(&mut choose).collect();
            let limits = Limits::new().heap_bytes(2 << 20).timeout(Duration::from_millis(20));
            let attempt = || limits.run(|| call.call((procedure.clone(), indices.clone()))?.to());
            match catch_unwind(AssertUnwindSafe(attempt)) {
                Ok(Ok(true)) => accepted = indices,
                Ok(_) => {}
                Err(_) => {
                    let arguments: Vec<&str> =
                        indices.iter().map(|&index| samples[index]).collect();
                    panics.push(format!("({} {})", row.name, arguments.join(" ")));
                }
            }
        }
    }
    assert!(panics.is_empty(), "{panics:#?}");
}
