//! Numbers as text that reads back as the same number.

use super::big;
use super::fraction::Fraction;
use super::{complex, is_inexact, not_a_number};
use crate::primitives::limited::make_text_room;
use crate::{Machine, Outcome, Word};
use dashu_int::IBig;
use dashu_int::ops::Abs;
use std::fmt::Write;
use std::iter::repeat_n;

/// The powers of ten at which a float is written without an exponent.
const PLAIN_EXPONENTS: std::ops::Range<i32> = -7..21;

/// Appends a number, in a radix from 2 to 36. Only radix ten has a decimal point, so in the others
/// an inexact number is `#i` and its exact value.
pub fn write(machine: &Machine, number: Word, radix: u32, text: &mut String) -> Outcome<()> {
    let (real, imaginary) = complex::parts(number);
    let is_finite = |part: Word| part.as_float().is_some_and(f64::is_finite);
    if radix != 10 && is_inexact(number) && (is_finite(real) || is_finite(imaginary)) {
        text.push_str("#i");
    }
    if real != Word::ZERO || imaginary == Word::ZERO {
        write_real(machine, real, radix, text)?;
    }
    if imaginary != Word::ZERO {
        let start = text.len();
        write_real(machine, imaginary, radix, text)?;
        if matches!(imaginary.as_fixnum(), Some(1 | -1)) {
            text.pop();
        }
        if !text[start..].starts_with(['+', '-']) {
            text.insert(start, '+');
        }
        text.push('i');
    }
    Ok(())
}

fn write_real(machine: &Machine, real: Word, radix: u32, text: &mut String) -> Outcome<()> {
    if let (Some(small), 10) = (real.as_fixnum(), radix) {
        let _ = write!(text, "{small}");
        return Ok(());
    }
    let exact = match real.as_float() {
        None => Fraction::view(machine, real),
        Some(float) if radix == 10 || !float.is_finite() => {
            write_float(float, text);
            return Ok(());
        }
        Some(float) => {
            text.extend((float == 0.0 && float.is_sign_negative()).then_some('-'));
            Fraction::from_float(float)
        }
    };
    let Fraction { numerator, denominator } = exact.ok_or_else(|| not_a_number(machine, real))?;
    text.extend(big::is_negative(&numerator).then_some('-'));
    big::reserve_copies(machine, big::bits(&numerator), 1)?;
    write_natural(machine, &(&*numerator).abs(), radix, text)?;
    if !denominator.is_one() {
        text.push('/');
        write_natural(machine, &denominator, radix, text)?;
    }
    Ok(())
}

/// The library's own formatting would add some 30 KB to every program that displays a value.
fn write_natural(machine: &Machine, natural: &IBig, radix: u32, text: &mut String) -> Outcome<()> {
    // With a little more, for the signs that may follow.
    make_text_room(machine, text, big::bits(natural) / radix.ilog2() as usize + 8)?;
    let width = u64::MAX.ilog(radix.into()) as usize;
    let mut scales = vec![(IBig::from(u64::from(radix).pow(width as u32)), width)];
    while let Some((scale, width)) = scales.last()
        && 2 * big::bits(scale) - 1 <= big::bits(natural)
    {
        scales.push((big::multiply(machine, scale, scale)?, 2 * width));
    }
    write_digits(machine, natural, radix, &scales, 1, text)
}

/// Pads with zeros to `width`. Each scale is a power of the radix, with its exponent, and the
/// square of the one before. The number must be less than the square of the last.
fn write_digits(
    machine: &Machine,
    natural: &IBig,
    radix: u32,
    scales: &[(IBig, usize)],
    width: usize,
    text: &mut String,
) -> Outcome<()> {
    let Some(((scale, low_width), smaller)) = scales.split_last() else {
        write_small(natural.try_into().unwrap_or(0), radix, width, text);
        return Ok(());
    };
    if natural < scale {
        return write_digits(machine, natural, radix, smaller, width, text);
    }
    let (high, low) = big::divide(machine, natural, scale)?;
    write_digits(machine, &high, radix, smaller, width.saturating_sub(*low_width), text)?;
    write_digits(machine, &low, radix, smaller, *low_width, text)
}

fn write_small(mut natural: u64, radix: u32, width: usize, text: &mut String) {
    let mut digits = ['0'; u64::BITS as usize];
    let mut start = digits.len();
    while natural != 0 {
        start -= 1;
        digits[start] = char::from_digit((natural % u64::from(radix)) as u32, radix).unwrap_or('0');
        natural /= u64::from(radix);
    }
    text.extend(repeat_n('0', width.saturating_sub(digits.len() - start)));
    digits[start..].iter().for_each(|&digit| text.push(digit));
}

/// With the fewest digits that read back: `0.1`, `100.0`, `1e21`, `1.5e+21`, `1.0e-8`.
fn write_float(float: f64, text: &mut String) {
    if float.is_nan() {
        return text.push_str("+nan.0");
    } else if float.is_infinite() {
        return text.push_str(if float < 0.0 { "-inf.0" } else { "+inf.0" });
    }
    text.extend(float.is_sign_negative().then_some('-'));
    let scientific = format!("{:e}", float.abs());
    let (digits, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    let (first, rest) = digits.split_once('.').unwrap_or((digits, ""));
    let exponent: i32 = exponent.parse().unwrap_or(0);
    let places = exponent.unsigned_abs() as usize;
    if !PLAIN_EXPONENTS.contains(&exponent) {
        if rest.is_empty() && exponent > 0 {
            text.push_str(&scientific);
        } else {
            let _ = write!(text, "{first}.{}e{exponent:+}", or_zero(rest));
        }
    } else if exponent < 0 {
        text.push_str("0.");
        text.extend(repeat_n("0", places - 1).chain([first, rest]));
    } else {
        let (whole, fraction) = rest.split_at(places.min(rest.len()));
        text.extend([first, whole]);
        text.extend(repeat_n("0", places - whole.len()).chain([".", or_zero(fraction)]));
    }
}

fn or_zero(digits: &str) -> &str {
    if digits.is_empty() { "0" } else { digits }
}
