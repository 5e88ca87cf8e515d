//! The heap, the machine that runs compiled code, and the primitives.
//!
//! This crate is internal to `inline-scheme` and has no stable interface.
//!
//! `unsafe` code is denied but in the files that allow it at their top. Its notes cite the rules in
//! [`soundness`], of which the first binds all code: **a [`Word`], or a view or reference got from
//! one, is not used after a collection.**
#![deny(unsafe_code)]

pub mod environment;
mod heap;
pub mod machine;
pub mod native;
pub mod numbers;
pub mod objects;
pub mod ports;
pub mod primitives;
pub mod printer;
pub mod soundness;
mod stack;
mod symbols;
mod system;
mod word;
mod word_map;

pub use heap::{Foreign, ObjectKind};
pub use machine::{Code, Fault, Machine, Outcome};
pub use objects::{Bytes, Object, Pair, Procedure, Text, Vector};
pub use scheme_abi::site::Site;
pub use stack::with_large_stack;
pub use symbols::Symbol;
pub use word::Word;
