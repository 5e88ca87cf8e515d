//! Durations, which are exact numbers of seconds in Scheme.

use super::{FromScheme, IntoScheme, from_word, into_word};
use crate::Error;
use scheme_runtime::{Machine, Outcome, Word, numbers};
use std::time::Duration;

const NANOSECONDS_PER_SECOND: i64 = 1_000_000_000;

#[inline]
fn seconds(machine: &Machine, duration: Duration) -> Result<Word, Error> {
    let nanoseconds = numbers::from_u128(machine, duration.as_nanos());
    numbers::divide(machine, nanoseconds, Word::fixnum(NANOSECONDS_PER_SECOND))
        .map_err(|fault| Error::from_fault(machine, fault))
}

#[inline]
fn nanoseconds(machine: &Machine, seconds: Word) -> Outcome {
    let exact = numbers::to_exact(machine, seconds)?;
    numbers::multiply(machine, exact, Word::fixnum(NANOSECONDS_PER_SECOND))
}

#[inline]
fn duration(machine: &Machine, seconds: Word) -> Result<Duration, Error> {
    let mismatch = |expected| Error::mismatched_word(machine, expected, seconds);
    if !numbers::is_real(seconds) || seconds.as_float().is_some_and(|float| !float.is_finite()) {
        return Err(mismatch("a number of seconds"));
    }
    let count = nanoseconds(machine, seconds).map_err(|fault| Error::from_fault(machine, fault))?;
    if !numbers::is_exact_integer(count) {
        return Err(mismatch("seconds that are a whole number of nanoseconds, such as 1/10"));
    }
    let count = numbers::to_u128(count).filter(|&count| count <= Duration::MAX.as_nanos());
    count.map(Duration::from_nanos_u128).ok_or_else(|| mismatch("seconds from 0 to below 2^64"))
}

impl IntoScheme for Duration {
    into_word!([] | duration, raw | seconds(raw.0, duration));
}

impl FromScheme for Duration {
    from_word!([] | word, raw | duration(raw.0, word));
}
