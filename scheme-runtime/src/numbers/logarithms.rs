//! Logarithms, and the exponential function.

use super::angles::as_angle;
use super::plane::Point;
use super::wide::{Wide, WidePoint, is_beyond_floats};
use super::{complex, divide, is_inexact, is_real, nearest_f64, subtract};
use crate::{Machine, ObjectKind, Outcome, Word};
use std::f64::consts::PI;

/// A ratio this near to one keeps too few digits of its logarithm as a float.
const NEAR_ONE: f64 = 1.0 / (1 << 16) as f64;

/// The natural logarithm of a ratio very near to one. It is exact where a float would vanish.
pub(super) fn ln_near_one(machine: &Machine, number: Word) -> Outcome<Option<Word>> {
    if !number.is(ObjectKind::Ratio) || (nearest_f64(machine, number)? - 1.0).abs() > NEAR_ONE {
        return Ok(None);
    }
    let excess = subtract(machine, number, Word::fixnum(1))?;
    if is_beyond_floats(machine, excess) {
        return Ok(Some(excess));
    }
    Ok(Some(machine.float(nearest_f64(machine, excess)?.ln_1p())))
}

/// The natural logarithm: inexact, but for what [`ln_near_one`] gives.
pub(crate) fn ln(machine: &Machine, number: Word) -> Outcome {
    if !is_real(number) {
        let point = complex::to_point(machine, number)?;
        let is_plain = is_inexact(number) || complex::fits_floats(machine, number);
        let point = if is_plain { point.ln() } else { WidePoint::of(machine, number)?.ln() };
        return Ok(complex::store(machine, point));
    }
    if let Some(logarithm) = ln_near_one(machine, number)? {
        return Ok(logarithm);
    }
    let (size, is_negative) = if is_beyond_floats(machine, number) {
        let wide = Wide::of(machine, number)?;
        (wide.ln(), wide.digits < 0.0)
    } else {
        let float = nearest_f64(machine, number)?;
        (float.abs().ln(), float < 0.0)
    };
    Ok(if is_negative {
        complex::store(machine, Point::new(size, PI))
    } else {
        machine.float(size)
    })
}

/// The logarithm to `base`, which may be exact as [`ln`] may.
pub(crate) fn log(machine: &Machine, number: Word, base: Word) -> Outcome {
    // These two are exact at the powers of their bases, which a quotient of logarithms is not.
    if is_real(number) && is_real(base) && ln_near_one(machine, number)?.is_none() {
        let (float, wide) = (nearest_f64(machine, number)?, || Wide::of(machine, number));
        match (float, nearest_f64(machine, base)?) {
            (f64::MIN_POSITIVE..=f64::MAX, 2.0) => return Ok(machine.float(float.log2())),
            (f64::MIN_POSITIVE..=f64::MAX, 10.0) => return Ok(machine.float(float.log10())),
            (_, 2.0) if wide()?.digits > 0.0 => return Ok(machine.float(wide()?.log2())),
            (_, 10.0) if wide()?.digits > 0.0 => return Ok(machine.float(wide()?.log10())),
            _ => {}
        }
    }
    divide(machine, ln(machine, number)?, ln(machine, base)?)
}

pub(crate) fn exp(machine: &Machine, number: Word) -> Outcome {
    if is_real(number) {
        return Ok(machine.float(nearest_f64(machine, number)?.exp()));
    }
    let size = complex::to_point(machine, number)?.x.exp();
    let angle = as_angle(machine, complex::parts(number).1)?;
    Ok(complex::store(machine, Point::polar(size, angle)))
}
