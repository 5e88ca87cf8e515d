//! Boxes.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 111)",
    alias: Some("(scheme box)"),
    feature: Some("srfi-111"),
    source: include_str!("srfi_111.sld"),
    ..Library::EMPTY
};
