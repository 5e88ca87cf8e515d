//! The bits of integers, under their older names.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 60)",
    feature: Some("srfi-60"),
    source: include_str!("srfi_60.sld"),
    ..Library::EMPTY
};
