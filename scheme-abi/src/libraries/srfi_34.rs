//! Exceptions, which R7RS has too.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 34)",
    feature: Some("srfi-34"),
    exports: "with-exception-handler guard raise",
    ..Library::EMPTY
};
