//! Generators and accumulators.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 158)",
    alias: Some("(scheme generator)"),
    feature: Some("srfi-158"),
    source: include_str!("srfi_158.sld"),
    ..Library::EMPTY
};
