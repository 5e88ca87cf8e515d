//! The types that a primitive's parameters may have, each with its check.

use crate::environment::{Assumptions, Binding, Environment};
use crate::{Bytes, Machine, Outcome, Pair, Procedure, Site, Symbol, Text, Vector, Word};
use scheme_abi::builtins::Arity;

/// The arguments of the call under way.
#[derive(Clone, Copy)]
pub struct Arguments {
    pub(super) site: Site,
    pub(super) first: [Word; 3],
}

impl Arguments {
    /// # Safety
    /// The call must have more than `index` arguments.
    #[inline]
    pub(super) unsafe fn get(self, machine: &Machine, index: usize) -> Word {
        // SAFETY: the caller put those after the third into the buffer.
        if index < 3 { self.first[index] } else { unsafe { *machine.argument_slot(index) } }
    }
}

/// A type that one argument is converted to.
pub trait FromWord<'m>: Sized {
    fn from_word(machine: &'m Machine, word: Word) -> Outcome<Self>;
}

/// A primitive's parameter: a [`FromWord`], an `Option` of one, the remaining arguments as
/// `&[Word]`, or last of all the call's [`Site`].
pub trait Argument<'m>: Sized {
    const ARITY: Arity;

    /// # Safety
    /// The call's count must fit the parameters up to this one, which is number `index`.
    unsafe fn take(machine: &'m Machine, arguments: Arguments, index: usize) -> Outcome<Self>;
}

impl<'m, T: FromWord<'m>> Argument<'m> for T {
    const ARITY: Arity = Arity { least: 1, most: Some(1) };

    #[inline]
    unsafe fn take(machine: &'m Machine, arguments: Arguments, index: usize) -> Outcome<Self> {
        // SAFETY: this parameter is required, and the count fits, so the call has it.
        T::from_word(machine, unsafe { arguments.get(machine, index) })
    }
}

impl<'m, T: FromWord<'m>> Argument<'m> for Option<T> {
    const ARITY: Arity = Arity { least: 0, most: Some(1) };

    #[inline]
    unsafe fn take(machine: &'m Machine, arguments: Arguments, index: usize) -> Outcome<Self> {
        if index >= arguments.site.count() {
            return Ok(None);
        }
        // SAFETY: the count was just checked.
        T::from_word(machine, unsafe { arguments.get(machine, index) }).map(Some)
    }
}

impl<'m> Argument<'m> for &'m [Word] {
    const ARITY: Arity = Arity { least: 0, most: None };

    #[inline]
    unsafe fn take(machine: &'m Machine, arguments: Arguments, index: usize) -> Outcome<Self> {
        let [a, b, c] = arguments.first;
        // SAFETY: the slice lasts for the primitive, which calls nothing while it holds it.
        Ok(unsafe { machine.gather(arguments.site, a, b, c) }.get(index..).unwrap_or_default())
    }
}

impl Argument<'_> for Site {
    const ARITY: Arity = Arity { least: 0, most: Some(0) };

    #[inline]
    unsafe fn take(_: &Machine, arguments: Arguments, _: usize) -> Outcome<Self> {
        Ok(arguments.site)
    }
}

macro_rules! from_word {
    ($($type:ty, $expected:literal, $convert:expr;)*) => {$(
        impl FromWord<'_> for $type {
            #[inline]
            fn from_word(machine: &Machine, word: Word) -> Outcome<Self> {
                match $convert(word) {
                    Some(value) => Ok(value),
                    None => Err(machine.wrong_type($expected, word)),
                }
            }
        }
    )*};
}

from_word! {
    Word, "a value", Some;
    Pair, "a pair", Word::as_pair;
    Vector, "a vector", Word::as_vector;
    Text, "a string", Word::as_text;
    Bytes, "a bytevector", Word::as_bytes;
    Symbol, "a symbol", Word::as_symbol;
    Procedure, "a procedure", Word::as_procedure;
    Environment, "a frame", Word::as_environment;
    Binding, "a binding", Word::as_binding;
    Assumptions, "assumptions", Assumptions::of;
    char, "a character", Word::as_char;
    bool, "a boolean", Word::as_boolean;
    u64, "an index or a length (a small exact integer, not negative)", small_integer;
    usize, "an index or a length (a small exact integer, not negative)", length;
    u8, "a byte (an exact integer from 0 to 255)", small_integer;
}

#[inline]
fn small_integer<T: TryFrom<i64>>(word: Word) -> Option<T> {
    T::try_from(word.as_fixnum()?).ok()
}

/// A length past the address space acts as the greatest: nothing holds that many items.
#[inline]
fn length(word: Word) -> Option<usize> {
    small_integer::<u64>(word).map(|length| usize::try_from(length).unwrap_or(usize::MAX))
}
