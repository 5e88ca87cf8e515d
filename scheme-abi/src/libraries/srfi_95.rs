//! Sorting and merging by a key.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 95)",
    feature: Some("srfi-95"),
    source: include_str!("srfi_95.sld"),
    ..Library::EMPTY
};
