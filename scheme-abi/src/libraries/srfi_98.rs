//! Environment variables, which R7RS has too.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 98)",
    feature: Some("srfi-98"),
    reaches_host: true,
    exports: "get-environment-variable get-environment-variables",
    ..Library::EMPTY
};
