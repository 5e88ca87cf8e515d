//! `Limits::work`: it stops everything, and at the same point each time.

use crate::get;
use inline_scheme::{Error, ErrorKind, Frame, Limits, Procedure, Redirect, Value, scheme};
use std::task::{Context, Poll, Waker};

type Run = fn() -> Result<Value, Error>;

#[track_caller]
fn assert_stopped(units: u64, run: impl FnOnce() -> Result<Value, Error>) {
    let error = Limits::new().work(units).run(run).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::WorkLimit, "{error}");
    assert_eq!(get::<i32>(scheme! { (length (iota 1000)) }), 1000);
}

#[test]
fn it_stops_every_sort_of_loop() {
    let loops: [Run; 8] = [
        || scheme! { (let forever () (guard (e (#t #f)) (let spin () (spin))) (forever)) },
        || scheme! { (let ((k (call/cc (lambda (k) k)))) (k k)) },
        || scheme! { (do () (#f) ({|| ()})) },
        || scheme! { ((lambda (f) (f f)) (lambda (f) (apply f (list f)))) },
        || scheme! { (let dive () (+ 1 (dive))) },
        || scheme! { (dynamic-wind list (lambda () (do () (#f))) (lambda () (do () (#f)))) },
        || Frame::sandbox().eval("(define-syntax spin (syntax-rules () ((_) (spin)))) (spin)"),
        || loop {
            scheme! { 1 }?;
        },
    ];
    for endless in loops {
        assert_stopped(0, endless);
        assert_stopped(5000, endless);
    }
}

/// How many turns a loop that does a bit of everything makes before it is stopped.
fn turns(units: u64, program: &Value) -> u64 {
    let count = scheme! { (vector 0) }.unwrap();
    let output = Redirect::new().output(std::io::sink());
    assert_stopped(units, || output.run(|| program.call((&count,))));
    count.to::<Vec<u64>>().unwrap()[0]
}

macro_rules! in_both_modes {
    ($text:literal) => {
        [scheme!($text).unwrap(), Frame::global().eval($text).unwrap()]
    };
}

#[test]
fn a_program_stops_at_the_same_point_whenever_it_is_suspended() {
    let programs = in_both_modes!(
        r#"(lambda (count)
             (define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
             (define (churn n)
               (let* ((items (map (lambda (k) (cons k (* 1.5 k))) (iota 9)))
                      (port (open-output-string)))
                 (write-char #\a port)
                 (write items port)
                 (write-char (read-char (open-input-string (get-output-string port))))
                 (list (fib 4) (length items) (assv 7 items) (memq 'x items) (max 1.5 (cdar items))
                       (equal? items (reverse items)) (< (cdadr items) 2.5)
                       (let ((big (* n (expt 7 90)))) (list (+ big 1) (< n big) (eqv? big (- big n))))
                       (guard (e (#t e)) (dynamic-wind list (lambda () (raise n)) list))
                       (call/cc (lambda (k) (for-each k items))))))
             (do ((n 1 (+ n 1))) (#f) (vector-set! count 0 (length (make-list n (churn n))))))"#
    );
    for program in programs {
        turns(1000, &program);
        let least_for = |wanted: u64| {
            let (mut short, mut enough) = (0, 20_000);
            while enough - short > 1 {
                let middle = (short + enough) / 2;
                *(if turns(middle, &program) < wanted { &mut short } else { &mut enough }) = middle;
            }
            enough
        };
        let least = least_for(5);
        assert!((200..20_000).contains(&least), "{least}");
        // Filling the nursery to different levels moves the collection to different places.
        for words in (0..2000).step_by(37) {
            for (units, expected) in [(least - 1, 4), (least, 5)] {
                fill_nursery_but_for(words);
                assert_eq!(turns(units, &program), expected, "with {words} words free");
            }
        }
    }
}

fn fill_nursery_but_for(words: usize) {
    inline_scheme::collect_garbage();
    const VECTOR_WORDS: usize = 12_000;
    let length = |index: usize| VECTOR_WORDS - 1 - if index == 0 { words } else { 0 };
    let make = scheme! { make-vector }.unwrap();
    (0..43).for_each(|index| drop(make.call((length(index),)).unwrap()));
}

#[test]
fn a_run_within_its_limit_is_unaffected() {
    let limits = Limits::new().work(50_000);
    for _ in 0..3 {
        let count =
            limits.run(|| scheme! { (let dive ((n 20000)) (if (= n 0) 0 (+ 1 (dive (- n 1))))) });
        assert_eq!(get::<u32>(count), 20_000);
    }
    assert_eq!(get::<u8>(Limits::new().work(u64::MAX).run(|| scheme! { (+ 1 2) })), 3);
}

#[test]
fn nested_limits_all_hold_and_none_can_be_swallowed() {
    let spin = || scheme! { (do () (#f)) };
    let (small, large) = (Limits::new().work(1000), Limits::new().work(u64::MAX - 1));
    assert_stopped(1000, || large.run(spin));
    assert_stopped(1000, || spin().or(Ok(Value::nil())));
    assert_stopped(1000, || scheme! { (do () (#f) ({|| drop(spin())})) });
    let mut inner_runs = 0;
    let inner = || inner_runs += u32::from(small.run(spin).is_err());
    assert_stopped(10_500, || scheme! { (do () (#f) ({inner})) });
    assert_eq!(inner_runs, 11);
}

#[test]
fn an_async_run_has_one_allowance_over_all_its_polls() {
    let mut waits = 0;
    let wait = Procedure::new_async(|| {
        let mut is_ready = false;
        std::future::poll_fn(move |_| match std::mem::replace(&mut is_ready, true) {
            true => Poll::Ready(()),
            false => Poll::Pending,
        })
    });
    let endless = scheme! { #![async] (do () (#f) (make-vector 1000) ({wait})) };
    let mut limited = std::pin::pin!(Limits::new().work(10_500).run_async(endless));
    let error = loop {
        match limited.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(result) => break result.unwrap_err(),
            Poll::Pending => waits += 1,
        }
        // Other work on the thread is not its own.
        assert_stopped(100_000, || scheme! { (make-vector 200000) (do () (#f)) });
    };
    assert_eq!(error.kind(), ErrorKind::WorkLimit);
    assert!((10..30).contains(&waits), "{waits}");
}

mod large {
    use super::*;

    #[test]
    fn a_primitive_counts_the_items_that_it_goes_through() {
        let calls = r#"
            (length items) (list? items) (list-tail items size) (memq 0 items) (reverse items)
            (append items '()) (list-copy items) (equal? items other-items) (apply list items)
            (make-vector size) (make-string size) (make-list size) (vector-fill! row #\1)
            (vector->list row) (list->string items) (string-append text "") (string-copy text)
            (string=? text other-text) (equal? text other-text) (string-ci<? text other-text)
            (string->symbol text) (string->utf8 text) (string-upcase text) (hash text)
            (string-copy! text 0 other-text) (string-prefix? text other-text) (symbol->string name)
            (string-contains text "2") (write items (open-output-string))
            (write-string text (open-output-string)) (read-line (open-input-string text))
            (= number other-number) (eqv? number other-number) (+ number 1) (* number number)"#;
        for size in [4000, 100_000] {
            let frame = Frame::global();
            frame.define("size", size).unwrap();
            let definitions = r"
                (import (srfi 69) (srfi 151))
                (define items (make-list size #\1))
                (define other-items (list-copy items))
                (define row (list->vector items))
                (define text (list->string items))
                (define other-text (string-copy text))
                (define name (string->symbol text))
                (define number (arithmetic-shift 1 (* 64 size)))
                (define other-number (- (+ number 1) 1))";
            frame.eval(definitions).unwrap();
            for call in inline_scheme::split_forms(calls).unwrap() {
                let thunk = frame.eval(&format!("(lambda () {call} #t)")).unwrap();
                let result = Limits::new().work(size / 2).run(|| thunk.call(()));
                assert_eq!(result.expect_err(call).kind(), ErrorKind::WorkLimit, "{call}");
            }
        }
    }

    #[test]
    fn a_conversion_counts_too() {
        let shared = scheme! { (make-list 2000 (make-list 2000 0)) }.unwrap();
        assert_stopped(100_000, || shared.to::<Vec<Vec<u64>>>().map(|_| Value::nil()));
    }
}
