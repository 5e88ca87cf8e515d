//! A call from Scheme, and how its arguments become typed parameters.

use crate::convert::{Raw, allowance};
use crate::{Error, ErrorKind, FromScheme, Rest, Value};
use scheme_runtime::machine::HostCall;

/// A call from Scheme. Its arguments stay rooted throughout.
#[derive(Clone, Copy)]
pub struct Invocation<'a> {
    pub(super) raw: Raw<'a>,
    pub(super) call: &'a HostCall,
}

impl Invocation<'_> {
    #[inline(always)]
    fn argument<T: FromScheme>(self, index: usize) -> Result<T, Error> {
        T::from_word(self.raw, self.call.argument(self.raw.0, index))
            .map_err(|error| error.in_argument(index))
    }

    #[inline]
    pub(super) fn expect(self, required: usize, takes_more: bool) -> Result<(), Error> {
        let count = self.call.count;
        if count == required || takes_more && count > required {
            return Ok(());
        }
        Err(wrong_count(count, required, takes_more))
    }
}

#[cold]
fn wrong_count(count: usize, required: usize, takes_more: bool) -> Error {
    let least = if takes_more { "at least " } else { "" };
    let plural = if required == 1 { "" } else { "s" };
    Error::of(ErrorKind::Arity, format!("expected {least}{required} argument{plural}, got {count}"))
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
        let items = (index..invocation.call.count).map(|index| {
            allowance::take(invocation.raw.0, size_of::<T>())?;
            invocation.argument(index)
        });
        items.collect::<Result<_, _>>().map(Rest)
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
                argument.as_ref().expect(GIVEN_ONCE)
            }
        }
    )*};
}

borrowed! {
    [] str, String;
    [] Value, Value;
    [T] [T], Vec<T>;
}
