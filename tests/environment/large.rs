//! Runs that are too long for a collection at every chance.

use crate::{assert_fails, written};
use inline_scheme::{ErrorKind, Frame, Limits, scheme};
use std::time::Duration;

/// Far less than any of these loops would need if it kept something for each turn.
fn in_little_memory() -> Limits {
    Limits::new().heap_bytes(1 << 20)
}

#[test]
fn tail_calls_between_compiled_and_evaluated_code_take_no_space() {
    let env = Frame::global();
    scheme! { in env => (define (compiled n) (if (= n 0) 'done (evaluated (- n 1)))) }.unwrap();
    env.eval("(define (evaluated n) (compiled n))").unwrap();
    assert_eq!(written(in_little_memory().run(|| env.eval("(evaluated 100000)"))), "done");
}

#[test]
fn eval_is_a_tail_call() {
    let text = "(define (down n) (if (= n 0) (car 0) (eval (list 'down (- n 1))))) (down 20)";
    assert!(Frame::global().eval(text).unwrap_err().backtrace().len() <= 1);
}

#[test]
fn dead_code_takes_no_space() {
    let text = "(do ((n 0 (+ n 1))) ((= n 1000) n) (eval `(lambda () ,(make-string 1000))))";
    assert_eq!(written(in_little_memory().run(|| Frame::global().eval(text))), "1000");
}

#[test]
fn a_full_trace_gives_tail_calls_back() {
    let env = Frame::global();
    let run = || {
        scheme! { #![trace] in env => (let down ((n 100000)) (if (= n 0) 'done (down (- n 1)))) }
    };
    assert_eq!(written(in_little_memory().run(run)), "done");
}

#[test]
fn limits_stop_evaluated_code() {
    let limits = Limits::new().timeout(Duration::from_millis(20));
    for text in ["(let forever () (forever))", "(define form '(eval form)) (eval form)"] {
        assert_fails(limits.run(|| Frame::sandbox().eval(text)), ErrorKind::Timeout, "timeout");
    }
}

#[test]
fn a_wide_call_fits_under_a_modest_cap() {
    let counter = "(define n -1) (define (next) (set! n (+ n 1)) n)";
    let call = format!("{counter} (equal? (iota 5000) (list {}))", "(next)".repeat(5000));
    let limits = Limits::new().heap_bytes(10 << 20);
    assert_eq!(written(limits.run(|| Frame::global().eval(&call))), "#t");
}
