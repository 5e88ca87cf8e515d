//! Powers, logarithms and trigonometry. All but powers and roots give inexact results.

use super::Number;
use crate::numbers::angles::as_angle;
use crate::numbers::inverses::{self, Arc};
use crate::numbers::plane::Point;
use crate::numbers::{self, complex, logarithms, powers};
use crate::{Machine, Outcome, Word};

pub fn sqrt(machine: &Machine, number: Word) -> Outcome {
    match number.as_float() {
        Some(float) if float >= 0.0 => Ok(machine.float(float.sqrt())),
        _ => powers::sqrt(machine, number),
    }
}

pub fn exact_integer_sqrt(machine: &Machine, natural: Word) -> Outcome {
    Ok(machine.values(&powers::integer_sqrt(machine, natural)?))
}

pub fn expt(machine: &Machine, base: Word, exponent: Word) -> Outcome {
    powers::expt(machine, base, exponent)
}

pub fn exp(machine: &Machine, number: Word) -> Outcome {
    logarithms::exp(machine, number)
}

pub fn log(machine: &Machine, number: Word, base: Option<Word>) -> Outcome {
    let logarithm = match base {
        None => logarithms::ln(machine, number)?,
        Some(base) => logarithms::log(machine, number, base)?,
    };
    numbers::to_inexact(machine, logarithm)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn periodic(
    machine: &Machine,
    number: Word,
    on_real: fn(f64) -> f64,
    on_complex: fn(Point) -> Point,
) -> Outcome {
    if numbers::is_real(number) {
        return Ok(machine.float(on_real(as_angle(machine, number)?)));
    }
    let y = complex::to_point(machine, number)?.y;
    let x = as_angle(machine, complex::parts(number).0)?;
    Ok(complex::store(machine, on_complex(Point::new(x, y))))
}

pub fn sin(machine: &Machine, number: Word) -> Outcome {
    periodic(machine, number, f64::sin, Point::sin)
}

pub fn cos(machine: &Machine, number: Word) -> Outcome {
    periodic(machine, number, f64::cos, Point::cos)
}

pub fn tan(machine: &Machine, number: Word) -> Outcome {
    periodic(machine, number, f64::tan, Point::tan)
}

pub fn asin(machine: &Machine, number: Word) -> Outcome {
    Arc::Sine.of(machine, number)
}

pub fn acos(machine: &Machine, number: Word) -> Outcome {
    Arc::Cosine.of(machine, number)
}

pub fn atan(machine: &Machine, y: Word, x: Option<Word>) -> Outcome {
    match x {
        None => inverses::atan(machine, y),
        Some(Word::ZERO) if y == Word::ZERO => Err(machine.fail("there is no angle for", &[y, y])),
        Some(x) => Ok(machine.float(inverses::angle(machine, x, y)?)),
    }
}

pub fn angle(machine: &Machine, Number(number): Number) -> Outcome {
    if numbers::is_exact_rational(number) && !super::is_negative(machine, number)? {
        return Ok(Word::ZERO);
    }
    let (x, y) = complex::parts(number);
    Ok(machine.float(inverses::angle(machine, x, y)?))
}
