//! Runs that are too long for a collection at every chance.

use crate::{assert_fails, evaluated, written};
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

fn on_small_stack(body: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(body).unwrap().join().unwrap();
}

#[test]
fn deep_recursion_crosses_compiled_and_evaluated_code() {
    on_small_stack(|| {
        let env = Frame::global();
        scheme! { in env => (define (compiled n) (if (= n 0) 0 (+ 1 (evaluated (- n 1))))) }
            .unwrap();
        env.eval("(define (evaluated n) (+ 1 (compiled n)))").unwrap();
        assert_eq!(written(env.eval("(evaluated 100000)")), "200001");
    });
}

#[test]
fn the_deepest_forms_run_on_a_small_stack() {
    on_small_stack(|| {
        let nested = |open: &str, inner, depth| open.repeat(depth) + inner + &")".repeat(depth);
        assert_eq!(evaluated(&nested("(+ 1 ", "0", 1990)), "1990");
        assert_eq!(evaluated(&nested("(let ((x 1)) ", "x", 1200)), "1");
        assert_eq!(evaluated(&format!("(cond {} (else 1))", "((not 1) 0)".repeat(9900))), "1");
        let template = nested("(", "", 1990);
        evaluated(&format!("(define-syntax deep (syntax-rules () ((_) '{template})))"));
    });
}

#[test]
fn absurd_forms_are_errors_on_a_small_stack() {
    on_small_stack(|| {
        let fails = |text: &str, kind, part| assert_fails(Frame::global().eval(text), kind, part);
        fails(&("(".repeat(100_000) + &")".repeat(100_000)), ErrorKind::Read, "2000");
        let built = "(eval (fold (lambda (_ form) (list form)) 1 (iota 3000)))";
        fails(built, ErrorKind::Syntax, "nests more than 2000");
        let rules = |rule| format!("(define-syntax m (syntax-rules () {rule})) (m 1)");
        fails(&rules("((_ x) (+ 1 (m x)))"), ErrorKind::Syntax, "nest more than");
        fails(&rules("((_ x ...) (m x ... x ...))"), ErrorKind::Syntax, "<eval>:1:");
    });
}

#[test]
fn a_wide_call_fits_under_a_modest_cap() {
    let counter = "(define n -1) (define (next) (set! n (+ n 1)) n)";
    let call = format!("{counter} (equal? (iota 5000) (list {}))", "(next)".repeat(5000));
    let limits = Limits::new().heap_bytes(10 << 20);
    assert_eq!(written(limits.run(|| Frame::global().eval(&call))), "#t");
}
