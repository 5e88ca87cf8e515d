//! The Rust functions that Scheme can call, for each number of parameters.

use super::invocation::{Invocation, Parameter, Single};
use super::reentry;
use crate::convert::allowance::Scope;
use crate::convert::{Raw, for_tuples};
use crate::{Error, IntoScheme};
use scheme_runtime::Word;

/// A Rust closure or function that can be a Scheme procedure. `Signature` is inferred.
///
/// It takes up to twelve parameters, whose types a closure must spell out. Each is
/// [`FromScheme`](crate::FromScheme), `&str`, `&[T]`, `&Value` or a reference to a
/// [`SchemeObject`](trait@crate::SchemeObject), and the last may be a [`Rest`](crate::Rest).
/// Its result is [`IntoScheme`], and an `Err` raises a Scheme error.
///
/// Calling a closure while it is running is a Scheme error, unless it is `Fn` and `Copy`: a
/// function, a closure that only shares what it borrows, or a reference to any `Fn` closure.
#[diagnostic::on_unimplemented(
    message = "`{Self}` can't be a Scheme procedure",
    note = "each parameter needs a written type that is `FromScheme`, `&str`, `&[T]` or `&Value`",
    note = "the result must be `IntoScheme`, and only the last parameter may be a `Rest`"
)]
pub trait Function<Signature> {
    #[doc(hidden)]
    fn invoke(&mut self, invocation: Invocation<'_>) -> Result<Word, Error>;

    #[doc(hidden)]
    fn is_reentrant(_: Raw<'_>) -> bool;
}

/// The signature of a function `Z` that takes its parameters for the lifetime of one call.
///
/// Were this bound written beside the one that infers the parameters' types, rustc would test it
/// before it knew them, and so refuse a `Z` that is generic or opaque, such as an `impl Fn`.
#[diagnostic::on_unimplemented(
    message = "`{Z}` can't be a Scheme procedure",
    note = "each parameter needs a written type that is `FromScheme`, `&str`, `&[T]` or `&Value`",
    note = "the result must be `IntoScheme`, and only the last parameter may be a `Rest`"
)]
pub trait SignatureOf<Z> {
    fn invoke(function: &mut Z, invocation: Invocation<'_>) -> Result<Word, Error>;
}

macro_rules! function {
    ($($type:ident $item:ident $index:tt)*; $($last_type:ident $last:ident $last_index:tt)?) => {
        impl<Z, R, $($type,)* $($last_type)?> Function<fn($($type,)* $($last_type)?) -> R> for Z
        where
            Z: FnMut($($type,)* $($last_type)?) -> R,
            fn($($type,)* $($last_type)?) -> R: SignatureOf<Z>,
        {
            #[inline]
            fn invoke(&mut self, invocation: Invocation<'_>) -> Result<Word, Error> {
                <fn($($type,)* $($last_type)?) -> R>::invoke(self, invocation)
            }

            #[inline]
            fn is_reentrant(_: Raw<'_>) -> bool {
                reentry::is_shared_and_copy::<Z, fn($($type,)* $($last_type)?) -> R>()
            }
        }

        impl<Z, R, $($type,)* $($last_type)?> SignatureOf<Z> for fn($($type,)* $($last_type)?) -> R
        where
            Z: for<'a> FnMut($($type::Given<'a>,)* $($last_type::Given<'a>)?) -> R,
            R: IntoScheme,
            $($type: Single,)*
            $($last_type: Parameter)?
        {
            #[inline]
            fn invoke(function: &mut Z, invocation: Invocation<'_>) -> Result<Word, Error> {
                let least = 0 $(+ $last_index + usize::from(!$last_type::IS_REST))?;
                invocation.expect(least, (true $(&& !$last_type::IS_REST)?).then_some(least))?;
                // The arguments go before the result is a bare word: dropping them may collect.
                let result = {
                    $(let mut $item = Some($type::read(invocation, $index)?);)*
                    $(let mut $last = Some($last_type::read(invocation, $last_index)?);)?
                    Scope::end_arguments();
                    function($($type::give(&mut $item),)* $($last_type::give(&mut $last))?)
                };
                result.into_word(invocation.raw)
            }
        }

        impl<Z, R, $($type,)* $($last_type)?>
            reentry::SharedAndCopy<fn($($type,)* $($last_type)?) -> R> for Z
        where
            Z: Fn($($type,)* $($last_type)?) -> R + Copy,
        {
        }
    };
}

function!(;);
for_tuples!(function);
