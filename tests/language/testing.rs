//! A failed check of SRFI 64 fails the Rust test.

use inline_scheme::{Error, Frame, Redirect, Value, scheme};

/// The error's text, and what the run printed.
#[track_caller]
fn failure(run: impl FnOnce() -> Result<Value, Error>) -> (String, String) {
    let mut output = Vec::new();
    let error = Redirect::new().output(&mut output).run(run).unwrap_err();
    (error.to_string(), String::from_utf8(output).unwrap())
}

fn evaluated(text: &str) -> Result<Value, Error> {
    Frame::global().eval_named("sums.scm", &format!("(import (srfi 64))\n{text}"))
}

#[test]
fn the_error_lists_each_failed_check_with_its_place() {
    let line = line!();
    let (error, output) = failure(|| {
        scheme! {
            (import (scheme base) (srfi 64))
            (test-begin "sums")
            (test-equal "small" 5
              (+ 2 2))
            (test-assert #t)
            (test-end)
            (test-group "lists" (test-eqv 1 (car 5)))
        }
    });
    let expected = format!(
        "2 checks failed:
{file}:{}: sums: small: (test-equal 5 (+ 2 2))
  expected: 5
  actual:   4
{file}:{}: lists: (test-eqv 1 (car 5))
  expected: 1
  raised:   car: expected a pair, got 5",
        line + 5,
        line + 9,
        file = file!(),
    );
    assert_eq!(error, expected);
    assert!(output.contains("1 passed, 1 failed\n"), "{output}");
}

#[test]
fn nothing_hides_a_failed_check() {
    for text in [
        "(test-group \"a\" (test-eq 1 2))",
        "(test-eq 1 2)",
        "(guard (raised (#t 'caught)) (test-group \"a\" (test-eq 1 2)))",
        "(test-eq 1 2) (exit 0)",
        "(test-with-runner (test-runner-simple) (test-eq 1 2))",
        "(define-syntax same (syntax-rules () ((_ a b) (test-eq a b)))) (same 1 2)",
        // The second is inside the group that the first leaves open.
        "(test-begin \"a\") (test-eq 1 2)",
        "(test-begin \"b\") (test-eq 1 2) (test-end)",
    ] {
        let (error, _) = failure(|| evaluated(text));
        assert!(error.starts_with("1 check failed:\nsums.scm:2: "), "{text}: {error}");
    }
    evaluated("(test-end)").unwrap();
}

#[test]
fn a_wrong_count_or_name_is_a_failure() {
    let (error, _) = failure(|| evaluated("(test-begin \"a\" 2) (test-assert 1) (test-end \"b\")"));
    let expected = "2 checks failed:
a: expected `test-end` to name \"a\", got \"b\"
a: expected 2 checks, ran 1";
    assert_eq!(error, expected);
}

#[test]
fn a_failure_stays_with_its_run() {
    let (error, output) = failure(|| evaluated("(test-assert #f) (error \"worse\")"));
    assert!(
        error.starts_with("worse") && output.starts_with("FAIL sums.scm:2:"),
        "{error}{output}"
    );
    let passing =
        "(test-group \"a\" (test-expect-fail 1) (test-assert #f) (test-skip 1) (test-assert #f))
        (test-with-runner (test-runner-null) (test-assert #f))
        7";
    assert_eq!(evaluated(passing).unwrap().to::<i64>().unwrap(), 7);
}

#[test]
fn the_listing_is_bounded() {
    let (error, output) =
        failure(|| evaluated("(for-each (lambda (n) (test-eqv -1 n)) (iota 150))"));
    assert!(error.starts_with("150 checks failed:") && error.ends_with(" more, as printed"));
    assert_eq!(output.matches("FAIL").count(), 150);
}
