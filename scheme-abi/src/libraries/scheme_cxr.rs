//! Compositions of three or four `car`s and `cdr`s.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(scheme cxr)",
    is_default: true,
    exports: "
        caaar caadr cadar caddr cdaar cdadr cddar cdddr caaaar caaadr caadar caaddr cadaar cadadr
        caddar cadddr cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr",
    ..Library::EMPTY
};
