//! What differs between targets: each thing works, or is an ordinary error.
//!
//! Stack frames differ with the profile, so `.ci/targets` runs these unoptimised and optimised too.

#[cfg(target_os = "unknown")]
#[macro_use]
extern crate wasm_test_attribute;

#[path = "../support/random.rs"]
#[expect(dead_code)]
mod random;
#[path = "../support/shapes.rs"]
#[expect(dead_code)]
mod shapes;
mod stacks;
mod system;
#[cfg(target_os = "unknown")]
#[path = "../support/wasm.rs"]
mod wasm;
