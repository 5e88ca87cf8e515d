//! Writing data.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(scheme write)",
    is_default: true,
    exports: "display write write-shared write-simple",
    ..Library::EMPTY
};
