//! From data to bytecode and native code. The macros and `eval` both come in through [`compile`], and
//! `pipeline.rs` lists its passes.
//!
//! This crate is internal to `inline-scheme` and has no stable interface.
#![forbid(unsafe_code)]

pub mod core;
pub mod data;
pub mod expand;
pub mod flat;
pub mod hidden;
pub mod interface;
pub mod lints;
pub mod native;
mod number_map;
mod passes;
mod pipeline;
mod request;
pub mod sites;
mod translate;
mod tree;
pub mod types;

pub use pipeline::{AHEAD_OF_TIME, AheadOfTime, compile};
pub use request::{Explain, Library, Options, Output, Request, Target, Unit};
