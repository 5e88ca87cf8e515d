//! `and-let*`.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 2)",
    feature: Some("srfi-2"),
    exports: "and-let*",
    macros: include_str!("srfi_2.scm"),
    ..Library::EMPTY
};
