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

/// What `(features)` lists.
pub fn all() -> impl DoubleEndedIterator<Item = &'static str> {
    OF_THE_LANGUAGE.into_iter().chain(libraries::FEATURES.iter().copied().flatten())
}
