//! SRFI 151's operations on runs of bits, and its conversions to and from booleans.

use crate::numbers::bits::{self, Logic, not, shift};
use crate::numbers::division::Division;
use crate::numbers::integer;
use crate::primitives::FromWord;
use crate::primitives::limited::sized_list;
use crate::{Machine, Outcome, Vector, Word};

pub fn bit_field(machine: &Machine, integer: Word, start: u64, end: u64) -> Outcome {
    let Some(width) = end.checked_sub(start) else {
        let bounds = [start, end].map(|bound| Word::fixnum(bound as i64));
        return Err(machine.fail("the field's start is past its end:", &bounds));
    };
    bits::field(machine, integer, start, width)
}

pub fn is_bit_field_any(machine: &Machine, integer: Word, start: u64, end: u64) -> Outcome<bool> {
    Ok(bit_field(machine, integer, start, end)? != Word::ZERO)
}

pub fn is_bit_field_every(machine: &Machine, integer: Word, start: u64, end: u64) -> Outcome<bool> {
    Ok(bit_field(machine, not(machine, integer)?, start, end)? == Word::ZERO)
}

pub fn bit_field_clear(machine: &Machine, integer: Word, start: u64, end: u64) -> Outcome {
    bit_field_replace_same(machine, integer, Word::ZERO, start, end)
}

pub fn bit_field_set(machine: &Machine, integer: Word, start: u64, end: u64) -> Outcome {
    bit_field_replace_same(machine, integer, Word::fixnum(-1), start, end)
}

pub fn bit_field_replace(
    machine: &Machine,
    target: Word,
    source: Word,
    start: u64,
    end: u64,
) -> Outcome {
    bit_field_replace_same(machine, target, shift(machine, source, start as i64)?, start, end)
}

pub fn bit_field_replace_same(
    machine: &Machine,
    target: Word,
    source: Word,
    start: u64,
    end: u64,
) -> Outcome {
    let changes = bit_field(machine, Logic::Xor.apply(machine, target, source)?, start, end)?;
    Logic::Xor.apply(machine, target, shift(machine, changes, start as i64)?)
}

pub fn bit_field_rotate(
    machine: &Machine,
    integer: Word,
    count: Word,
    start: u64,
    end: u64,
) -> Outcome {
    let field = bit_field(machine, integer, start, end)?;
    integer::expect(machine, count)?;
    let width = end - start;
    let count = Division::Floor.remainder(machine, count, Word::fixnum(width.max(1) as i64))?;
    let count = u64::from_word(machine, count)?;
    let raised = shift(machine, bits::field(machine, field, 0, width - count)?, count as i64)?;
    let wrapped = bits::field(machine, field, width - count, count)?;
    bit_field_replace(machine, integer, Logic::Or.apply(machine, raised, wrapped)?, start, end)
}

pub fn bit_field_reverse(machine: &Machine, integer: Word, start: u64, end: u64) -> Outcome {
    let field = bit_field(machine, integer, start, end)?;
    let length = bits::length(machine, field)?;
    let reversed = bits::pack(machine, &mut bits::unpack(machine, field, length)?.rev().map(Ok))?;
    let reversed = shift(machine, reversed, (end - start - length as u64) as i64)?;
    bit_field_replace(machine, integer, reversed, start, end)
}

fn booleans(
    machine: &Machine,
    integer: Word,
    count: Option<usize>,
) -> Outcome<impl ExactSizeIterator<Item = Word>> {
    let count = count.map_or_else(|| bits::length(machine, integer), Ok)?;
    Ok(bits::unpack(machine, integer, count)?.map(Word::boolean))
}

pub fn bits_to_list(machine: &Machine, integer: Word, count: Option<usize>) -> Outcome {
    sized_list(machine, booleans(machine, integer, count)?)
}

pub fn bits_to_vector(machine: &Machine, integer: Word, count: Option<usize>) -> Outcome<Vector> {
    let items = booleans(machine, integer, count)?;
    machine.vector_from(items.len(), items)
}

fn from_booleans(machine: &Machine, items: impl Iterator<Item = Word>) -> Outcome {
    bits::pack(machine, &mut items.map(|item| bool::from_word(machine, item)))
}

pub fn list_to_bits(machine: &Machine, list: Word) -> Outcome {
    machine.list_length(list)?;
    from_booleans(machine, list.items())
}

pub fn vector_to_bits(machine: &Machine, vector: Vector) -> Outcome {
    from_booleans(machine, vector.items())
}

pub fn bits(machine: &Machine, items: &[Word]) -> Outcome {
    from_booleans(machine, items.iter().copied())
}
