//! `case-lambda`, which R7RS has too.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 16)",
    feature: Some("srfi-16"),
    exports: "case-lambda",
    ..Library::EMPTY
};
