//! The parts of Racket's modules that files in `#lang sicp` commonly take. Only `#%require` finds them.

use super::{Library, inline_scheme_sicp};

/// For the error that says that another is missing.
pub const KNOWN: &str = "`racket`, `racket/base`, `racket/trace` and `rackunit`";

const fn module(name: &'static str, source: &'static str) -> Library {
    Library { name, source, ..Library::EMPTY }
}

/// Each with the names that it goes by.
pub static MODULES: [(&[&str], Library); 3] = [
    (
        &["racket", "racket/base", "racket/list", "racket/math", "scheme", "scheme/base"],
        module("(racket base)", include_str!("racket_base.sld")),
    ),
    (&["racket/trace"], module("(racket trace)", include_str!("racket_trace.sld"))),
    (&["rackunit", "rackunit/text-ui"], module("(rackunit)", include_str!("rackunit.sld"))),
];

pub fn find(name: &str) -> Option<&'static Library> {
    match name.strip_prefix("srfi/") {
        Some(number) => super::find(&format!("(srfi {number})")),
        None if name == "sicp" => Some(&inline_scheme_sicp::LIBRARY),
        None => MODULES.iter().find(|(names, _)| names.contains(&name)).map(|(_, module)| module),
    }
}
