//! Exact integers: between words, big integers and Rust's integer types.

use crate::objects::Long;
use crate::{Foreign, Machine, Outcome, Word};
use dashu_int::IBig;
use std::borrow::Cow;

/// A bignum's own digits, or a copy of a smaller integer's.
pub(crate) type Integer<'m> = Cow<'m, IBig>;

struct Bignum(IBig);

impl Foreign for Bignum {
    fn describe(&self) -> Cow<'_, str> {
        "integer".into()
    }

    fn bytes(&self) -> usize {
        size_of_val(self.0.as_sign_words().1)
    }
}

/// Whoever looks at a bignum is taken to go through it, which counts as work.
#[inline]
pub(crate) fn view(machine: &Machine, word: Word) -> Option<Integer<'_>> {
    match Long::of(word) {
        Some(long) => Some(Cow::Owned(long.to_big())),
        None => {
            let Bignum(integer) = word.as_foreign(machine)?;
            machine.note_work(size_of_val(integer.as_sign_words().1) / 8);
            Some(Cow::Borrowed(integer))
        }
    }
}

/// As [`view`], with a fault for what is no exact integer.
pub(crate) fn expect(machine: &Machine, word: Word) -> Outcome<Integer<'_>> {
    view(machine, word).ok_or_else(|| machine.wrong_type("an exact integer", word))
}

#[inline(never)]
pub(crate) fn store(machine: &Machine, integer: IBig) -> Word {
    match Long::from_big(&integer) {
        Some(long) => long.store(machine),
        None => machine.foreign_bignum(Bignum(integer)),
    }
}

macro_rules! conversions {
    ($($type:ty, $from:ident, $to:ident, $wide:ty, $widened:ident;)*) => {$(
        #[inline]
        pub fn $from(machine: &Machine, integer: $type) -> Word {
            #[cold]
            fn large(machine: &Machine, integer: $type) -> Word {
                Long::from(<$wide>::from(integer)).store(machine)
            }
            let fixnum = i64::try_from(integer).ok().and_then(Word::try_fixnum);
            fixnum.unwrap_or_else(|| large(machine, integer))
        }

        /// The value of an exact integer that fits.
        #[inline]
        pub fn $to(word: Word) -> Option<$type> {
            match word.as_fixnum() {
                Some(small) => small.try_into().ok(),
                None => word.as_boxed_long()?.$widened()?.try_into().ok(),
            }
        }
    )*};
}

conversions! {
    i64, from_i64, to_i64, i128, to_i128;
    u64, from_u64, to_u64, u128, to_u128;
    i128, from_i128, to_i128, i128, to_i128;
    u128, from_u128, to_u128, u128, to_u128;
}
