//! Inexact complex numbers, and the elementary functions on them.
//!
//! On a branch cut the sign of a zero part picks the side, as in Kahan's "Branch Cuts for Complex
//! Elementary Functions".

use std::ops::{Add, Div, Mul, Sub};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

impl Add for Point {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul for Point {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self::new(self.x * other.x - self.y * other.y, self.x * other.y + self.y * other.x)
    }
}

impl Div for Point {
    type Output = Self;

    /// Smith's method, which squares nothing and so doesn't overflow early.
    fn div(self, other: Self) -> Self {
        if other.y == 0.0 {
            return Self::new(self.x / other.x, self.y / other.x);
        }
        let (dividend, divisor) = if other.x.abs() < other.y.abs() {
            (self.over_i(), other.over_i())
        } else {
            (self, other)
        };
        let slope = divisor.y / divisor.x;
        let size = divisor.x + divisor.y * slope;
        Self::new(
            (dividend.x + dividend.y * slope) / size,
            (dividend.y - dividend.x * slope) / size,
        )
    }
}

impl Point {
    #[inline(always)]
    pub(crate) const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub(crate) fn polar(magnitude: f64, angle: f64) -> Self {
        let y = if angle == 0.0 { angle * magnitude.signum() } else { magnitude * angle.sin() };
        Self::new(magnitude * angle.cos(), y)
    }

    fn over_i(self) -> Self {
        Self::new(self.y, -self.x)
    }

    pub(crate) fn magnitude(self) -> f64 {
        self.x.hypot(self.y)
    }

    pub(crate) fn angle(self) -> f64 {
        self.y.atan2(self.x)
    }

    pub(crate) fn ln(self) -> Self {
        Self::new(self.magnitude().ln(), self.angle())
    }

    pub(crate) fn sqrt(self) -> Self {
        if self.y.is_infinite() || self.magnitude() == 0.0 {
            return Self::new(self.y.abs(), self.y);
        }
        // Scaling by a square keeps the sum below from overflowing or vanishing.
        let (factor, undo) = if self.magnitude() > 1.0 { (0.25, 2.0) } else { (4.0, 0.5) };
        let (x, y) = (self.x * factor, self.y * factor);
        let larger = f64::midpoint(x.abs(), x.hypot(y)).sqrt() * undo;
        let smaller = self.y.abs() / (2.0 * larger);
        let (x, y) = if self.x >= 0.0 { (larger, smaller) } else { (smaller, larger) };
        Self::new(x, y.copysign(self.y))
    }

    pub(crate) fn sin(self) -> Self {
        Self::new(stretch(self.x.sin(), self.y.cosh()), self.x.cos() * self.y.sinh())
    }

    pub(crate) fn cos(self) -> Self {
        Self::new(self.x.cos() * self.y.cosh(), stretch(-self.x.sin(), self.y.sinh()))
    }

    pub(crate) fn tan(self) -> Self {
        let (across, up) = (self.x.tan(), self.y.tanh());
        Self::new(across, up) / Self::new(1.0, -across * up)
    }

    /// The square roots of one less this, and of one plus this.
    pub(super) fn roots_about_one(self) -> (Self, Self) {
        (Self::new(1.0 - self.x, -self.y).sqrt(), Self::new(1.0 + self.x, self.y).sqrt())
    }

    pub(crate) fn atan(self) -> Self {
        let twice = Self::new(1.0 - self.y, self.x).ln() - Self::new(1.0 + self.y, -self.x).ln();
        Self::new(twice.y / 2.0, -twice.x / 2.0)
    }
}

/// The product, but a zero stays one where the factor has overflowed.
fn stretch(sine: f64, factor: f64) -> f64 {
    if sine == 0.0 { sine * factor.signum() } else { sine * factor }
}
