//! Symbols, characters and strings.

mod case;
mod characters;
mod comparisons;
mod conversions;
mod searching;
mod splitting;
mod strings;
mod symbols;

pub use case::*;
pub use characters::*;
pub use comparisons::*;
pub use conversions::*;
pub use searching::*;
pub use splitting::*;
pub use strings::*;
pub use symbols::*;
