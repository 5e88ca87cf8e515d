//! What generated Rust calls. It is all small and meant to be inlined, or else cold.
//!
//! Generated code is one `unsafe` region, and this module is its vocabulary. What it promises at
//! each call is in rules N1 to N4 of [`soundness`](crate::soundness).
#![allow(unsafe_code, reason = "generated code calls these on trust")]
#![allow(clippy::missing_safety_doc, reason = "rules N1 to N4 are what they all ask")]

/// Inlined for certain when optimising. In a debug build, calls keep generated code small. There
/// each closure, iterator and method of `Option` is a call too, so the common operations use none.
macro_rules! operations {
    ($($(#[$doc:meta])* fn $name:ident $(<$(const $generic:ident: $kind:ty),*>)? ($($parameter:ident: $type:ty),*) $(-> $result:ty)? $body:block)*) => {$(
        $(#[$doc])*
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub unsafe fn $name $(<$(const $generic: $kind),*>)? ($($parameter: $type),*) $(-> $result)? $body
    )*};
}

mod arithmetic;
mod control;
mod floats;
mod objects;
mod searches;
mod text;

pub use arithmetic::*;
pub use control::*;
pub use floats::*;
pub use objects::*;
pub use searches::*;
pub use text::*;

pub use crate::machine::{Code, Constant, Direct, Link, Machine, Names, Role, StackFrame};
pub use crate::numbers::read_literal;
pub use crate::{Site, Word};
