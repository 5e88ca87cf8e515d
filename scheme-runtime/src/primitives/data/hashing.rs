//! Hashes that agree with the equivalence predicates, and stay the same across collections.

use super::equivalence::{has_equals, has_twins};
use crate::primitives::text::folded;
use crate::{Machine, Outcome, Text, Word, numbers};
use std::cell::Cell;
use std::cmp::Ordering;

/// Only so many parts, so deep, count towards a hash. That bounds the work on cyclic data.
const MOST_PARTS: usize = 1024;
const MOST_DEPTH: usize = 24;
/// So many characters or bytes count as a part, since every part may be the same huge string.
const PART_LENGTH: usize = 1024;
/// Of a longer string or bytevector only so many items count, half of them at each end.
const MOST_ITEMS: usize = 1 << 18;

#[derive(Clone, Copy)]
struct Digest(u64);

impl Digest {
    const START: Self = Self(0x243f_6a88_85a3_08d3);

    #[inline(always)]
    fn with(self, bits: impl Into<u64>) -> Self {
        Self((self.0.rotate_left(23) ^ bits.into()).wrapping_mul(0x9e37_79b9_7f4a_7c15))
    }

    #[inline]
    fn with_text(self, machine: &Machine, text: Text) -> Self {
        let (front, back) = ends(machine, text.cells());
        let digest = self.with(text.length() as u64).with_characters(front);
        if back.is_empty() { digest } else { digest.with_characters(back) }
    }

    #[inline]
    fn with_characters(self, cells: &[Cell<char>]) -> Self {
        let (twos, odd) = cells.as_chunks::<2>();
        let twos = twos.iter().map(|[a, b]| u64::from(a.get()) << 32 | u64::from(b.get()));
        let digest = twos.fold(self, Self::with);
        odd.iter().fold(digest, |digest, last| digest.with(last.get()))
    }

    /// Follows the data as if it were a tree, so that sharing makes no difference.
    fn with_data(
        mut self,
        machine: &Machine,
        mut value: Word,
        parts: &mut usize,
        depth: usize,
    ) -> Self {
        if depth > MOST_DEPTH {
            return self;
        }
        while let Some(pair) = value.as_pair() {
            if *parts == 0 {
                return self;
            }
            *parts -= 1;
            self = self.with(1u8).with_data(machine, pair.car(), parts, depth + 1);
            value = pair.cdr();
        }
        if !has_equals(value) {
            self.with(value.bits())
        } else if let Some(vector) = value.as_vector() {
            let count = vector.length().min(*parts);
            *parts -= count;
            vector.items().take(count).fold(self.with(vector.length() as u64), |digest, item| {
                digest.with_data(machine, item, parts, depth + 1)
            })
        } else if let Some(text) = value.as_text() {
            if affords(parts, text.length()) { self.with_text(machine, text) } else { self }
        } else if let Some(bytes) = value.as_bytes() {
            let cells = if affords(parts, bytes.length()) { bytes.cells() } else { &[] };
            let (front, back) = ends(machine, cells);
            front.iter().chain(back).fold(self, |digest, byte| digest.with(byte.get()))
        } else if affords(parts, numbers::digit_bytes(machine, value)) {
            self.with(eqv_hash(machine, value).bits())
        } else {
            self
        }
    }

    /// A non-negative fixnum whose low bits depend on all the input.
    #[inline]
    fn finish(self) -> Word {
        let Self(mixed) = self.with(self.0 >> 32);
        Word::fixnum(((mixed ^ mixed >> 32) >> 4) as i64)
    }
}

/// The items that count towards a hash.
#[inline]
fn ends<'a, T>(machine: &Machine, items: &'a [T]) -> (&'a [T], &'a [T]) {
    machine.note_work(items.len().min(MOST_ITEMS));
    if items.len() <= MOST_ITEMS {
        return (items, &[]);
    }
    (&items[..MOST_ITEMS / 2], &items[items.len() - MOST_ITEMS / 2..])
}

/// Takes the cost of so many characters or bytes out of `parts`. Short ones are free.
#[inline]
fn affords(parts: &mut usize, length: usize) -> bool {
    length < PART_LENGTH || std::mem::replace(parts, parts.saturating_sub(length / PART_LENGTH)) > 0
}

#[inline]
pub fn eqv_hash(machine: &Machine, value: Word) -> Word {
    if has_twins(value) {
        Digest::START.with(crate::numbers::hash(machine, value)).finish()
    } else {
        Word::fixnum(machine.identity_hash(value))
    }
}

#[inline]
pub fn equal_hash(machine: &Machine, value: Word) -> Word {
    if !value.is_pointer() {
        return eqv_hash(machine, value);
    }
    let mut parts = MOST_PARTS;
    let digest = Digest::START.with_data(machine, value, &mut parts, 0);
    machine.note_work(MOST_PARTS - parts);
    digest.finish()
}

pub fn text_hash(machine: &Machine, text: Text) -> Word {
    Digest::START.with_text(machine, text).finish()
}

pub fn folded_text_hash(machine: &Machine, text: Text) -> Word {
    machine.note_work(text.length().min(MOST_ITEMS));
    folded(text.cells()).take(MOST_ITEMS).fold(Digest::START, Digest::with).finish()
}

fn below(machine: &Machine, hash: Word, bound: Option<Word>) -> Outcome {
    let Some(bound) = bound else { return Ok(hash) };
    match hash.as_fixnum().zip(bound.as_fixnum()) {
        Some((hash, bound)) if bound > 0 => Ok(Word::fixnum(hash % bound)),
        // Every hash is below a positive bignum.
        None if numbers::is_exact_integer(bound)
            && numbers::sign(machine, bound)? == Some(Ordering::Greater) =>
        {
            Ok(hash)
        }
        _ => Err(machine.wrong_type("a bound (a positive exact integer)", bound)),
    }
}

pub fn hash(machine: &Machine, value: Word, bound: Option<Word>) -> Outcome {
    below(machine, equal_hash(machine, value), bound)
}

pub fn string_hash(machine: &Machine, text: Text, bound: Option<Word>) -> Outcome {
    below(machine, text_hash(machine, text), bound)
}

pub fn string_ci_hash(machine: &Machine, text: Text, bound: Option<Word>) -> Outcome {
    below(machine, folded_text_hash(machine, text), bound)
}

/// Agrees with `eqv?` too, as programs pass it along with either predicate.
pub fn hash_by_identity(machine: &Machine, value: Word, bound: Option<Word>) -> Outcome {
    below(machine, eqv_hash(machine, value), bound)
}
