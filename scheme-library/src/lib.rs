//! The procedures that are written in Scheme. Each is linked into a program only if it is used.
//!
//! This crate is internal to `inline-scheme` and has no stable interface.

pub use generated::NAMES;

/// A module for each procedure here and each primitive, under its Rust name.
pub mod entries {
    pub use crate::generated::exports::*;
    pub use scheme_runtime::primitives::entries::*;
}

/// What the generated code names.
mod prelude {
    pub use crate::entries as b;
    pub use scheme_runtime::native::*;
}

// A file comes after those whose macros it uses.
scheme_macro::builtins! {
    "src/arguments.scm",
    "src/bits.scm",
    "src/control.scm",
    "src/hash-storage.scm",
    "src/hash-tables.scm",
    "src/list-folds.scm",
    "src/list-search.scm",
    "src/list-sets.scm",
    "src/list-shape.scm",
    "src/mapping.scm",
    "src/ports.scm",
    "src/promises.scm",
    "src/random.scm",
    "src/sorting-selection.scm",
    "src/sorting.scm",
    "src/streams.scm",
    "src/strings.scm",
}
