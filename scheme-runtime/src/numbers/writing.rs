//! Numbers as text that reads back as the same number.

use super::big;
use super::fraction::Fraction;
use super::shortest::shortest;
use super::{complex, is_inexact, not_a_number};
use crate::primitives::limited::make_text_room;
use crate::{Machine, Outcome, Word};
use dashu_int::IBig;
use dashu_int::ops::Abs;
use std::fmt::Write;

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
            return write_float(machine, float, text);
        }
        Some(float) => {
            push_sign(text, float == 0.0 && float.is_sign_negative());
            Fraction::from_float(float)
        }
    };
    let Fraction { numerator, denominator } = exact.ok_or_else(|| not_a_number(machine, real))?;
    push_sign(text, big::is_negative(&numerator));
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

#[inline(never)]
fn write_small(mut natural: u64, radix: u32, width: usize, text: &mut String) {
    let mut digits = ['0'; u64::BITS as usize];
    let mut start = digits.len();
    while natural != 0 {
        start -= 1;
        digits[start] = char::from_digit((natural % u64::from(radix)) as u32, radix).unwrap_or('0');
        natural /= u64::from(radix);
    }
    push_zeros(text, width.saturating_sub(digits.len() - start));
    digits[start..].iter().for_each(|&digit| text.push(digit));
}

fn push_sign(text: &mut String, is_negative: bool) {
    if is_negative {
        push_all(text, &["-"]);
    }
}

// These two are out of line because every program that displays a value has their callers.
#[inline(never)]
fn push_zeros(text: &mut String, count: usize) {
    (0..count).for_each(|_| text.push('0'));
}

#[inline(never)]
fn push_all(text: &mut String, pieces: &[&str]) {
    pieces.iter().for_each(|piece| text.push_str(piece));
}

/// With the fewest digits that read back: `0.1`, `100.0`, `1e21`, `1.5e+21`, `1.0e-8`.
fn write_float(machine: &Machine, float: f64, text: &mut String) -> Outcome<()> {
    if !float.is_finite() {
        let sign = if float < 0.0 { "-" } else { "+" };
        push_all(text, &[sign, if float.is_nan() { "nan.0" } else { "inf.0" }]);
        return Ok(());
    }
    push_sign(text, float.is_sign_negative());
    let (digits, tens) = shortest(machine, float)?;
    let digits = digits.to_string();
    let (first, rest) = digits.split_at(1);
    let exponent = tens + rest.len() as i32;
    let places = exponent.unsigned_abs() as usize;
    if !PLAIN_EXPONENTS.contains(&exponent) {
        let _ = if rest.is_empty() && exponent > 0 {
            write!(text, "{first}e{exponent}")
        } else {
            write!(text, "{first}.{}e{exponent:+}", or_zero(rest))
        };
    } else if exponent < 0 {
        text.push_str("0.");
        push_zeros(text, places - 1);
        push_all(text, &[first, rest]);
    } else {
        let (whole, fraction) = rest.split_at(places.min(rest.len()));
        push_all(text, &[first, whole]);
        push_zeros(text, places - whole.len());
        push_all(text, &[".", or_zero(fraction)]);
    }
    Ok(())
}

fn or_zero(digits: &str) -> &str {
    if digits.is_empty() { "0" } else { digits }
}
