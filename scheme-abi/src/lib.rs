//! What the compiler and the runtime agree on: the bits of values and sites, the bytecode, and the
//! names of the built-in procedures and their libraries.
//!
//! This crate is internal to `inline-scheme` and has no stable interface.
#![forbid(unsafe_code)]

pub mod builtins;
pub mod bytecode;
pub mod features;
pub mod kebab;
pub mod libraries;
pub mod recipe;
pub mod site;
pub mod symbol;
pub mod word;
