//! Pattern matching.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(inline-scheme match)",
    source: include_str!("inline_scheme_match.sld"),
    ..Library::EMPTY
};
