//! The examples of interop print what they should.

use std::process::Command;

fn printed_by(example: &str) -> String {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--offline", "--example", example]);
    // As this test was built, so that nothing is built again.
    cargo.args(cfg!(feature = "serde").then_some("--features=serde"));
    cargo.args(["--profile", if cfg!(debug_assertions) { "test" } else { "release" }]);
    let output = cargo.current_dir(env!("CARGO_MANIFEST_DIR")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn pricing() {
    let expected = "\
Ada pays 4709 cents
  -500 gold customer
  -250 a dozen or more
  +460 courier
Bo pays 2499 cents
Cy gets no quote: too far for a courier, in km: 80
";
    assert_eq!(printed_by("pricing"), expected);
}

#[test]
fn simulation() {
    let expected = "\
hour 1: levels [60, 0, 0], spilled 0
hour 2: levels [40, 30, 0], spilled 0
hour 3: levels [80, 35, 15], spilled 0
hour 4: levels [50, 33, 30], spilled 27
hour 5: levels [85, 34, 30], spilled 51
";
    assert_eq!(printed_by("simulation"), expected);
}

#[test]
fn batch() {
    let expected = "\
9999 flights landed
longest: 261 steps, from 6171
highest: 27114424, from 9663
failed: never lands: 0
";
    assert_eq!(printed_by("batch"), expected);
}
