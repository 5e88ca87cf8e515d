//! What generated Rust calls. It is all small and meant to be inlined, or else cold.
//!
//! Generated code is one `unsafe` region, and this module is its vocabulary. The promise behind
//! every function here is the same: the operands are those that the compiler emits, after the
//! checks that it emits.
#![allow(clippy::missing_safety_doc, reason = "the module's note covers them all")]

/// Inlined for certain when optimising. In a debug build, calls keep generated code small.
macro_rules! operations {
    ($($(#[$doc:meta])* fn $name:ident $(<$(const $generic:ident: $kind:ty),*>)? ($($parameter:ident: $type:ty),*) $(-> $result:ty)? $body:block)*) => {$(
        $(#[$doc])*
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub unsafe fn $name $(<$(const $generic: $kind),*>)? ($($parameter: $type),*) $(-> $result)? {
            #[allow(unused_unsafe)]
            // SAFETY: see the module's note.
            unsafe { $body }
        }
    )*};
}

mod arithmetic;
mod control;
mod floats;
mod objects;

pub use arithmetic::*;
pub use control::*;
pub use floats::*;
pub use objects::*;

pub use crate::machine::StackFrame as SavedFrame;
pub use crate::machine::{Code, Constant, Direct, Link, Machine, Names, Role, StackFrame};
pub use crate::numbers::read_literal;
pub use crate::{Site, Word};
