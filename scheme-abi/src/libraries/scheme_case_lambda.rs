//! Procedures with a clause for each count of arguments.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(scheme case-lambda)",
    is_default: true,
    exports: "case-lambda",
    ..Library::EMPTY
};
