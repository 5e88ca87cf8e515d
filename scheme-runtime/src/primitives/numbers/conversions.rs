//! Numbers from and to other forms: exact and inexact, parts, and text.

use super::Number;
use crate::numbers::{self, complex};
use crate::primitives::FromWord;
use crate::primitives::limited::{to_rust, to_text};
use crate::{Machine, Outcome, Text, Word};

pub fn exact(machine: &Machine, number: Word) -> Outcome {
    numbers::to_exact(machine, number)
}

pub fn inexact(machine: &Machine, number: Word) -> Outcome {
    numbers::to_inexact(machine, number)
}

pub use {exact as inexact_to_exact, inexact as exact_to_inexact};

pub fn make_rectangular(machine: &Machine, real: Word, imaginary: Word) -> Outcome {
    complex::rectangular(machine, real, imaginary)
}

pub fn make_polar(machine: &Machine, magnitude: Word, angle: Word) -> Outcome {
    complex::polar(machine, magnitude, angle)
}

#[inline]
pub fn real_part(_: &Machine, Number(number): Number) -> Word {
    complex::parts(number).0
}

#[inline]
pub fn imag_part(_: &Machine, Number(number): Number) -> Word {
    complex::parts(number).1
}

/// An argument that is the base of a number's digits.
pub struct Radix(u32);

impl FromWord<'_> for Radix {
    fn from_word(machine: &Machine, word: Word) -> Outcome<Self> {
        match word.as_fixnum() {
            Some(radix @ 2..=36) => Ok(Self(radix as u32)),
            _ => Err(machine.wrong_type("a radix from 2 to 36", word)),
        }
    }
}

fn or_decimal(radix: Option<Radix>) -> u32 {
    radix.map_or(10, |Radix(radix)| radix)
}

pub fn number_to_string(machine: &Machine, number: Number, radix: Option<Radix>) -> Outcome<Text> {
    let mut text = String::with_capacity(24);
    numbers::write(machine, number.0, or_decimal(radix), &mut text)?;
    to_text(machine, &text)
}

pub fn string_to_number(machine: &Machine, text: Text, radix: Option<Radix>) -> Outcome {
    Ok(numbers::parse(machine, &to_rust(machine, text)?, or_decimal(radix))?.unwrap_or(Word::FALSE))
}
