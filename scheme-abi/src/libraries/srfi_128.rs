//! Comparators.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 128)",
    alias: Some("(scheme comparator)"),
    feature: Some("srfi-128"),
    source: include_str!("srfi_128.sld"),
    ..Library::EMPTY
};
