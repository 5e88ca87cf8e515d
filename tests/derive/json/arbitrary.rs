//! Any JSON survives the trip.

#[path = "../../support/random.rs"]
mod random;

use super::{from_value, write};
use inline_scheme::scheme;
use random::Random;
use serde_json::Value as Any;

/// Most would be misread by a conversion that guessed, or that changed names.
const TEXTS: [&str; 14] = [
    "",
    "null",
    "some",
    "a-b",
    "a_b",
    "aB",
    "A",
    "1",
    "-0",
    "#t",
    ".",
    "two words",
    "|\"\\\0",
    "é😀",
];

fn bits(random: &mut Random) -> u64 {
    (0..4).fold(0, |bits, _| bits << 16 | random.below(1 << 16) as u64)
}

fn text(random: &mut Random) -> String {
    (0..=random.below(5) / 3).map(|_| random.pick(&TEXTS)).collect()
}

fn arbitrary(random: &mut Random, depth: usize) -> Any {
    let length = random.below(4);
    match random.below(if depth == 0 { 7 } else { 15 }) {
        0 => Any::Null,
        1 => random.pick(&[false, true]).into(),
        2 => (bits(random) >> random.below(64)).into(),
        3 => (bits(random) as i64 >> random.below(64)).into(),
        4 => f64::from_bits(bits(random)).into(),
        5 => random.pick(&[0.0, -0.0, 2.0, 0.1, 1e300, 5e-324]).into(),
        6 => text(random).into(),
        7..11 => (0..length).map(|_| arbitrary(random, depth - 1)).collect(),
        _ => (0..length).map(|_| (text(random), arbitrary(random, depth - 1))).collect(),
    }
}

#[test]
fn arbitrary_json_round_trips_also_as_scheme_text() {
    let copy = scheme! {
        (lambda (json)
          (let ((port (open-output-string)))
            (write json port)
            (read (open-input-string (get-output-string port)))))
    }
    .unwrap();
    let first = random::seed();
    for seed in first..first + random::setting("INLINE_SCHEME_TEST_COUNT", 300) {
        let json = arbitrary(&mut Random::new(seed), 5);
        let value = write(&json).unwrap();
        for value in [copy.call((&value,)).unwrap(), value] {
            // The text also tells the two zeros apart.
            let back = from_value::<Any>(&value).map(|back| back.to_string());
            assert_eq!(back.unwrap(), json.to_string(), "seed {seed}");
        }
    }
}
