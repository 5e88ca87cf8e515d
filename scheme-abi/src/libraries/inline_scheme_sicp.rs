//! The dialect of the textbook SICP: the names that the book, Racket's `#lang sicp` and MIT Scheme
//! assume. Its source replaces some of the default names.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(inline-scheme sicp)",
    includes: "(inline-scheme default)",
    source: include_str!("inline_scheme_sicp.sld"),
    ..Library::EMPTY
};
