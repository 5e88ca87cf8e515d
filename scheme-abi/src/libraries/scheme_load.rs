//! Evaluation of files.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(scheme load)",
    is_default: true,
    reaches_host: true,
    exports: "load",
    ..Library::EMPTY
};
