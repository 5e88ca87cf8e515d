//! Hash tables, with comparators.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 125)",
    alias: Some("(scheme hash-table)"),
    feature: Some("srfi-125"),
    source: include_str!("srfi_125.sld"),
    ..Library::EMPTY
};
