//! `cut` and `cute`.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 26)",
    feature: Some("srfi-26"),
    exports: "cut cute",
    macros: include_str!("srfi_26.scm"),
    ..Library::EMPTY
};
