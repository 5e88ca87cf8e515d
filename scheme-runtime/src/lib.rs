//! The heap, the machine that runs compiled code, and the primitives.
//!
//! This crate is internal to `inline-scheme` and has no stable interface.
//!
//! One rule makes its safe functions sound: **a [`Word`], or a view or reference got from one,
//! is not used after a collection.** Only the driver collects, and only while no compiled code or
//! primitive is on the stack, so those need no care. Other code reaches a [`Machine`] through
//! one `unsafe` function, and takes the rule upon itself there.

pub mod environment;
mod heap;
pub mod machine;
pub mod native;
pub mod numbers;
pub mod objects;
pub mod ports;
pub mod primitives;
pub mod printer;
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
