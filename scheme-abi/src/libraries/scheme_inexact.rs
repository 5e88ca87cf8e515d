//! Transcendental functions.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(scheme inexact)",
    is_default: true,
    exports: "finite? infinite? nan? exp log sin cos tan asin acos atan sqrt",
    ..Library::EMPTY
};
