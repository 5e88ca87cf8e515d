//! Tests that build crates of their own with cargo.

mod agreement;
mod dependencies;
mod examples;
mod files;
mod hosts;
mod libraries;
mod names;
#[path = "../support/random.rs"]
mod random;
mod scratch;
#[path = "../support/shapes.rs"]
mod shapes;
mod unoptimized;
mod wide_and_deep;
