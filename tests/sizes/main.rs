//! Very wide and very deep programs give the right value, or say that they nest too deeply.
//!
//! `INLINE_SCHEME_TEST_SEED` chooses the sizes, and `INLINE_SCHEME_TEST_COUNT` says how many large
//! ones each shape gets.

mod deep;
#[cfg(target_os = "linux")]
#[path = "../support/process.rs"]
#[expect(dead_code)]
mod process;
#[path = "../support/random.rs"]
mod random;
#[path = "../support/shapes.rs"]
mod shapes;

use inline_scheme::{ErrorKind, Frame};
use random::{Random, seed, setting};
use shapes::{DEEP, SMALL_LIMITS, WIDE, checksum, size_near};

/// Packs of packs of packs, what once outgrew a resume point, a large object, and a saved frame.
const WIDE_LIMITS: &[usize] = &[4_096, 6_300, 16_384, 65_536];

/// Whether it gave a value.
fn check((name, shape): (&str, &str), size: usize, random: &mut Random) -> bool {
    let outcome = Frame::sandbox().eval(&shapes::program(shape, size, random));
    match &outcome {
        Ok(value) => assert_eq!(value.to::<i64>().ok(), Some(checksum(size)), "{name} of {size}"),
        Err(error) => {
            let is_clear = matches!(error.kind(), ErrorKind::Read | ErrorKind::Syntax)
                && [" deep", " steps"].iter().any(|cause| error.to_string().contains(cause))
                && error.to_string().contains("<eval>:");
            assert!(is_clear, "{name} of {size}: {error}");
        }
    }
    outcome.is_ok()
}

#[test]
fn every_shape_works_around_each_small_limit() {
    let random = &mut Random::new(seed());
    for &shape in WIDE.iter().chain(DEEP) {
        for &limit in SMALL_LIMITS {
            let size = size_near(&[limit], random);
            assert!(check(shape, size, random), "{} of {size} was refused", shape.0);
        }
    }
}

#[test]
fn wide_shapes_are_never_refused() {
    let random = &mut Random::new(seed());
    let count = setting("INLINE_SCHEME_TEST_COUNT", 1);
    let limits = if count > 1 { WIDE_LIMITS } else { &WIDE_LIMITS[..1] };
    for &shape in WIDE {
        for _ in 0..count {
            assert!(check(shape, size_near(limits, random), random), "{}", shape.0);
        }
    }
}

#[test]
fn more_values_can_wait_than_a_saved_frame_holds() {
    let random = &mut Random::new(seed());
    let wide_let = *WIDE.iter().find(|(name, _)| *name == "let").unwrap();
    assert!(check(wide_let, 65_537, random));
}

#[test]
fn a_place_is_exact_past_the_bits_of_a_site() {
    for (line, column) in
        [(1, 4_095), (1, 4_096), (1, 4_097), (1, 70_000), (1 << 20, 1), ((1 << 20) + 1, 5_000)]
    {
        let text = format!("{}{}(car 0)", "\n".repeat(line - 1), " ".repeat(column - 1));
        let message = Frame::sandbox().eval(&text).unwrap_err().to_string();
        assert!(message.ends_with(&format!("<eval>:{line}:{column}")), "{message}");
    }
}
