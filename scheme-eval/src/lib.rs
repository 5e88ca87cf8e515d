//! `eval` and `load`: the macros' reader, expander and compiler, at run time.
//!
//! A form becomes a procedure of one argument, its frame, which runs from its bytecode on the same
//! machine as compiled code. Only a program that evaluates links them in.
//!
//! This crate is internal to `inline-scheme` and has no stable interface.
#![deny(unsafe_code)]

mod attachment;
mod compilation;
mod datum;
mod dialect;
mod forms;
mod libraries;
mod limits;
mod linked;
mod linking;
mod primitives;
mod procedures;
mod settings;
mod standard;
mod top_level;

pub use attachment::{forget_macro, macro_names};
pub use dialect::untouched_dialect_names;
pub use forms::Forms;
pub use linked::interface;
pub use settings::{Mistake, Report, Settings};
pub use standard::global_frame;

/// A module for each built-in, here or in the crates below, under its Rust name.
#[allow(unsafe_code)]
pub mod entries {
    use super::primitives as functions;
    pub use crate::generated::exports::*;
    pub use crate::procedures::entries::*;
    pub use scheme_library::entries::*;
    scheme_abi::evaluation_builtins!(scheme_runtime::entry_points);
}

/// What the generated code names.
mod prelude {
    pub use crate::entries as b;
    pub use scheme_runtime::native::*;
}

scheme_macro::builtins! { "src/running.scm" }
