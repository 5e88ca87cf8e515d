//! Handles to Scheme objects.
#![allow(unsafe_code)]

use crate::convert::Raw;
use crate::convert::allowance::Scope;
use crate::lending::Loans;
use crate::{Arguments, Error, FromScheme, task};
use scheme_runtime::machine::Handle;
use scheme_runtime::machine::{Limit, Run};
use scheme_runtime::printer::{self, Style};
use scheme_runtime::{Machine, Word, numbers};
use std::fmt;

/// The one way to this thread's machine.
///
/// `body` must use no word after anything that can collect: running Scheme, any code of the
/// user's, and the public conversions. What has to outlive those goes into a [`Value`] first.
#[inline]
pub(crate) fn with_machine<R>(body: impl FnOnce(&Machine) -> R) -> R {
    // SAFETY: this crate's callers keep to the rule above.
    body(&*unsafe { Machine::current() })
}

/// Frees what this thread's Scheme code and [`Value`]s can no longer reach, and drops the Rust
/// values among it. Collection is automatic; this makes it happen now, and also gives the stack
/// pages of a finished deep recursion back to the system.
pub fn collect_garbage() {
    with_machine(Machine::release_memory);
}

/// A handle that keeps a Scheme object alive.
///
/// A clone is the same object. `{}` prints it as `display` does, and `{:?}` as `write`. Each
/// thread has a heap of its own, so a value is not `Send`: convert it to pass it on.
///
/// ```
/// # use inline_scheme::scheme;
/// let value = scheme! { (list 1 "two") }?;
/// assert_eq!(format!("{value} {value:?}"), r#"(1 two) (1 "two")"#);
/// assert_eq!(value.to::<(i32, String)>()?, (1, "two".into()));
/// # Ok::<(), inline_scheme::Error>(())
/// ```
#[derive(Clone)]
pub struct Value(Handle);

impl Value {
    #[inline]
    pub(crate) fn new(machine: &Machine, word: Word) -> Self {
        Self(Handle::new(machine, word))
    }

    #[inline]
    pub(crate) fn word(&self, machine: &Machine) -> Word {
        self.0.get(machine)
    }

    /// The empty list.
    pub fn nil() -> Self {
        with_machine(|machine| Self::new(machine, Word::NIL))
    }

    /// Converts to a Rust type. A conversion that would lose something is an error.
    #[inline]
    pub fn to<T: FromScheme>(&self) -> Result<T, Error> {
        with_machine(|machine| {
            Scope::of_conversion().run(|| T::from_word(Raw(machine), self.word(machine)))
        })
    }

    /// Applies a procedure to a tuple of arguments. The last may be a [`Rest`](crate::Rest).
    ///
    /// ```
    /// # use inline_scheme::scheme;
    /// let repeat = scheme! { (lambda (count item) (make-list count item)) }?;
    /// assert_eq!(repeat.call((2, 'x'))?.to::<Vec<char>>()?, ['x', 'x']);
    /// # Ok::<(), inline_scheme::Error>(())
    /// ```
    #[inline]
    pub fn call(&self, arguments: impl Arguments) -> Result<Value, Error> {
        with_machine(|machine| arguments.apply(Raw(machine), self))
    }

    /// As [`call`](Self::call), for a procedure that may call async Rust functions. The manual has
    /// [a page on async](crate::manual::asynchronous).
    ///
    /// ```
    /// # use inline_scheme::{Error, Procedure, scheme};
    /// # futures_lite::future::block_on(async {
    /// let twice = scheme! { (lambda (f x) (f (f x))) }?;
    /// let next = Procedure::new_async(async |n: u8| n + 1);
    /// assert_eq!(twice.call_async((next, 1)).await?.to::<u8>()?, 3);
    /// # Ok::<(), Error>(()) }).unwrap();
    /// ```
    pub fn call_async<A: Arguments>(
        &self,
        arguments: A,
    ) -> impl Future<Output = Result<Value, Error>> + use<A> {
        let procedure = self.clone();
        async move {
            let loans = Loans::default();
            let arguments = with_machine(|machine| arguments.into_values(Raw(machine), &loans))?;
            task::run_async(procedure, arguments, &loans).await
        }
    }

    /// Whether Scheme counts this as true, as it does all but `#f`.
    pub fn is_true(&self) -> bool {
        self.0.as_plain() != Some(Word::FALSE)
    }

    /// Whether this is the empty list.
    pub fn is_nil(&self) -> bool {
        self.0.as_plain() == Some(Word::NIL)
    }

    /// Whether this is what `define`, `set!` and the like give, which a prompt doesn't print.
    pub fn is_unspecified(&self) -> bool {
        self.0.as_plain() == Some(Word::UNSPECIFIED)
    }

    /// Whether the two are the same object, as `eqv?` has it.
    pub fn is_same(&self, other: &Value) -> bool {
        with_machine(|machine| {
            let (left, right) = (self.word(machine), other.word(machine));
            left == right || numbers::eqv(machine, left, right)
        })
    }

    fn print(&self, style: Style, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        with_machine(|machine| {
            // A limit cuts the text short: `to_string` would panic on an error. The
            // `Limits::run` that set it still fails.
            if let Err(fault) = printer::print(machine, self.word(machine), style, &mut text) {
                if machine.dismiss(fault) == Some(Limit::Heap) {
                    crate::limits::note_heap_exceeded();
                }
                text.push_str("...");
            }
        });
        out.pad(&text)
    }
}

/// Calls `procedure`, and roots what comes of it.
#[inline(never)]
pub(crate) fn run(machine: &Machine, procedure: Word, arguments: &[Word]) -> Result<Value, Error> {
    match machine.run(Run::Call, procedure, arguments) {
        Ok(word) => Ok(Value::new(machine, word)),
        Err(failure) => Err(Error::from_failure(machine, &failure)),
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.print(Style::Display, out)
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.print(Style::Write, out)
    }
}

/// The traits of a type that wraps the [`Value`] in its field `value`, which `$is` accepts.
macro_rules! typed_value {
    ($name:ident, $expected:literal, $is:expr) => {
        impl std::ops::Deref for $name {
            type Target = $crate::Value;

            fn deref(&self) -> &$crate::Value {
                &self.value
            }
        }

        impl From<$name> for $crate::Value {
            fn from(typed: $name) -> Self {
                typed.value
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(&self.value, out)
            }
        }

        impl std::fmt::Debug for $name {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Debug::fmt(&self.value, out)
            }
        }

        $crate::convert::plain_into!($name, |typed, machine| Ok(typed.value.word(machine)));

        impl $crate::FromScheme for $name {
            $crate::convert::from_word!(
                [] | word,
                raw | match $is(word) {
                    Some(_) => Ok(Self { value: $crate::convert::allowance::handle(raw.0, word)? }),
                    None => Err($crate::Error::mismatched_word(raw.0, $expected, word)),
                }
            );
        }
    };
}
pub(crate) use typed_value;
