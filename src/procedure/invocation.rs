//! A call from Scheme, and how its arguments become typed parameters.

use crate::convert::{Raw, allowance};
use crate::object::{Borrowed, BorrowedMut};
use crate::{Error, ErrorKind, FromScheme, Rest, SchemeObject, Value};
use scheme_abi::builtins::Arity;
use scheme_runtime::Word;
use scheme_runtime::machine::HostCall;
use std::path::{Path, PathBuf};

/// A call from Scheme. Its arguments stay rooted throughout.
#[derive(Clone, Copy)]
pub struct Invocation<'a> {
    pub(crate) raw: Raw<'a>,
    pub(crate) call: &'a HostCall,
}

impl Invocation<'_> {
    #[inline(always)]
    pub(crate) fn word(self, index: usize) -> Word {
        self.call.argument(self.raw.0, index)
    }

    #[inline(always)]
    pub(crate) fn argument<T: FromScheme>(self, index: usize) -> Result<T, Error> {
        T::from_word(self.raw, self.word(index)).map_err(|error| error.in_argument(index))
    }

    pub(crate) fn rest<T: FromScheme>(self, index: usize) -> Result<Rest<T>, Error> {
        let items = (index..self.call.count).map(|index| {
            allowance::take(self.raw.0, size_of::<T>())?;
            self.argument(index)
        });
        items.collect::<Result<_, _>>().map(Rest)
    }

    #[inline]
    pub fn borrow<T: SchemeObject>(self, index: usize) -> Result<Borrowed<T>, Error> {
        Borrowed::of(self.raw.0, self.word(index)).map_err(|error| error.in_argument(index))
    }

    #[inline]
    pub fn borrow_mut<T: SchemeObject>(self, index: usize) -> Result<BorrowedMut<T>, Error> {
        BorrowedMut::of(self.raw.0, self.word(index)).map_err(|error| error.in_argument(index))
    }

    #[inline]
    pub fn expect(self, least: usize, most: Option<usize>) -> Result<(), Error> {
        let arity = Arity { least, most };
        if arity.accepts(self.call.count) {
            Ok(())
        } else {
            Err(wrong_count(arity, self.call.count))
        }
    }
}

#[cold]
fn wrong_count(arity: Arity, count: usize) -> Error {
    Error::of(ErrorKind::Arity, format!("expected {arity}, got {count}"))
}

/// The type of a function's parameter.
pub trait Parameter {
    const IS_REST: bool = false;
    /// The converted argument.
    type Owned;
    /// This type, with the lifetime of one call.
    type Given<'a>;

    fn read(invocation: Invocation<'_>, index: usize) -> Result<Self::Owned, Error>;

    /// Takes or borrows the argument, which must be there.
    fn give(argument: &mut Option<Self::Owned>) -> Self::Given<'_>;
}

/// A parameter that need not be the last.
pub trait Single: Parameter {}

const GIVEN_ONCE: &str = "an argument is given once";

/// An argument that is lent to the function, and so stays where it is.
#[inline]
pub fn given<T>(argument: &mut Option<T>) -> &mut T {
    argument.as_mut().expect(GIVEN_ONCE)
}

impl<T: FromScheme> Single for T {}

impl<T: FromScheme> Parameter for T {
    type Owned = T;
    type Given<'a> = T;

    #[inline(always)]
    fn read(invocation: Invocation<'_>, index: usize) -> Result<T, Error> {
        invocation.argument(index)
    }

    #[inline]
    fn give(argument: &mut Option<T>) -> T {
        argument.take().expect(GIVEN_ONCE)
    }
}

impl<T: FromScheme> Parameter for Rest<T> {
    const IS_REST: bool = true;
    type Owned = Self;
    type Given<'a> = Self;

    fn read(invocation: Invocation<'_>, index: usize) -> Result<Self, Error> {
        invocation.rest(index)
    }

    fn give(argument: &mut Option<Self>) -> Self {
        argument.take().expect(GIVEN_ONCE)
    }
}

macro_rules! borrowed {
    ($([$($item:ident)?] $borrowed:ty, $owned:ty;)*) => {$(
        impl<$($item: FromScheme + 'static)?> Single for &$borrowed {}

        impl<$($item: FromScheme + 'static)?> Parameter for &$borrowed {
            type Owned = $owned;
            type Given<'a> = &'a $borrowed;

            fn read(invocation: Invocation<'_>, index: usize) -> Result<$owned, Error> {
                invocation.argument(index)
            }

            fn give(argument: &mut Option<$owned>) -> &$borrowed {
                given(argument)
            }
        }
    )*};
}

borrowed! {
    [] str, String;
    [] Path, PathBuf;
    [] Value, Value;
    [T] [T], Vec<T>;
}
