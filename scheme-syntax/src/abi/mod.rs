//! The encodings that the compiler writes and the runtime reads.

pub mod recipe;
pub mod site;
pub mod symbol;
pub mod table;
pub mod word;
