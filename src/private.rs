//! What generated code names. None of it is stable, and none of it is for users.

pub use crate::definitions::{Definitions, Procedures, Returned, passed};
pub use crate::frame::frame_value;
pub use crate::lending::braces::{Lasting, embed, embed_async};
pub use crate::lending::clone_test::{CloneFallback, CloneTest, Cloneable};
pub use crate::lending::early::{Early, HoldAsItIs};
pub use crate::lending::{Argument, Loan, Loans, with_loans};
pub use crate::library::exports::{
    ReadData, Reference, configured_out, exported_constant, exported_function, exported_predicate,
    exported_result,
};
pub use crate::library::instance::{Instance, UNREADABLE_LIBRARY, Uses};
pub use crate::object::{Borrowed, BorrowedMut, clone_object, into_object};
pub use crate::procedure::{Invocation, Parameter, Single, given};
pub use crate::snippet::{Snippet, UNREADABLE};
pub use crate::{Error, FromScheme, IntoScheme, Library, SchemeObject, Value};
pub use scheme_macro::{include_scheme, scheme, scheme_functions, scheme_library};
pub use scheme_runtime::native::*;
// For callers under `#![no_implicit_prelude]`.
pub use std::prelude::v1::{Box, Default, Err, None, Ok, Option, Result, Some};

/// A module for each built-in, under its Rust name.
pub use scheme_eval::entries as b;
