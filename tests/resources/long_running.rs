//! Memory levels off in a host that evaluates for ever.

use crate::{MIB, alone_for_each, status};
use inline_scheme::{Frame, Limits, collect_garbage};

/// Long, so that few rounds show a leak.
fn name(round: usize) -> String {
    format!("{}-{round}", "name".repeat(2_000))
}

const ROUNDS: [fn(&Frame, usize); 9] = [
    |frame, round| {
        drop(frame.child().eval(&format!("(define ({0}) 1) ({0})", name(round))).unwrap())
    },
    |frame, round| {
        assert!(frame.lookup(&name(round)).is_err() && frame.set(&name(round), 1).is_err())
    },
    |frame, round| assert!(frame.eval(&name(round)).is_err()),
    |frame, round| drop(frame.eval(&format!("'{}", name(round))).unwrap()),
    |frame, round| {
        let text = format!("(define-syntax m (syntax-rules () ((_) '{}))) (m)", name(round));
        frame.eval(&text).unwrap();
        frame.child().eval(&text).unwrap();
    },
    |frame, _| {
        let text = "(define-syntax definer (syntax-rules () ((_ get)
              (begin (define hidden (make-vector 1000))
                     (define-syntax helper (syntax-rules () ((_) hidden) ((_ x) (helper))))
                     (define-syntax get (syntax-rules () ((_) (helper 1))))))))
            (definer get) (get)";
        frame.eval(text).unwrap();
    },
    |frame, _| {
        let text = "(define-library (l) (export data m) (import (only (scheme base) define define-syntax syntax-rules make-vector))
              (begin (define data (make-vector 1000)) (define-syntax m (syntax-rules () ((_) data)))))
            (import (l)) (m)";
        frame.eval(text).unwrap();
    },
    |frame, _| {
        let text =
            "(define-library (l) (export) (import (only (scheme base) define car make-vector))
            (begin (define data (make-vector 1000)) (car 0))) (import (l))";
        assert!(frame.child().eval(text).is_err());
    },
    |_, _| {
        let text = "(define-library (l) (export f) (import (only (scheme base) define make-vector))
            (begin (define data (make-vector 1000)) (define (f) data))) (import (l))";
        Frame::sandbox().eval(text).unwrap();
    },
];

/// Each round would leak 8 KB.
#[test]
fn nothing_of_a_finished_round_is_kept() {
    alone_for_each(&ROUNDS, |round| {
        let (frame, limits) = (Frame::sandbox(), Limits::new().heap_bytes(2 * MIB));
        let resident_after = |rounds: std::ops::Range<usize>| {
            for number in rounds {
                let run = || {
                    round(&frame, number);
                    Ok(())
                };
                limits.run(run).unwrap();
            }
            collect_garbage();
            status("VmHWM")
        };
        let (early, late) = (resident_after(0..800), resident_after(800..2_000));
        assert!(late < early + 5 * MIB, "from {early} to {late} bytes");
    });
}
