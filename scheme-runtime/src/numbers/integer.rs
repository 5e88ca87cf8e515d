//! Exact integers: between words, big integers and Rust's integer types.

use crate::{Foreign, Machine, ObjectKind, Outcome, Word};
use dashu_int::IBig;
use std::borrow::Cow;

/// A bignum's own digits, or a fixnum's, which need no allocation.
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

#[inline]
pub(crate) fn view(machine: &Machine, word: Word) -> Option<Integer<'_>> {
    match word.as_fixnum() {
        Some(small) => Some(Cow::Owned(small.into())),
        None if word.is(ObjectKind::Bignum) => {
            Some(Cow::Borrowed(&word.as_foreign::<Bignum>(machine)?.0))
        }
        None => None,
    }
}

/// As [`view`], with a fault for what is no exact integer.
pub(crate) fn expect(machine: &Machine, word: Word) -> Outcome<Integer<'_>> {
    view(machine, word).ok_or_else(|| machine.wrong_type("an exact integer", word))
}

#[inline(never)]
pub(crate) fn store(machine: &Machine, integer: IBig) -> Word {
    let fixnum = i64::try_from(&integer).ok().and_then(Word::try_fixnum);
    fixnum.unwrap_or_else(|| machine.foreign_bignum(Bignum(integer)))
}

macro_rules! conversions {
    ($($type:ty, $from:ident, $to:ident;)*) => {$(
        #[inline]
        pub fn $from(machine: &Machine, integer: $type) -> Word {
            #[cold]
            fn large(machine: &Machine, integer: $type) -> Word {
                store(machine, integer.into())
            }
            let fixnum = i64::try_from(integer).ok().and_then(Word::try_fixnum);
            fixnum.unwrap_or_else(|| large(machine, integer))
        }

        /// The value of an exact integer that fits.
        #[inline]
        pub fn $to(machine: &Machine, word: Word) -> Option<$type> {
            match word.as_fixnum() {
                Some(small) => small.try_into().ok(),
                None => <$type>::try_from(&*view(machine, word)?).ok(),
            }
        }
    )*};
}

conversions! {
    i64, from_i64, to_i64;
    u64, from_u64, to_u64;
    i128, from_i128, to_i128;
    u128, from_u128, to_u128;
}
