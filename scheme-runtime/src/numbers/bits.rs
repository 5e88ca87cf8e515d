//! Exact integers as endless strings of bits, in two's complement.

use super::{big, integer};
use crate::objects::Long;
use crate::primitives::limited::make_room;
use crate::{Machine, Outcome, Word};
use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};
use std::ops::{BitAnd, BitOr, BitXor};

#[derive(Clone, Copy)]
pub(crate) enum Logic {
    And,
    Or,
    Xor,
}

impl Logic {
    #[inline(always)]
    pub(super) fn on<T>(self, left: T, right: T) -> T
    where
        T: BitAnd<Output = T> + BitOr<Output = T> + BitXor<Output = T>,
    {
        match self {
            Self::And => left & right,
            Self::Or => left | right,
            Self::Xor => left ^ right,
        }
    }

    #[inline(always)]
    pub(crate) fn apply(self, machine: &Machine, left: Word, right: Word) -> Outcome {
        match (left.as_fixnum(), right.as_fixnum()) {
            (Some(left), Some(right)) => Ok(Word::fixnum(self.on(left, right))),
            _ => self.long(machine, left, right),
        }
    }

    #[inline(never)]
    fn long(self, machine: &Machine, left: Word, right: Word) -> Outcome {
        match Long::both(left, right).and_then(|(left, right)| left.combine(self, right)) {
            Some(long) => Ok(long.store(machine)),
            None => self.large(machine, left, right),
        }
    }

    #[inline(never)]
    fn large(self, machine: &Machine, left: Word, right: Word) -> Outcome {
        let (left, right) = (integer::expect(machine, left)?, integer::expect(machine, right)?);
        big::reserve_copies(machine, big::bits(&left).max(big::bits(&right)), 1)?;
        let result = match self {
            Self::And => &*left & &*right,
            Self::Or => &*left | &*right,
            Self::Xor => &*left ^ &*right,
        };
        Ok(integer::store(machine, result))
    }
}

#[inline]
pub(crate) fn not(machine: &Machine, word: Word) -> Outcome {
    Logic::Xor.apply(machine, word, Word::fixnum(-1))
}

/// To the left, or to the right for a negative count.
#[inline(never)]
pub(crate) fn shift(machine: &Machine, word: Word, count: i64) -> Outcome {
    match Long::of(word).and_then(|long| long.shift(count)) {
        Some(long) => Ok(long.store(machine)),
        None => shift_large(machine, word, count),
    }
}

#[inline(never)]
fn shift_large(machine: &Machine, word: Word, count: i64) -> Outcome {
    let value = integer::expect(machine, word)?;
    let places = usize::try_from(count.unsigned_abs()).unwrap_or(usize::MAX);
    let shifted = if count < 0 {
        big::reserve_copies(machine, big::bits(&value).saturating_sub(places), 1)?;
        &*value >> places.min(big::bits(&value))
    } else {
        big::shift_left(machine, &value, places)?
    };
    Ok(integer::store(machine, shifted))
}

/// The bits that differ from the sign.
fn significant(machine: &Machine, word: Word) -> Outcome<UBig> {
    let value = integer::expect(machine, word)?;
    big::reserve_copies(machine, big::bits(&value), 1)?;
    Ok(if big::is_negative(&value) { !&*value } else { value.into_owned() }.into_parts().1)
}

/// The number of bits below the endless run of the sign.
pub(crate) fn length(machine: &Machine, word: Word) -> Outcome<usize> {
    let value = integer::expect(machine, word)?;
    let bits = big::bits(&value);
    Ok(bits - usize::from(big::is_negative(&value) && value.trailing_zeros() == Some(bits - 1)))
}

/// The number of bits that differ from the sign.
pub(crate) fn count(machine: &Machine, word: Word) -> Outcome<usize> {
    Ok(significant(machine, word)?.count_ones())
}

pub(crate) fn is_set(machine: &Machine, word: Word, index: u64) -> Outcome<bool> {
    let value = integer::expect(machine, word)?;
    Ok(usize::try_from(index).map_or(big::is_negative(&value), |index| value.bit(index)))
}

/// The `width` bits from `start` on, shifted down.
pub(crate) fn field(machine: &Machine, word: Word, start: u64, width: u64) -> Outcome {
    let shifted = shift(machine, word, -(start as i64))?;
    let is_negative = big::is_negative(&*integer::expect(machine, shifted)?);
    if !is_negative && length(machine, shifted)? as u64 <= width {
        return Ok(shifted);
    }
    let mask = not(machine, shift(machine, Word::fixnum(-1), width as i64)?)?;
    Logic::And.apply(machine, shifted, mask)
}

/// The lowest `count` bits, from the lowest up.
pub(crate) fn unpack(
    machine: &Machine,
    word: Word,
    count: usize,
) -> Outcome<impl DoubleEndedIterator<Item = bool> + ExactSizeIterator> {
    let is_negative = big::is_negative(&*integer::expect(machine, word)?);
    let differing = significant(machine, word)?;
    Ok((0..count).map(move |index| differing.bit(index) != is_negative))
}

/// The integer with these bits, from the lowest up.
pub(crate) fn pack(machine: &Machine, bits: &mut dyn Iterator<Item = Outcome<bool>>) -> Outcome {
    let mut bytes: Vec<u8> = Vec::new();
    for (index, bit) in bits.enumerate() {
        if index % 8 == 0 {
            machine.check_limits()?;
            make_room(machine, &mut bytes, 1)?;
            bytes.push(0);
        }
        bytes[index / 8] |= u8::from(bit?) << (index % 8);
    }
    big::reserve_copies(machine, bytes.len().saturating_mul(8), 1)?;
    Ok(integer::store(machine, IBig::from(UBig::from_le_bytes(&bytes))))
}
