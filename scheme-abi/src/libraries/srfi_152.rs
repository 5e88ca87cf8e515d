//! Strings.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 152)",
    feature: Some("srfi-152"),
    source: include_str!("srfi_152.sld"),
    ..Library::EMPTY
};
