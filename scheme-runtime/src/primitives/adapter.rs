//! Turns an ordinary typed Rust function into a procedure's entry point.
//!
//! A primitive is `fn(&Machine, A, B, …) -> R`. Each parameter is an [`Argument`], which checks
//! its type, and the result is a [`Returned`].
#![allow(unsafe_code)]

use crate::environment::{Assumptions, Binding, Environment};
use crate::machine::Code;
use crate::{Bytes, Machine, Object, Outcome, Pair, Procedure, Site, Symbol, Text, Vector, Word};
use scheme_abi::builtins::{Arity, Effect};

/// The arguments of the call under way.
#[derive(Clone, Copy)]
pub struct Arguments {
    site: Site,
    first: [Word; 3],
}

impl Arguments {
    /// # Safety
    /// The call must have more than `index` arguments.
    #[inline]
    unsafe fn get(self, machine: &Machine, index: usize) -> Word {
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

/// Any number of further arguments. It proves that the buffer starts with `count` arguments.
pub(crate) struct Buffered {
    count: usize,
}

impl Buffered {
    /// Gives the last argument, and keeps those between the first and that.
    #[inline(always)]
    pub(crate) fn take_leading(self, machine: &Machine) -> (Word, Self) {
        assert!(self.count >= 2);
        let count = self.count - 2;
        // SAFETY: each index lies within the arguments. Volatile, so that this stays a short loop.
        unsafe {
            for index in 0..count {
                machine.argument_slot(index).write_volatile(*machine.argument_slot(index + 1));
            }
            (*machine.argument_slot(count + 1), Self { count })
        }
    }

    /// A call with these arguments and the items of `list`, if that is proper and they are few.
    #[inline(always)]
    pub(crate) fn with_short_list(
        &self,
        machine: &Machine,
        callee: Word,
        site: Site,
        mut list: Word,
    ) -> Option<TailCall> {
        // SAFETY: the buffer is never empty (rule C3).
        let (buffer, mut count) = (unsafe { machine.argument_slot(0) }, self.count);
        while let Some(pair) = list.as_pair().filter(|_| count < Site::MANY) {
            // SAFETY: the buffer always has room for that many (rule C3).
            unsafe { *buffer.add(count) = pair.car() };
            (list, count) = (pair.cdr(), count + 1);
        }
        (list == Word::NIL).then_some(TailCall { callee, site, count })
    }

    /// A call with these arguments, then the `length` items of `list`.
    #[inline]
    pub(crate) fn with_list(
        self,
        machine: &Machine,
        callee: Word,
        site: Site,
        length: usize,
        list: Word,
    ) -> TailCall {
        machine.put_arguments(self.count, length, list.items());
        TailCall { callee, site, count: self.count + length }
    }
}

/// What a primitive returns to have a call made in its place. The arguments are in the buffer.
pub(crate) struct TailCall {
    callee: Word,
    site: Site,
    count: usize,
}

impl TailCall {
    #[inline]
    pub(crate) fn new(
        machine: &Machine,
        callee: Word,
        site: Site,
        arguments: impl ExactSizeIterator<Item = Word>,
    ) -> Self {
        let count = arguments.len();
        machine.put_arguments(0, count, arguments);
        Self { callee, site, count }
    }
}

impl Returned for TailCall {
    #[inline]
    fn into_outcome(self, machine: &Machine) -> Outcome {
        // SAFETY: making it put `count` arguments into the buffer. Only entries call this, as
        // soon as they have made it, and each hands the result on (rule C1).
        Ok(unsafe { machine.tail_call(self.site, self.callee, self.count) })
    }
}

impl<'m> Argument<'m> for Buffered {
    const ARITY: Arity = Arity { least: 0, most: None };

    #[inline]
    unsafe fn take(machine: &'m Machine, arguments: Arguments, _: usize) -> Outcome<Self> {
        let [a, b, c] = arguments.first;
        // SAFETY: these are the arguments of the call under way (rule C2), and the slice goes now.
        Ok(Self { count: unsafe { machine.gather(arguments.site, a, b, c) }.len() })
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

/// A function with the parameters `A`.
pub trait Primitive<'m, A> {
    const ARITY: Arity;
    /// The type of a pointer to it.
    type Pointer;

    /// # Safety
    /// The call's count must fit the arity.
    unsafe fn apply(self, machine: &'m Machine, arguments: Arguments) -> Outcome;
}

/// The arity of parameters in a row. The required ones must come first.
const fn total(parts: &[Arity]) -> Arity {
    let Some((last, front)) = parts.split_last() else { return Arity { least: 0, most: Some(0) } };
    let front = total(front);
    assert!(last.least == 0 || matches!(front.most, Some(most) if most == front.least));
    let most = match (front.most, last.most) {
        (Some(front), Some(last)) => Some(front + last),
        _ => None,
    };
    Arity { least: front.least + last.least, most }
}

macro_rules! primitive {
    ($($parameter:ident $index:literal)*) => {
        impl<'m, F, R: Returned, $($parameter: Argument<'m>),*> Primitive<'m, ($($parameter,)*)> for F
        where
            F: FnOnce(&'m Machine, $($parameter),*) -> R,
        {
            const ARITY: Arity = total(&[$($parameter::ARITY),*]);
            type Pointer = fn(&'m Machine, $($parameter),*) -> R;

            #[cfg_attr(not(debug_assertions), inline(always))]
            unsafe fn apply(self, machine: &'m Machine, _arguments: Arguments) -> Outcome {
                // SAFETY: the count fits the whole arity, and so the parameters up to each one.
                self(machine, $(unsafe { $parameter::take(machine, _arguments, $index) }?),*)
                    .into_outcome(machine)
            }
        }
    };
}

primitive!();
primitive!(A 0);
primitive!(A 0 B 1);
primitive!(A 0 B 1 C 2);
primitive!(A 0 B 1 C 2 D 3);
primitive!(A 0 B 1 C 2 D 3 E 4);
primitive!(A 0 B 1 C 2 D 3 E 4 G 5);

/// Stops the build unless a function has the arity that its row gives.
pub const fn check_arity<'m, A, P: Primitive<'m, A>>(_: &P, row: Arity) {
    let same_most = match (P::ARITY.most, row.most) {
        (Some(actual), Some(listed)) => actual == listed,
        (actual, listed) => actual.is_none() && listed.is_none(),
    };
    assert!(P::ARITY.least == row.least && same_most, "the function and its row disagree");
}

/// Coerces a function, given twice, to a pointer. Primitives with one signature then share an instance
/// of [`enter`], which spares the build hundreds. When optimising, the call is direct all the same.
pub const fn pointer<'m, A, P: Primitive<'m, A>>(_: &P, function: P::Pointer) -> P::Pointer {
    function
}

/// # Safety
/// The site and the words must be those of a call through [`Entry`](crate::machine::Entry).
#[cfg_attr(not(debug_assertions), inline(always))]
pub unsafe fn enter<'m, A, P: Primitive<'m, A>>(
    primitive: P,
    code: &Code,
    effect: Effect,
    machine: &'m Machine,
    site: Site,
    first: [Word; 3],
) -> Word {
    if !P::ARITY.accepts(site.count()) {
        return wrong_count(machine, site, code, &P::ARITY);
    }
    // SAFETY: the count fits.
    match unsafe { primitive.apply(machine, Arguments { site, first }) } {
        Ok(word) if effect.may_take_long() && machine.is_tripped() => {
            if_within_limits(machine, word)
        }
        Ok(word) => word,
        Err(fault) => machine.unwind_from(fault, code, site),
    }
}

#[cold]
#[inline(never)]
fn wrong_count(machine: &Machine, site: Site, code: &Code, arity: &Arity) -> Word {
    machine.unwind_from(machine.wrong_count(&[*arity], machine.count_of(site)), code, site)
}

/// Compiled code polls before calls of procedures and on the turns of loops. Between two of those,
/// as when a deep recursion returns, it may call any number of primitives that each take long.
#[cold]
#[inline(never)]
fn if_within_limits(machine: &Machine, result: Word) -> Word {
    machine.check_room(0).map_or(Word::UNWIND, |()| result)
}

/// Takes rows of the table, and makes a module for each with its `CODE` and its `entry`.
/// The functions must be in scope as `functions::<rust name>`.
#[macro_export]
macro_rules! entry_points {
    ($($name:literal $rust_name:ident $parameters:tt -> $result:ident, $effect:ident
        $(. $property:ident $arguments:tt)*;)*) => {
        $(#[doc = concat!("`", $name, "`")]
        pub mod $rust_name {
            pub use super::all_codes::$rust_name as CODE;
            pub use super::all_entries::$rust_name as entry;
        })*

        // rustc generates code module by module, and repeats in each what its functions share.
        #[allow(non_upper_case_globals, reason = "each is named after its primitive")]
        mod all_codes {
            use $crate::machine::{Code, Role};

            $(pub static $rust_name: Code = {
                let signature = scheme_abi::signature!($parameters -> $result);
                $crate::primitives::adapter::check_arity(&super::functions::$rust_name, signature.arity());
                Code::native(super::all_entries::$rust_name, Role::Builtin, $name, signature.callbacks())
            };)*
        }

        mod all_entries {
            use super::{all_codes, functions};
            use scheme_abi::builtins::Effect;
            use $crate::primitives::adapter;
            use $crate::{Machine, Site, Word};

            $(/// # Safety
            /// The call must keep rules C1 and C2.
            pub unsafe fn $rust_name(machine: &Machine, site: Site, _: Word, a: Word, b: Word, c: Word) -> Word {
                let function = const { adapter::pointer(&functions::$rust_name, functions::$rust_name) };
                // SAFETY: the site has the true count of these arguments (rule C2).
                unsafe { adapter::enter(function, &all_codes::$rust_name, Effect::$effect, machine, site, [a, b, c]) }
            })*
        }
    };
}
