//! Snippets as a Rust program meets them.

mod character_sets;
mod defaults;
mod endings;
mod large;
mod manual;
mod properties;
#[path = "../support/random.rs"]
mod random;
mod reference;
mod signatures;
mod sources;
#[path = "../support/stress.rs"]
mod stress;
mod strict;
mod symbols;
mod testing;

use inline_scheme::{Error, Value};

/// The result as `write` shows it.
#[track_caller]
fn written(result: Result<Value, Error>) -> String {
    match result {
        Ok(value) => format!("{value:?}"),
        Err(error) => panic!("{error}"),
    }
}
