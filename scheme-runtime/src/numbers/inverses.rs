//! The inverse trigonometric functions.
//!
//! An exact argument is rounded first, unless it is too large for that, or so near to a branch point
//! that rounding would lose its distance from there.

use super::plane::Point;
use super::wide::{WidePoint, is_beyond_floats};
use super::{add, complex, divide, is_inexact, is_real, nearest_f64, powers, subtract};
use crate::{Machine, Outcome, Word};
use std::f64::consts::{FRAC_PI_2, LN_2};

const ONE: Word = Word::fixnum(1);
/// Beside the square of a number this large, one counts for nothing.
const HUGE: f64 = 1e150;

/// The angle of the point with these real coordinates.
pub(crate) fn angle(machine: &Machine, x: Word, y: Word) -> Outcome<f64> {
    let angle = nearest_f64(machine, y)?.atan2(nearest_f64(machine, x)?);
    if is_beyond_floats(machine, x) || is_beyond_floats(machine, y) {
        return Ok(WidePoint::of_parts(machine, x, y)?.angle());
    }
    Ok(angle)
}

#[derive(Clone, Copy)]
pub(crate) enum Arc {
    Sine,
    Cosine,
}

impl Arc {
    pub(crate) fn of(self, machine: &Machine, number: Word) -> Outcome {
        let mut point = complex::to_point(machine, number)?;
        if is_real(number) {
            // The report's formulas put the cut on the right below the axis, and on the left above it.
            point.y = 0.0_f64.copysign(-point.x);
        }
        let is_exact = !is_inexact(number);
        if is_exact && point.magnitude() > HUGE {
            return Ok(complex::store(machine, self.of_huge(machine, number, point.y)?));
        }
        if is_exact && number.is_pointer() && point.x.abs() == 1.0 {
            let less = powers::sqrt(machine, subtract(machine, ONE, number)?)?;
            let more = powers::sqrt(machine, add(machine, ONE, number)?)?;
            let roots = (complex::to_point(machine, less)?, complex::to_point(machine, more)?);
            let arc = self.with_roots(point, roots);
            let is_on_axis = is_real(less) && is_real(more);
            return Ok(if is_on_axis {
                machine.float(arc.x)
            } else {
                complex::store(machine, arc)
            });
        }
        if !is_real(number) || point.x.abs() > 1.0 {
            return Ok(complex::store(machine, self.with_roots(point, point.roots_about_one())));
        }
        Ok(machine.float(match self {
            Self::Sine => point.x.asin(),
            Self::Cosine => point.x.acos(),
        }))
    }

    /// `less` and `more` are the square roots of one less the point, and of one plus it.
    fn with_roots(self, point: Point, (less, more): (Point, Point)) -> Point {
        match self {
            Self::Sine => Point::new(
                point.x.atan2((less * more).x),
                (less.x * more.y - less.y * more.x).asinh(),
            ),
            Self::Cosine => {
                Point::new(2.0 * less.x.atan2(more.x), (more.x * less.y - more.y * less.x).asinh())
            }
        }
    }

    /// The sign of `side` says whether the number is above the real axis.
    fn of_huge(self, machine: &Machine, number: Word, side: f64) -> Outcome<Point> {
        let WidePoint { x, y } = WidePoint::of(machine, number)?;
        let y = y.abs();
        let height = (WidePoint { x, y }.ln().x + LN_2).copysign(side);
        Ok(match self {
            Self::Sine => Point::new(WidePoint { x: y, y: x }.angle(), height),
            Self::Cosine => Point::new(WidePoint { x, y }.angle(), -height),
        })
    }
}

pub(crate) fn atan(machine: &Machine, number: Word) -> Outcome {
    let point = complex::to_point(machine, number)?;
    if is_real(number) {
        return Ok(machine.float(point.x.atan()));
    }
    let is_exact = !is_inexact(number);
    let arc = if is_exact && point.magnitude() > HUGE {
        let inverse = complex::to_point(machine, divide(machine, ONE, number)?)?;
        Point::new(FRAC_PI_2.copysign(point.x), -inverse.y)
    } else if is_exact && point.magnitude() < 1.0 / HUGE {
        point
    } else if is_exact && point.y.abs() == 1.0 {
        let (x, y) = complex::parts(number);
        let below = WidePoint::of_parts(machine, subtract(machine, ONE, y)?, x)?.ln();
        let above = WidePoint::of_parts(machine, add(machine, ONE, y)?, x)?.ln();
        Point::new(f64::midpoint(below.y, above.y), (above.x - below.x) / 2.0)
    } else {
        point.atan()
    };
    Ok(complex::store(machine, arc))
}
