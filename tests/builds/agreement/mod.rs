//! Generated programs give one result, whether optimised, unoptimised, open or evaluated.
//!
//! `INLINE_SCHEME_TEST_SEED` is the first program's seed, and `INLINE_SCHEME_TEST_COUNT` says how
//! many there are.

mod generator;
mod grammar;

use crate::random::{seed, setting};
use crate::scratch::{Scratch, output};
use std::process::Command;

/// Each with whether it collects at every chance.
const MODES: [(&str, bool); 6] = [
    ("optimised", false),
    ("unoptimised", false),
    ("open", false),
    ("evaluated", false),
    ("optimised", true),
    ("evaluated", true),
];

/// An open program imports only what its frame lacks, so that the other names are the frame's.
const RUNS: &str = r##"
    (SEED, "optimised") => scheme!(r#"IMPORTS (include "SEED.scm")"#),
    (SEED, "unoptimised") => scheme!(#![unoptimized] r#"IMPORTS (include "SEED.scm")"#),
    (SEED, "open") => scheme!(in frame => r#"(import (srfi 151)) (include "SEED.scm")"#),
    (SEED, "evaluated") => frame.eval(concat!("(import (srfi 151))", include_str!("SEED.scm"))),"##;

const IMPORTS: &str = "(import (scheme base) (scheme case-lambda) (scheme inexact) (scheme lazy) \
                       (scheme write) (srfi 1) (srfi 151))";

const MAIN: &str = r#"
use inline_scheme::{Frame, Limits, scheme};

fn main() {
    let arguments: Vec<String> = std::env::args().collect();
    let frame = Frame::global();
    let limits = Limits::new().timeout(std::time::Duration::from_secs(120));
    let log = limits.run(|| match (arguments[1].parse::<u64>().unwrap(), &*arguments[2]) {RUNS
        _ => unreachable!(),
    });
    println!("{}", log.unwrap());
}
"#;

#[test]
fn generated_programs_agree_in_every_mode() {
    let seeds = seed()..seed() + setting("INLINE_SCHEME_TEST_COUNT", 16);
    let runs = seeds.clone().map(|seed| RUNS.replace("SEED", &seed.to_string()));
    let runs = runs.collect::<String>().replace("IMPORTS", IMPORTS);
    let scratch = Scratch::new("agreement", &MAIN.replace("RUNS", &runs));
    for seed in seeds.clone() {
        scratch.write(&format!("src/{seed}.scm"), &generator::program(seed));
    }
    // A debug build has the fast copies of loops only under test.
    output(scratch.cargo("rustc").args(["--", "--cfg", "test"]));
    let binary = scratch.binary();

    let mut faults = Vec::new();
    for seed in seeds {
        let runs = MODES.map(|(mode, stress)| {
            let mut command = Command::new(&binary);
            command.env("INLINE_SCHEME_GC_STRESS", u8::from(stress).to_string());
            command.args([&seed.to_string(), mode]).output().unwrap()
        });
        let logs = runs.each_ref().map(|run| String::from_utf8_lossy(&run.stdout));
        if runs.iter().all(|run| run.status.success() && run.stdout == runs[0].stdout) {
            continue;
        }
        let agrees =
            |&(at, byte): &(usize, u8)| runs.iter().all(|run| run.stdout.get(at) == Some(&byte));
        let common = logs[0].bytes().enumerate().take_while(agrees).count();
        faults.push(scratch.path(&format!("src/{seed}.scm")).display().to_string());
        for ((mode, run), log) in MODES.iter().zip(&runs).zip(&logs) {
            let excerpt = &log[log.floor_char_boundary(common.saturating_sub(40))..].trim_end();
            let errors = String::from_utf8_lossy(&run.stderr);
            faults.push(format!("{mode:?}, {}: …{excerpt:.140} {errors:.300}", run.status));
        }
    }
    assert!(faults.is_empty(), "the modes disagree:\n{}", faults.join("\n"));
}
