//! Evaluation of data.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(scheme eval)",
    is_default: true,
    exports: "eval environment",
    ..Library::EMPTY
};
