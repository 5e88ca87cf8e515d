//! Records, which R7RS has too.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 9)",
    feature: Some("srfi-9"),
    exports: "define-record-type",
    ..Library::EMPTY
};
