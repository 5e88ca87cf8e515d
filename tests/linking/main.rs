//! Libraries that are Rust items, in Scheme and in Rust, and the objects that pass between them.

mod evaluation;
mod instances;
mod lending;
mod macros;
mod modules;
#[path = "../support/outcomes.rs"]
mod outcomes;
mod paths;
mod reloading;
mod shipped;
mod shop;
#[path = "../support/stress.rs"]
mod stress;
mod strict;

use outcomes::{Drops, get, message, written};
