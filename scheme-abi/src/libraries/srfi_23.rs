//! `error`, which R7RS has too.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 23)",
    feature: Some("srfi-23"),
    exports: "error",
    ..Library::EMPTY
};
