//! Rust and Scheme in one program.

#[cfg(target_os = "unknown")]
#[macro_use]
extern crate wasm_test_attribute;

mod braces;
mod conversions;
mod errors;
mod limits;
mod nesting;
mod objects;
#[path = "../support/outcomes.rs"]
mod outcomes;
mod ports;
mod procedures;
#[cfg(not(target_family = "wasm"))]
#[path = "../support/stress.rs"]
mod stress;
mod strict;
#[cfg(target_os = "unknown")]
#[path = "../support/wasm.rs"]
mod wasm;
mod work;

use outcomes::{Drops, get, message, written};
