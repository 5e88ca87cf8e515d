//! Character sets.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 14)",
    alias: Some("(scheme charset)"),
    feature: Some("srfi-14"),
    source: include_str!("srfi_14.sld"),
    ..Library::EMPTY
};
