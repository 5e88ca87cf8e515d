//! Reading the data that Rust types become.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(inline-scheme interop)",
    is_default: true,
    exports: "field-ref variant-name",
    ..Library::EMPTY
};
