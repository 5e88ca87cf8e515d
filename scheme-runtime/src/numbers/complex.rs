//! Complex numbers in the heap, and arithmetic on those with exact parts.

use super::angles::as_angle;
use super::fraction::Fraction;
use super::plane::Point;
use super::wide::is_beyond_floats;
use super::{Operator, add, divide, is_inexact, is_number, is_real, multiply, nearest_f64};
use super::{not_a_number, not_a_real, subtract, to_exact};
use crate::{Machine, ObjectKind, Outcome, Word};

/// The real and imaginary parts of a number.
#[inline(always)]
pub(crate) fn parts(word: Word) -> (Word, Word) {
    word.as_object(ObjectKind::Complex)
        .map_or((word, Word::ZERO), |both| (both.get(0), both.get(1)))
}

#[inline(always)]
pub(super) fn as_point(word: Word) -> Option<Point> {
    let both = word.as_object(ObjectKind::Complex)?;
    Some(Point::new(both.get(0).as_float()?, both.get(1).as_float()?))
}

pub(crate) fn to_point(machine: &Machine, number: Word) -> Outcome<Point> {
    if !is_number(number) {
        return Err(not_a_number(machine, number));
    }
    let (real, imaginary) = parts(number);
    Ok(Point::new(nearest_f64(machine, real)?, nearest_f64(machine, imaginary)?))
}

#[inline(always)]
pub(crate) fn store(machine: &Machine, point: Point) -> Word {
    machine.object(ObjectKind::Complex, &[machine.float(point.x), machine.float(point.y)]).word()
}

pub(crate) fn rectangular(machine: &Machine, real: Word, imaginary: Word) -> Outcome {
    if let Some(stranger) = [real, imaginary].into_iter().find(|&part| !is_real(part)) {
        Err(not_a_real(machine, stranger))
    } else if imaginary == Word::ZERO {
        Ok(real)
    } else if is_inexact(real) == is_inexact(imaginary) {
        Ok(machine.object(ObjectKind::Complex, &[real, imaginary]).word())
    } else {
        Ok(store(
            machine,
            Point::new(nearest_f64(machine, real)?, nearest_f64(machine, imaginary)?),
        ))
    }
}

/// Whether floats can stand for the parts of a number, and for its magnitude.
pub(super) fn fits_floats(machine: &Machine, number: Word) -> bool {
    let fits = |part| {
        let size = Fraction::view(machine, part).map_or(0, |exact| exact.exponent().abs());
        size < i64::from(f64::MAX_EXP) - 4
    };
    let (real, imaginary) = parts(number);
    fits(real) && fits(imaginary)
}

pub(crate) fn polar(machine: &Machine, magnitude: Word, angle: Word) -> Outcome {
    let (size, turn) = (nearest_f64(machine, magnitude)?, as_angle(machine, angle)?);
    if angle == Word::ZERO || magnitude == Word::ZERO {
        return Ok(magnitude);
    }
    if !is_beyond_floats(machine, magnitude) && !is_beyond_floats(machine, angle) {
        return Ok(store(machine, Point::polar(size, turn)));
    }
    // A tiny angle is its own sine.
    let sine = if turn.is_normal() { machine.float(turn.sin()) } else { angle };
    let real = multiply(machine, magnitude, machine.float(turn.cos()))?;
    rectangular(machine, real, multiply(machine, magnitude, sine)?)
}

/// The square of the magnitude.
pub(crate) fn norm(machine: &Machine, number: Word) -> Outcome {
    let (real, imaginary) = parts(number);
    add(machine, multiply(machine, real, real)?, multiply(machine, imaginary, imaginary)?)
}

/// For two numbers of which at least one is not real. A real one acts on each part by itself, so
/// that its missing imaginary part turns no infinity into a NaN and changes the sign of no zero.
#[inline(never)]
pub(super) fn apply(machine: &Machine, operator: Operator, left: Word, right: Word) -> Outcome {
    let ((a, b), (c, d)) = (parts(left), parts(right));
    let times = |left, right| multiply(machine, left, right);
    let (real, imaginary) = match operator {
        Operator::Add if b == Word::ZERO => (add(machine, a, c)?, d),
        Operator::Add if d == Word::ZERO => (add(machine, a, c)?, b),
        Operator::Add => (add(machine, a, c)?, add(machine, b, d)?),
        Operator::Subtract if b == Word::ZERO => {
            (subtract(machine, a, c)?, super::negate(machine, d)?)
        }
        Operator::Subtract => (subtract(machine, a, c)?, subtract(machine, b, d)?),
        Operator::Multiply if b == Word::ZERO => (times(a, c)?, times(a, d)?),
        Operator::Multiply if d == Word::ZERO => (times(a, c)?, times(b, c)?),
        Operator::Divide if d == Word::ZERO => (divide(machine, a, c)?, divide(machine, b, c)?),
        _ if is_inexact(left) || is_inexact(right) => {
            return inexactly(machine, operator, left, right);
        }
        Operator::Multiply => (
            subtract(machine, times(a, c)?, times(b, d)?)?,
            add(machine, times(a, d)?, times(b, c)?)?,
        ),
        Operator::Divide => {
            let conjugate = rectangular(machine, c, super::negate(machine, d)?)?;
            return divide(machine, times(left, conjugate)?, norm(machine, right)?);
        }
    };
    rectangular(machine, real, imaginary)
}

/// Multiplies or divides. An exact operand beyond the range of floats must not count as an
/// infinity or a zero.
fn inexactly(machine: &Machine, operator: Operator, left: Word, right: Word) -> Outcome {
    let points = [to_point(machine, left)?, to_point(machine, right)?];
    let (exact, inexact) = if is_inexact(left) { (right, points[0]) } else { (left, points[1]) };
    let is_ordinary =
        inexact.x.is_finite() && inexact.y.is_finite() && inexact != Point::new(0.0, 0.0);
    if fits_floats(machine, exact) || !is_ordinary {
        return Ok(store(machine, operator.on(points[0], points[1])));
    }
    let operation = if operator == Operator::Divide { divide } else { multiply };
    let result = operation(machine, to_exact(machine, left)?, to_exact(machine, right)?)?;
    Ok(store(machine, to_point(machine, result)?))
}
