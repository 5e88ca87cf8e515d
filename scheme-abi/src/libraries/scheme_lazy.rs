//! Promises.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(scheme lazy)",
    is_default: true,
    exports: "delay delay-force promise? make-promise force",
    ..Library::EMPTY
};
