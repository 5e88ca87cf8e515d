//! The values of written numbers.

use super::big::{self, STEP_BITS};
use super::fraction::Fraction;
use super::{complex, from_i64, to_exact};
use crate::primitives::limited::ensure_available;
use crate::{Machine, Outcome, Word};
use dashu_int::IBig;
use scheme_syntax::number_syntax::{self, Magnitude, Numeral, Real};

/// The number that `text` spells, if any.
pub fn parse(machine: &Machine, text: &str, radix: u32) -> Outcome<Option<Word>> {
    // A decimal is copied once on its way to a value.
    ensure_available(machine, text.len())?;
    number_syntax::parse(text, radix).map(|numeral| from_numeral(machine, numeral)).transpose()
}

/// The value of a number in a program's source.
pub fn read_literal(machine: &Machine, text: &str) -> Outcome {
    parse(machine, text, 10)?.ok_or_else(|| malformed(machine, text))
}

pub fn from_numeral(machine: &Machine, numeral: Numeral<'_>) -> Outcome {
    match numeral {
        Numeral::Real(only) => real(machine, only),
        Numeral::Rectangular(x, y) => {
            complex::rectangular(machine, real(machine, x)?, real(machine, y)?)
        }
        Numeral::Polar(magnitude, angle) => {
            let number = complex::polar(machine, real(machine, magnitude)?, real(machine, angle)?)?;
            // A decimal is exact only under `#e`, which holds for the whole number.
            let is_forced =
                |part: Real<'_>| part.exact && matches!(part.magnitude, Magnitude::Decimal { .. });
            if is_forced(magnitude) || is_forced(angle) {
                to_exact(machine, number)
            } else {
                Ok(number)
            }
        }
    }
}

fn real(machine: &Machine, written: Real<'_>) -> Outcome {
    if let Some(small) = written.to_i64() {
        return Ok(from_i64(machine, small));
    } else if let Some(float) = written.to_f64() {
        return Ok(machine.float(float));
    }
    let natural = |digits| natural(machine, digits, written.radix);
    let (numerator, denominator) = match written.magnitude {
        Magnitude::Integer(digits) => (natural(digits)?, IBig::ONE),
        Magnitude::Ratio(above, below) => (natural(above)?, natural(below)?),
        Magnitude::Decimal { whole, fraction, exponent } => {
            let digits = self::natural(machine, &[whole, fraction].concat(), 10)?;
            let exponent = exponent.saturating_sub(fraction.len() as i64);
            let places = usize::try_from(exponent.unsigned_abs()).unwrap_or(usize::MAX);
            let scale = big::power(machine, &10.into(), places)?;
            if exponent < 0 {
                (digits, scale)
            } else {
                (big::multiply(machine, &digits, &scale)?, IBig::ONE)
            }
        }
        Magnitude::Infinity | Magnitude::NotANumber => {
            return Err(machine.fail("an infinity or a NaN can't be exact", &[]));
        }
    };
    if written.exact {
        let numerator = if written.negative { -numerator } else { numerator };
        return Ok(Fraction::reduced(machine, &numerator, &denominator)?.store(machine));
    }
    let size = Fraction::reduced(machine, &numerator, &denominator)?.to_float();
    Ok(machine.float(if written.negative { -size } else { size }))
}

fn natural(machine: &Machine, digits: &str, radix: u32) -> Outcome<IBig> {
    machine.reserve(digits.len())?;
    if digits.len() <= STEP_BITS / 16 {
        return IBig::from_str_radix(digits, radix).map_err(|_| malformed(machine, digits));
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    let scale = big::power(machine, &radix.into(), low.len())?;
    let high = big::multiply(machine, &natural(machine, high, radix)?, &scale)?;
    Ok(big::sum(&high, &natural(machine, low, radix)?))
}

#[cold]
fn malformed(machine: &Machine, text: &str) -> crate::Fault {
    machine.fail(&format!("`{text}` is not a number"), &[])
}
