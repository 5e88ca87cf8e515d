//! `assume`.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 145)",
    feature: Some("srfi-145"),
    source: include_str!("srfi_145.sld"),
    ..Library::EMPTY
};
