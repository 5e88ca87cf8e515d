//! Custom ellipses and tail patterns, which R7RS has too.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 46)",
    feature: Some("srfi-46"),
    exports: "syntax-rules",
    ..Library::EMPTY
};
