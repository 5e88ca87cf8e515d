//! Basic format strings, a part of SRFI 48.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 28)",
    feature: Some("srfi-28"),
    exports: "format",
    ..Library::EMPTY
};
