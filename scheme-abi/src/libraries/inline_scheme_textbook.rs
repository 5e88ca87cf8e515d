//! What courses on the environment model use.

use super::{Constant, Library};

pub const LIBRARY: Library = Library {
    name: "(inline-scheme textbook)",
    is_default: true,
    exports: "
        mu the-environment cons-stream nil true false the-empty-stream stream-null? stream-pair?
        stream-car stream-cdr",
    constants: &[("nil", Constant::Nil), ("true", Constant::Boolean(true)), ("false", Constant::Boolean(false)), ("the-empty-stream", Constant::EmptyStream)],
    ..Library::EMPTY
};
