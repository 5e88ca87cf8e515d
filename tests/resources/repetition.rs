//! Memory stays flat however often a snippet runs.

use crate::{alone, status};
use inline_scheme::scheme;

/// The process's resident and mapped memory, in KiB.
fn footprint() -> [usize; 2] {
    ["VmRSS", "VmSize"].map(|field| status(field) >> 10)
}

/// After a tenth of the rounds as a warm-up, the rest may add less than `slack` KiB.
fn assert_flat(what: &str, rounds: i64, slack: usize, round: impl Fn(i64)) {
    (0..rounds / 10).for_each(&round);
    let before = footprint();
    (rounds / 10..rounds).for_each(&round);
    let after = footprint();
    assert!((0..2).all(|at| after[at] < before[at] + slack), "{what}: {before:?} to {after:?} KiB");
}

fn run_snippet(number: i64) {
    let cycle = scheme! {
        (define ring (list {number} (make-string 4 'a') (lambda () ring)))
        (set-cdr! (cddr ring) ring)
        (car ((third ring)))
    };
    assert_eq!(cycle.unwrap().to::<i64>().unwrap(), number);
}

#[test]
fn runs_and_threads_leave_memory_flat() {
    alone(|| {
        assert_flat("threads", 10_000, 2 << 10, |number| {
            std::thread::spawn(move || run_snippet(number)).join().unwrap();
        });
        assert_flat("runs", 1_000_000, 8 << 10, run_snippet);
        assert_flat("failures with ports and symbols", 100_000, 32 << 10, |number| {
            let failure = scheme! {
                (define port (open-input-string (make-string 1000 'a')))
                (error "stopped" port (string->symbol (number->string (expt {number} 20))))
            };
            assert!(failure.is_err());
        });
    });
}
