//! `receive`.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 8)",
    feature: Some("srfi-8"),
    exports: "receive",
    macros: include_str!("srfi_8.scm"),
    ..Library::EMPTY
};
