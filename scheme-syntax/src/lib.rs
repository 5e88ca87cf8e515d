//! Scheme as text: source files and places in them, the reader, and diagnostics.
//!
//! This crate is internal to `inline-scheme` and has no stable interface.
#![forbid(unsafe_code)]

pub mod case_folding;
pub mod collecting;
pub mod datum;
pub mod decoding;
pub mod diagnostic;
pub mod meter;
pub mod number_syntax;
pub mod reader;
pub mod sorting;
pub mod source;
