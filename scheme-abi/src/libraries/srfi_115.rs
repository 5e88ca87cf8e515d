//! Regular expressions.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 115)",
    alias: Some("(scheme regex)"),
    feature: if cfg!(feature = "regex") { Some("srfi-115") } else { None },
    lacks: if cfg!(feature = "regex") { None } else { Some("regex") },
    source: include_str!("srfi_115.sld"),
    ..Library::EMPTY
};
