//! Nested comments, which R7RS has too.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 30)",
    feature: Some("srfi-30"),
    ..Library::EMPTY
};
