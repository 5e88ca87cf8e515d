//! Data with shared structure, under their names from before R7RS.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 38)",
    feature: Some("srfi-38"),
    source: include_str!("srfi_38.sld"),
    ..Library::EMPTY
};
