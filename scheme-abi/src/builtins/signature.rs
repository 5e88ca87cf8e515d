//! The types of a built-in's arguments and result.

use super::Arity;

/// A built-in fails on an argument that lacks its parameter's type. It may fail on others too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    /// As a result, also several values.
    Any,
    Boolean,
    Number,
    Real,
    /// Exact or not.
    Integer,
    /// A small exact integer that is not negative.
    Index,
    Byte,
    Char,
    String,
    Symbol,
    Pair,
    Null,
    /// A pair or the empty list.
    List,
    Vector,
    Bytevector,
    Procedure,
    Port,
    ErrorObject,
    Frame,
    /// A procedure that the built-in calls, so that a `mu` can be passed there. It may go unchecked
    /// until it is called.
    Callback,
    Unspecified,
    /// The built-in never returns.
    Never,
}

#[derive(Clone, Copy, Debug)]
pub struct Signature {
    pub required: &'static [Type],
    pub optional: &'static [Type],
    pub rest: Option<Type>,
    pub result: Type,
}

impl Signature {
    pub const fn arity(&self) -> Arity {
        let least = self.required.len();
        let most = if self.rest.is_some() { None } else { Some(least + self.optional.len()) };
        Arity { least, most }
    }

    pub const fn parameter(&self, position: usize) -> Option<Type> {
        match position.checked_sub(self.required.len()) {
            None => Some(self.required[position]),
            Some(position) if position < self.optional.len() => Some(self.optional[position]),
            Some(_) => self.rest,
        }
    }

    /// A bit for each of the first parameters that is a [`Type::Callback`].
    pub const fn callbacks(&self) -> u8 {
        let (mut bits, mut position) = (0, 0);
        while position < u8::BITS as usize {
            if matches!(self.parameter(position), Some(Type::Callback)) {
                bits |= 1 << position;
            }
            position += 1;
        }
        bits
    }
}

/// The [`Signature`] that a row spells.
#[macro_export]
macro_rules! signature {
    (($($required:ident)* $([$($optional:ident)*])? $(..$rest:ident)?) -> $result:ident) => {
        $crate::builtins::Signature {
            required: &[$($crate::builtins::Type::$required),*],
            optional: &[$($($crate::builtins::Type::$optional),*)?],
            rest: [$(Some($crate::builtins::Type::$rest),)? None][0],
            result: $crate::builtins::Type::$result,
        }
    };
}
