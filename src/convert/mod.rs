//! Conversions between Rust's types and Scheme's.
//!
//! Beside its public method, each trait has hidden ones that work on bare words, so that a long
//! list needs no handle for each item. They take a [`Raw`], which no other crate can name or make,
//! so no other crate can call or replace them. A conversion is *plain* if it never collects, and
//! so runs none of the user's code.

pub(crate) mod allowance;
mod arguments;
mod durations;
pub(crate) mod maps;
mod nearest;
mod paths;
mod scalars;
mod sequences;
mod shared;
mod wrappers;

pub use arguments::{Arguments, Rest};
pub use nearest::Nearest;
pub use scalars::{Bytes, Symbol};

use crate::derivable::Derivable;
use crate::value::with_machine;
use crate::{Error, Value};
use allowance::{BLOCK_BYTES, Scope};
use scheme_runtime::machine::Limit;
use scheme_runtime::{Machine, Word};

/// Leave to use bare words.
#[derive(Clone, Copy)]
pub struct Raw<'a>(pub(crate) &'a Machine);

/// A Rust type that becomes a Scheme value: in `{braces}`, as an argument of [`Value::call`], or
/// as the result of a Rust procedure.
///
/// | Rust | Scheme |
/// |---|---|
/// | integers; floats | exact integers; inexact reals |
/// | `bool`, `char`, strings | booleans, characters, strings |
/// | `()` | the unspecified value |
/// | [`Symbol`], [`Bytes`] | symbols, bytevectors |
/// | tuples, arrays, slices, `Vec`, `VecDeque`, sets | lists |
/// | maps | association lists |
/// | `None`; `Some(x)` | `#f`; `x`, or `(some x)` if `x` is `#f` or itself of that form |
/// | `Ok(x)`; `Err(e)` | `x`; an error |
/// | `PhantomData` | the symbol `phantom-data`, as for any struct with no fields |
/// | `PathBuf`, `&Path` | strings; an error if the path is not UTF-8 |
/// | `Duration` | an exact number of seconds |
/// | `&T`, `Box<T>` | as `T`, which a reference clones |
/// | `Rc<T>`, `Arc<T>`, `Cow<T>` | as `T`, which is cloned if it is shared |
#[diagnostic::on_unimplemented(
    message = "`{Self}` can't be converted to a Scheme value",
    note = "derive or implement `IntoScheme`, or wrap the value in `Opaque::new`",
    note = "make a closure a procedure with `Procedure::new`, or bind it with `define_fn`"
)]
pub trait IntoScheme: Sized + Derivable {
    /// Makes the Scheme value, on this thread's heap.
    fn into_scheme(self) -> Result<Value, Error>;

    #[doc(hidden)]
    #[inline]
    fn is_plain(_: Raw<'_>) -> bool {
        false
    }

    #[doc(hidden)]
    fn into_word(self, raw: Raw<'_>) -> Result<Word, Error> {
        Ok(deeper(raw, || self.into_scheme())?.word(raw.0))
    }
}

/// A Rust type that a Scheme value converts to: by [`Value::to`], or as an argument of a Rust
/// procedure.
///
/// This undoes [`IntoScheme`], and never loses anything: `300` is no `u8`, `2.0` no integer, `1/3`
/// no float, and a list with a repeated item no set. Sequences also come from vectors and from
/// multiple values, a tuple of two from a dotted pair, and maps from hash tables. To round a
/// number to a float, read a [`Nearest`].
///
/// ```
/// # use inline_scheme::{Error, FromScheme, Value, scheme};
/// #[derive(Debug)]
/// struct Percent(u8);
///
/// impl FromScheme for Percent {
///     fn from_scheme(value: &Value) -> Result<Self, Error> {
///         let percent = value.to().ok().filter(|&percent| percent <= 100);
///         percent.map(Percent).ok_or_else(|| Error::mismatch("a percentage", value))
///     }
/// }
///
/// let error = scheme! { (list 50 150) }?.to::<Vec<Percent>>().unwrap_err();
/// assert_eq!(error.to_string(), "at [1]: expected a percentage, got 150");
/// # Ok::<(), Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "a Scheme value can't be converted to `{Self}`",
    note = "use an owned type, such as `String` in place of `&str`, or derive or implement `FromScheme`"
)]
pub trait FromScheme: Sized + Derivable {
    /// Reads the value. Convert its parts with [`Value::to`], which keeps data that is circular or
    /// very deep from overflowing the stack.
    fn from_scheme(value: &Value) -> Result<Self, Error>;

    #[doc(hidden)]
    #[inline]
    fn is_plain(_: Raw<'_>) -> bool {
        false
    }

    #[doc(hidden)]
    fn from_word(raw: Raw<'_>, word: Word) -> Result<Self, Error> {
        // An implementation may box its parts itself.
        allowance::take(raw.0, size_of::<Self>() + BLOCK_BYTES)?;
        let value = Value::new(raw.0, word);
        deeper(raw, || Self::from_scheme(&value))
    }
}

