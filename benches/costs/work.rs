//! What it costs to count work: the time under `Limits::work`, over the time without it.

use inline_scheme::{Frame, Limits, Value, scheme};
use std::time::{Duration, Instant};

const ROUNDS: usize = 7;

macro_rules! programs {
    ($($name:literal $text:literal)*) => {
        [$(($name, scheme!($text), Frame::global().eval($text))),*]
    };
}

fn time(limits: &Limits, thunk: &Value) -> Duration {
    let start = Instant::now();
    limits.run(|| thunk.call(())).expect("it ends");
    start.elapsed()
}

fn ratio(thunk: &Value) -> f64 {
    let (plain, counted) = (Limits::new(), Limits::new().work(1 << 50));
    let rounds = (0..ROUNDS).map(|_| (time(&counted, thunk), time(&plain, thunk)));
    let best = rounds.reduce(|best, next| (best.0.min(next.0), best.1.min(next.1)));
    best.map_or(f64::NAN, |(counted, plain)| counted.div_duration_f64(plain))
}

fn main() {
    let programs = programs! {
        "calls" r"(lambda () (let fib ((n 32)) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))))"
        "a loop" r"(lambda () (do ((n 0 (+ n 1)) (x 1 (modulo (+ (* x 31) n) 1000003))) ((= n 3000000) x)))"
        "lists" r"(lambda () (do ((n 0 (+ n 1))) ((= n 5000)) (sort (reverse (map - (iota 100))) >)))"
    };
    for (name, compiled, evaluated) in programs {
        let [compiled, evaluated] = [compiled, evaluated].map(|it| ratio(&it.expect("it compiles")));
        println!("Time with work counted, {name}\tcompiled {compiled:.2}, evaluated {evaluated:.2}");
    }
}
