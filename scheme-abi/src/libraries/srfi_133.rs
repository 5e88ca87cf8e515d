//! Vectors.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 133)",
    alias: Some("(scheme vector)"),
    feature: Some("srfi-133"),
    source: include_str!("srfi_133.sld"),
    ..Library::EMPTY
};
