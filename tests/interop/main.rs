//! Rust and Scheme in one program.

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
#[path = "../support/stress.rs"]
mod stress;
mod strict;

use outcomes::{Drops, get, message, written};
