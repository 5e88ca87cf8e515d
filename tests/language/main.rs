//! Snippets as a Rust program meets them.

#[cfg(target_os = "unknown")]
#[macro_use]
extern crate wasm_test_attribute;

mod character_sets;
mod defaults;
mod endings;
mod large;
#[cfg(not(target_family = "wasm"))]
mod manual;
mod properties;
#[path = "../support/random.rs"]
mod random;
#[cfg(not(target_family = "wasm"))]
mod reference;
mod signatures;
mod sources;
#[cfg(not(target_family = "wasm"))]
#[path = "../support/stress.rs"]
mod stress;
mod strict;
mod symbols;
mod testing;
#[cfg(target_os = "unknown")]
#[path = "../support/wasm.rs"]
mod wasm;

use inline_scheme::{Error, Value};

/// The result as `write` shows it.
#[track_caller]
fn written(result: Result<Value, Error>) -> String {
    match result {
        Ok(value) => format!("{value:?}"),
        Err(error) => panic!("{error}"),
    }
}
