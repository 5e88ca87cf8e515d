//! The procedures on numbers, and those of SRFI 151 on their bits.

mod arithmetic;
mod bit_fields;
mod bitwise;
mod conversions;
mod elementary;
mod integers;
mod predicates;
mod random;

pub use arithmetic::*;
pub use bit_fields::*;
pub use bitwise::*;
pub use conversions::*;
pub use elementary::*;
pub use integers::*;
pub use predicates::*;
pub use random::*;

use super::FromWord;
use crate::{Machine, Outcome, Word, numbers};

/// An argument that is a number.
#[derive(Clone, Copy)]
pub struct Number(Word);

impl FromWord<'_> for Number {
    #[inline(always)]
    fn from_word(machine: &Machine, word: Word) -> Outcome<Self> {
        if numbers::is_number(word) {
            Ok(Self(word))
        } else {
            Err(numbers::not_a_number(machine, word))
        }
    }
}
