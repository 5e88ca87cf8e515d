//! The interaction environment.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(scheme repl)",
    is_default: true,
    exports: "interaction-environment",
    ..Library::EMPTY
};
