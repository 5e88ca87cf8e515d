//! The features that `cond-expand` tests.

use crate::libraries;

/// None names a platform: a macro can't know which one it compiles for.
const OF_THE_LANGUAGE: [&str; 7] = [
    "r7rs",
    "exact-closed",
    "exact-complex",
    "ieee-float",
    "full-unicode",
    "ratios",
    "inline-scheme",
];

/// The optional parts of SRFI 115 that we have.
const OF_REGEXPS: &[&str] =
    if cfg!(feature = "regex") { &["regexp-non-greedy", "regexp-unicode"] } else { &[] };

/// What `(features)` lists.
pub fn all() -> impl DoubleEndedIterator<Item = &'static str> {
    OF_THE_LANGUAGE
        .into_iter()
        .chain(libraries::FEATURES.iter().copied().flatten())
        .chain(OF_REGEXPS.iter().copied())
}
