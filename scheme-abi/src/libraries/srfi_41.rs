//! Streams.

use super::{Constant, Library};

pub const LIBRARY: Library = Library {
    name: "(srfi 41)",
    alias: Some("(scheme stream)"),
    feature: Some("srfi-41"),
    exports: "
        cons-stream define-stream stream stream-cons stream-lambda stream-let stream-match
        stream-of stream-null stream? stream-null? stream-pair? stream-car stream-cdr list->stream
        port->stream stream-constant stream-iterate stream-from stream-range stream-unfold
        stream-unfolds stream-append stream-concat stream-take stream-drop stream-filter
        stream-take-while stream-drop-while stream-map stream-zip stream-scan stream-reverse
        stream-fold stream-for-each stream->list stream-length stream-ref",
    constants: &[("stream-null", Constant::EmptyStream)],
    macros: include_str!("srfi_41.scm"),
    ..Library::EMPTY
};
