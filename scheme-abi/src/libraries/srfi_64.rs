//! Tests.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 64)",
    feature: Some("srfi-64"),
    source: include_str!("srfi_64.sld"),
    ..Library::EMPTY
};
