//! Records, and what the compiler's own passes call.

mod checks;
mod frames;
mod records;
mod shared;

pub use checks::*;
pub use frames::*;
pub use records::*;
pub use shared::*;