/// Runs a conversion that may recur, on a stack whose size is known. Shared structure can make
/// it all but endless, so it heeds the limits.
pub(crate) fn deeper<T>(raw: Raw<'_>, body: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    check_watch(raw.0)?;
    Scope::of_conversion()
        .run(|| raw.0.on_own_stack(body).unwrap_or_else(|| Err(Error::from_limit(Limit::Nesting))))
}

#[inline]
fn check_watch(machine: &Machine) -> Result<(), Error> {
    machine.note_work(1);
    machine.check_watch().map_err(|fault| Error::from_fault(machine, fault))
}

/// For a plain conversion to call now and then, as no collection checks the limits for it.
#[inline]
fn check_limits(machine: &Machine) -> Result<(), Error> {
    machine.check_limits().map_err(|fault| Error::from_fault(machine, fault))
}

/// Converts and roots `item`. Rust may make any number of values between runs, so this collects
/// first if that is due.
#[inline]
pub(crate) fn rooted(item: impl IntoScheme) -> Result<Value, Error> {
    with_machine(|machine| match machine.collect_now(false) {
        None => root(Raw(machine), item),
        Some(limit) => Err(Error::from_limit(limit)),
    })
}

#[inline]
pub(crate) fn root(raw: Raw<'_>, item: impl IntoScheme) -> Result<Value, Error> {
    Ok(Value::new(raw.0, item.into_word(raw)?))
}

/// The items of an `IntoScheme` that works on words, and is plain if the listed types are.
macro_rules! into_word {
    ([$($part:ty),*] |$item:pat_param, $raw:ident| $body:expr) => {
        #[inline]
        fn into_scheme(self) -> Result<$crate::Value, $crate::Error> {
            $crate::convert::rooted(self)
        }

        #[inline]
        fn is_plain(_raw: $crate::convert::Raw<'_>) -> bool {
            true $(&& <$part as $crate::IntoScheme>::is_plain(_raw))*
        }

        #[inline]
        fn into_word(
            self,
            $raw: $crate::convert::Raw<'_>,
        ) -> Result<scheme_runtime::Word, $crate::Error> {
            let $item = self;
            $body
        }
    };
}

/// As [`into_word`], for a `FromScheme`.
macro_rules! from_word {
    ([$($part:ty),*] |$word:ident, $raw:ident| $body:expr) => {
        #[inline]
        fn from_scheme(value: &$crate::Value) -> Result<Self, $crate::Error> {
            value.to()
        }

        #[inline]
        fn is_plain(_raw: $crate::convert::Raw<'_>) -> bool {
            true $(&& <$part as $crate::FromScheme>::is_plain(_raw))*
        }

        #[inline]
        fn from_word(
            $raw: $crate::convert::Raw<'_>,
            $word: scheme_runtime::Word,
        ) -> Result<Self, $crate::Error> {
            $body
        }
    };
}

/// A plain `IntoScheme`, from a body that gives an `Outcome`.
macro_rules! plain_into {
    ($type:ty, |$item:pat_param, $machine:ident| $body:expr) => {
        impl $crate::IntoScheme for $type {
            $crate::convert::into_word!(
                [] | $item,
                raw | {
                    let $machine = raw.0;
                    let outcome: scheme_runtime::Outcome = $body;
                    outcome.map_err(|fault| $crate::Error::from_fault(raw.0, fault))
                }
            );
        }
    };
}

/// A plain `FromScheme`, from a body that gives `None` for a mismatch.
macro_rules! plain_from {
    ($type:ty, $expected:expr, |$word:ident, $machine:ident| $body:expr) => {
        impl $crate::FromScheme for $type {
            $crate::convert::from_word!(
                [] | $word,
                raw | {
                    let $machine = raw.0;
                    #[cold]
                    #[inline(never)]
                    fn mismatch(
                        machine: &scheme_runtime::Machine,
                        $word: scheme_runtime::Word,
                    ) -> $crate::Error {
                        $crate::Error::mismatched_word(machine, $expected, $word)
                    }
                    $body.ok_or_else(|| mismatch(raw.0, $word))
                }
            );
        }
    };
}

/// Invokes a macro for each length of tuple from 1 to 12, with a type, a variable and an index
/// for each item. The last item follows a semicolon.
macro_rules! for_tuples {
    ($each:ident) => {
        $crate::convert::for_tuples!($each [] A a 0 B b 1 C c 2 D d 3 E e 4 F f 5
            G g 6 H h 7 I i 8 J j 9 K k 10 L l 11);
    };
    ($each:ident [$($done:tt)*]) => {};
    ($each:ident [$($done:tt)*] $type:ident $item:ident $index:tt $($rest:tt)*) => {
        $each!($($done)*; $type $item $index);
        $crate::convert::for_tuples!($each [$($done)* $type $item $index] $($rest)*);
    };
}

pub(crate) use {for_tuples, from_word, into_word, plain_from, plain_into};
