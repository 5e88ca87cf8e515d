//! Reading data.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(scheme read)",
    is_default: true,
    exports: "read",
    ..Library::EMPTY
};
