//! `=>` in `case`, which R7RS has too.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 87)",
    feature: Some("srfi-87"),
    exports: "case else =>",
    ..Library::EMPTY
};
