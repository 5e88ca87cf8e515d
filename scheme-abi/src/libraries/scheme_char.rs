//! The procedures that need Unicode's tables.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(scheme char)",
    is_default: true,
    exports: "
        char-ci=? char-ci<? char-ci>? char-ci<=? char-ci>=? char-alphabetic? char-numeric?
        char-whitespace? char-upper-case? char-lower-case? digit-value char-upcase char-downcase
        char-foldcase string-ci=? string-ci<? string-ci>? string-ci<=? string-ci>=? string-upcase
        string-downcase string-foldcase",
    ..Library::EMPTY
};
