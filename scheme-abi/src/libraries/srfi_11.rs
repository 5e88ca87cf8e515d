//! `let-values`, which R7RS has too.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 11)",
    feature: Some("srfi-11"),
    exports: "let-values let*-values",
    ..Library::EMPTY
};
