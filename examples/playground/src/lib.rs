//! The Rust half of the playground: runs a program turn by turn, and tells a page what happens.
//!
//! `docs/playground.md` describes the whole. Only `abi` is particular to WebAssembly.
#![deny(unsafe_code)]

#[cfg(target_arch = "wasm32")]
mod abi;
mod console;
mod event;
mod hints;
mod problems;
mod program;
mod run;

pub use event::{Call, Ending, Event, Place, Position, Problem};
pub use run::Run;
