//! `cond-expand`, which R7RS has too.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 0)",
    feature: Some("srfi-0"),
    exports: "cond-expand",
    ..Library::EMPTY
};
