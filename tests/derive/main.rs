//! The derives, the serde bridge and `scheme_functions!`.

mod defaults;
mod derives;
mod examples;
mod functions;
mod generics;
#[cfg(feature = "serde")]
mod json;
mod lints;
#[cfg(feature = "serde")]
mod serde_bridge;
#[path = "../support/stress.rs"]
mod stress;
mod types;

/// Runs `test` on a stack that a recursive conversion would soon overflow.
fn on_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}
