//! What generated code names. None of it is stable, and none of it is for users.

pub use crate::IntoScheme;
pub use crate::definitions::{Definitions, Procedures, Returned, passed};
pub use crate::frame::frame_value;
pub use crate::procedure::lending::{Lasting, embed};
pub use crate::snippet::{Snippet, UNREADABLE};
pub use scheme_macro::{include_scheme, scheme, scheme_functions};
pub use scheme_runtime::native::*;
// For callers under `#![no_implicit_prelude]`.
pub use std::prelude::v1::{Err, None, Ok, Option, Some};

/// A module for each built-in, under its Rust name.
pub use scheme_eval::entries as b;
