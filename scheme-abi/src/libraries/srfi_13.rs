//! Strings, with character sets.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 13)",
    feature: Some("srfi-13"),
    source: include_str!("srfi_13.sld"),
    ..Library::EMPTY
};
