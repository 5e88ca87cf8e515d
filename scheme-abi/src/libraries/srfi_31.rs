//! `rec`.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 31)",
    feature: Some("srfi-31"),
    source: include_str!("srfi_31.sld"),
    ..Library::EMPTY
};
