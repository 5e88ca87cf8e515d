//! The types that a primitive may return.

use crate::{Bytes, Machine, Object, Outcome, Pair, Symbol, Text, Vector, Word};

/// What a primitive can return, alone or in an [`Outcome`].
pub trait Returned {
    fn into_outcome(self, machine: &Machine) -> Outcome;
}

macro_rules! returned {
    ($($type:ty, $convert:expr;)*) => {$(
        impl Returned for $type {
            #[inline]
            fn into_outcome(self, _: &Machine) -> Outcome {
                Ok($convert(self))
            }
        }
    )*};
}

returned! {
    Word, std::convert::identity;
    (), |()| Word::UNSPECIFIED;
    bool, Word::boolean;
    char, Word::character;
    usize, |count| Word::fixnum(count as i64);
    u8, |byte| Word::fixnum(i64::from(byte));
    Pair, Pair::word;
    Vector, Vector::word;
    Text, Text::word;
    Bytes, Bytes::word;
    Symbol, Symbol::word;
    Object, Object::word;
}

impl Returned for f64 {
    #[inline]
    fn into_outcome(self, machine: &Machine) -> Outcome {
        Ok(machine.float(self))
    }
}

impl Returned for crate::Fault {
    #[inline]
    fn into_outcome(self, _: &Machine) -> Outcome {
        Err(self)
    }
}

impl<T: Returned> Returned for Outcome<T> {
    #[inline]
    fn into_outcome(self, machine: &Machine) -> Outcome {
        self?.into_outcome(machine)
    }
}
