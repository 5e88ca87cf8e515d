//! Floats with an exponent of any size, for exact numbers beyond the range of floats.

use super::arithmetic::exact_value;
use super::exactness::scale;
use super::fraction::Fraction;
use super::plane::Point;
use super::{complex, is_number, not_a_number};
use crate::{Machine, Outcome, Word};
use std::f64::consts::{LN_2, LOG10_2};

/// Whether this is an exact real number that would be an infinity, or lose digits, as a float.
#[inline]
pub(crate) fn is_beyond_floats(machine: &Machine, real: Word) -> bool {
    real.is_pointer()
        && Fraction::view(machine, real).is_some_and(|exact| !exact.to_float().is_normal())
}

/// `digits` times two to the `exponent`. That of a number starts even, for its square root.
#[derive(Clone, Copy)]
pub(crate) struct Wide {
    /// Between a half and four in size, unless it is a zero, an infinity or a NaN.
    pub(super) digits: f64,
    pub(super) exponent: i64,
}

/// The exponent of a zero, which is less than any other.
const ZERO_EXPONENT: i64 = i64::MIN / 4;

impl Wide {
    pub(crate) fn of(machine: &Machine, real: Word) -> Outcome<Self> {
        match real.as_float().or((real == Word::ZERO).then_some(0.0)) {
            Some(digits) if digits == 0.0 => Ok(Self { digits, exponent: ZERO_EXPONENT }),
            Some(digits) if !digits.is_finite() => Ok(Self { digits, exponent: -ZERO_EXPONENT }),
            _ => {
                let exact = exact_value(machine, real)?;
                let exponent = exact.exponent() & !1;
                Ok(Self { digits: exact.to_scaled_float(exponent), exponent })
            }
        }
    }

    /// The float nearest to this over two to the power `removed`.
    pub(super) fn over(self, removed: i64) -> f64 {
        scale(self.digits, self.exponent - removed)
    }

    pub(super) fn abs(self) -> Self {
        Self { digits: self.digits.abs(), ..self }
    }

    pub(super) fn sqrt(self) -> Self {
        Self { digits: self.digits.sqrt(), exponent: self.exponent / 2 }
    }

    /// Of the size, as are the other logarithms.
    pub(super) fn ln(self) -> f64 {
        self.logarithm(f64::ln, LN_2, 2.319_046_813_846_299_6e-17)
    }

    pub(crate) fn log2(self) -> f64 {
        self.logarithm(f64::log2, 1.0, 0.0)
    }

    pub(crate) fn log10(self) -> f64 {
        self.logarithm(f64::log10, LOG10_2, -2.803_728_127_785_170_4e-18)
    }

    /// The logarithm of two comes with its rounding error, so that the sum is rounded only once.
    fn logarithm(self, of: fn(f64) -> f64, of_two: f64, error: f64) -> f64 {
        if self.over(0).is_normal() {
            return of(self.over(0).abs());
        }
        let twos = self.exponent as f64;
        twos.mul_add(of_two, twos * error + of(self.digits.abs()))
    }
}

/// A complex number of such parts.
#[derive(Clone, Copy)]
pub(crate) struct WidePoint {
    pub(crate) x: Wide,
    pub(crate) y: Wide,
}

impl WidePoint {
    pub(crate) fn of(machine: &Machine, number: Word) -> Outcome<Self> {
        if !is_number(number) {
            return Err(not_a_number(machine, number));
        }
        let (x, y) = complex::parts(number);
        Self::of_parts(machine, x, y)
    }

    pub(crate) fn of_parts(machine: &Machine, x: Word, y: Word) -> Outcome<Self> {
        Ok(Self { x: Wide::of(machine, x)?, y: Wide::of(machine, y)? })
    }

    /// The point over a power of two that brings it near the unit circle, and that power.
    fn shrunk(self) -> (Point, i64) {
        let exponent = self.x.exponent.max(self.y.exponent);
        (Point::new(self.x.over(exponent), self.y.over(exponent)), exponent)
    }

    pub(crate) fn angle(self) -> f64 {
        self.shrunk().0.angle()
    }

    pub(crate) fn ln(self) -> Point {
        let (point, exponent) = self.shrunk();
        Point::new(Wide { digits: point.magnitude(), exponent }.ln(), point.angle())
    }

    /// The number must not be zero.
    pub(super) fn sqrt(self) -> Point {
        let (point, exponent) = self.shrunk();
        let larger =
            Wide { digits: f64::midpoint(point.x.abs(), point.magnitude()), exponent }.sqrt();
        let smaller = self.y.digits.abs() / (2.0 * larger.digits);
        let smaller = scale(smaller, self.y.exponent - larger.exponent);
        let (x, y) = if self.x.digits >= 0.0 {
            (larger.over(0), smaller)
        } else {
            (smaller, larger.over(0))
        };
        Point::new(x, y.copysign(self.y.digits))
    }
}
