//! What the compiler and the runtime share: the reader, the table of built-ins, and layouts.
//!
//! This crate is internal to `inline-scheme` and has no stable interface.
#![forbid(unsafe_code)]

pub mod abi;
pub mod builtins;
pub mod case_folding;
pub mod core;
pub mod datum;
pub mod decoding;
pub mod diagnostic;
pub mod features;
pub mod hidden;
pub mod kebab;
pub mod meter;
pub mod number_syntax;
pub mod reader;
pub mod source;
