//! Clocks.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(scheme time)",
    is_default: true,
    exports: "current-second current-jiffy jiffies-per-second",
    ..Library::EMPTY
};
