//! Format strings.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 48)",
    feature: Some("srfi-48"),
    exports: "format",
    ..Library::EMPTY
};
