//! SRFI 151's operations on whole integers and on single bits.

use crate::numbers::bits::{self, Logic, not};
use crate::numbers::{self, integer};
use crate::{Machine, Outcome, Word};

const ONES: Word = Word::fixnum(-1);

pub fn bitwise_not(machine: &Machine, integer: Word) -> Outcome {
    not(machine, integer)
}

#[inline(always)]
fn fold(machine: &Machine, logic: Logic, identity: Word, integers: &[Word]) -> Outcome {
    match *integers {
        [left, right] => logic.apply(machine, left, right),
        _ => integers.iter().try_fold(identity, |result, &next| logic.apply(machine, result, next)),
    }
}

pub fn bitwise_and(machine: &Machine, integers: &[Word]) -> Outcome {
    fold(machine, Logic::And, ONES, integers)
}

pub fn bitwise_ior(machine: &Machine, integers: &[Word]) -> Outcome {
    fold(machine, Logic::Or, Word::ZERO, integers)
}

pub fn bitwise_xor(machine: &Machine, integers: &[Word]) -> Outcome {
    fold(machine, Logic::Xor, Word::ZERO, integers)
}

pub fn bitwise_eqv(machine: &Machine, integers: &[Word]) -> Outcome {
    let differing = bitwise_xor(machine, integers)?;
    if integers.len().is_multiple_of(2) { not(machine, differing) } else { Ok(differing) }
}

/// Each is a conjunction or a disjunction, with the operands that are marked complemented.
macro_rules! complemented {
    ($($name:ident $logic:ident $left:literal $right:literal;)*) => {$(
        pub fn $name(machine: &Machine, left: Word, right: Word) -> Outcome {
            let operand = |word, flipped| if flipped { not(machine, word) } else { Ok(word) };
            Logic::$logic.apply(machine, operand(left, $left)?, operand(right, $right)?)
        }
    )*};
}

complemented! {
    bitwise_nand Or true true;
    bitwise_nor And true true;
    bitwise_andc1 And true false;
    bitwise_andc2 And false true;
    bitwise_orc1 Or true false;
    bitwise_orc2 Or false true;
}

pub fn bitwise_if(machine: &Machine, mask: Word, ones: Word, zeros: Word) -> Outcome {
    let changes = Logic::And.apply(machine, mask, Logic::Xor.apply(machine, ones, zeros)?)?;
    Logic::Xor.apply(machine, zeros, changes)
}

pub fn arithmetic_shift(machine: &Machine, integer: Word, count: Word) -> Outcome {
    let count = match count.as_fixnum() {
        Some(small) => small,
        // A count that is a bignum does what the largest one does.
        None => integer::expect(machine, count)?.sign() * i64::MAX,
    };
    bits::shift(machine, integer, count)
}

pub fn bit_count(machine: &Machine, integer: Word) -> Outcome<usize> {
    bits::count(machine, integer)
}

pub fn integer_length(machine: &Machine, integer: Word) -> Outcome<usize> {
    bits::length(machine, integer)
}

pub fn is_bit_set(machine: &Machine, index: u64, integer: Word) -> Outcome<bool> {
    bits::is_set(machine, integer, index)
}

pub fn copy_bit(machine: &Machine, index: u64, integer: Word, bit: bool) -> Outcome {
    if bits::is_set(machine, integer, index)? == bit {
        return Ok(integer);
    }
    Logic::Xor.apply(machine, integer, bits::shift(machine, Word::fixnum(1), index as i64)?)
}

pub fn bit_swap(machine: &Machine, first: u64, second: u64, integer: Word) -> Outcome {
    let half_done = copy_bit(machine, first, integer, bits::is_set(machine, integer, second)?)?;
    copy_bit(machine, second, half_done, bits::is_set(machine, integer, first)?)
}

pub fn is_any_bit_set(machine: &Machine, mask: Word, integer: Word) -> Outcome<bool> {
    Ok(Logic::And.apply(machine, mask, integer)? != Word::ZERO)
}

pub fn is_every_bit_set(machine: &Machine, mask: Word, integer: Word) -> Outcome<bool> {
    Ok(numbers::eqv(machine, Logic::And.apply(machine, mask, integer)?, mask))
}

pub fn first_set_bit(machine: &Machine, integer: Word) -> Outcome {
    let index = integer::expect(machine, integer)?.trailing_zeros();
    Ok(index.map_or(ONES, |index| Word::fixnum(index as i64)))
}
