//! Datum comments, which R7RS has too.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 62)",
    feature: Some("srfi-62"),
    ..Library::EMPTY
};
