//! Integer division, common divisors, and the parts and roundings of rational numbers.

use crate::numbers::division::{Division, integer_value, store_like};
use crate::numbers::rounding::{self, Rounding};
use crate::numbers::{self, fraction};
use crate::{Machine, Outcome, Word};
use dashu_int::IBig;

macro_rules! divisions {
    ($($name:ident $division:ident $part:ident;)*) => {$(
        pub fn $name(machine: &Machine, dividend: Word, divisor: Word) -> Outcome {
            Division::$division.$part(machine, dividend, divisor)
        }
    )*};
}

divisions! {
    floor_divide Floor both;
    floor_quotient Floor quotient;
    floor_remainder Floor remainder;
    truncate_divide Truncate both;
    truncate_quotient Truncate quotient;
    truncate_remainder Truncate remainder;
}

pub use {
    floor_remainder as modulo, truncate_quotient as quotient, truncate_remainder as remainder,
};

macro_rules! roundings {
    ($($name:ident $rounding:ident;)*) => {$(
        pub fn $name(machine: &Machine, real: Word) -> Outcome {
            Rounding::$rounding.apply(machine, real)
        }
    )*};
}

roundings! {
    floor Floor;
    ceiling Ceiling;
    truncate Truncate;
    round Nearest;
}

fn fold_integers(
    machine: &Machine,
    identity: IBig,
    integers: &[Word],
    operation: fn(&Machine, &IBig, &IBig) -> Outcome<IBig>,
) -> Outcome {
    let result = integers.iter().try_fold(identity, |result, &next| {
        operation(machine, &result, &*integer_value(machine, next)?)
    })?;
    store_like(machine, result, integers)
}

pub fn gcd(machine: &Machine, integers: &[Word]) -> Outcome {
    let small = |shared: u64, next: &Word| {
        Some(numbers::small_gcd(shared, next.as_fixnum()?.unsigned_abs()))
    };
    if let Some(shared) = integers.iter().try_fold(0, small) {
        return Ok(numbers::from_u64(machine, shared));
    }
    fold_integers(machine, IBig::ZERO, integers, numbers::gcd)
}

pub fn lcm(machine: &Machine, integers: &[Word]) -> Outcome {
    fold_integers(machine, IBig::ONE, integers, numbers::lcm)
}

fn ratio_part(machine: &Machine, rational: Word, pick: fn((Word, Word)) -> Word) -> Outcome {
    if !super::is_rational(machine, rational) {
        return Err(machine.wrong_type("a rational number", rational));
    }
    let part = pick(fraction::parts(numbers::to_exact(machine, rational)?));
    if numbers::is_inexact(rational) { numbers::to_inexact(machine, part) } else { Ok(part) }
}

pub fn numerator(machine: &Machine, rational: Word) -> Outcome {
    ratio_part(machine, rational, |(numerator, _)| numerator)
}

pub fn denominator(machine: &Machine, rational: Word) -> Outcome {
    ratio_part(machine, rational, |(_, denominator)| denominator)
}

pub fn rationalize(machine: &Machine, target: Word, tolerance: Word) -> Outcome {
    rounding::rationalize(machine, target, tolerance)
}
