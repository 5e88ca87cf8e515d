//! Parameters, which R7RS has too.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 39)",
    feature: Some("srfi-39"),
    exports: "make-parameter parameterize",
    ..Library::EMPTY
};
