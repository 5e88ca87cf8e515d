//! Symbols, characters and strings.

mod case;
mod characters;
mod comparisons;
mod conversions;
#[cfg(feature = "regex")]
mod regexps;
#[cfg(not(feature = "regex"))]
#[path = "no_regexps.rs"]
mod regexps;
mod searching;
mod splitting;
mod strings;
mod symbols;

pub use case::*;
pub use characters::*;
pub use comparisons::*;
pub use conversions::*;
pub use regexps::*;
pub use searching::*;
pub use splitting::*;
pub use strings::*;
pub use symbols::*;
