//! String ports, which R7RS has too.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 6)",
    feature: Some("srfi-6"),
    exports: "open-input-string open-output-string get-output-string",
    ..Library::EMPTY
};
