//! Turns an ordinary typed Rust function into a procedure's entry point.
//!
//! A primitive is `fn(&Machine, A, B, …) -> R`. Each parameter is an [`Argument`], which checks
//! its type, and the result is a [`Returned`].
#![allow(unsafe_code)]

mod arguments;
mod results;
mod tail_calls;

pub use arguments::{Argument, Arguments, FromWord};
pub use results::Returned;
pub(crate) use tail_calls::{Buffered, TailCall};

use crate::machine::Code;
use crate::{Machine, Outcome, Site, Word};
use scheme_abi::builtins::{Arity, Effect};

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
