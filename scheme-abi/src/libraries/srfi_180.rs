//! JSON.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 180)",
    feature: Some("srfi-180"),
    source: include_str!("srfi_180.sld"),
    ..Library::EMPTY
};
