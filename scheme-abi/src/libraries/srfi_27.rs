//! Random numbers.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 27)",
    feature: Some("srfi-27"),
    source: include_str!("srfi_27.sld"),
    ..Library::EMPTY
};
