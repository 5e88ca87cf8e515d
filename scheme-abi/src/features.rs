//! The features that `cond-expand` tests.

/// What `(features)` lists. None names a platform: a macro can't know which one it compiles for.
pub const FEATURES: &[&str] = &[
    "r7rs",
    "exact-closed",
    "exact-complex",
    "ieee-float",
    "full-unicode",
    "ratios",
    "inline-scheme",
    "srfi-1",
    "srfi-2",
    "srfi-8",
    "srfi-26",
    "srfi-41",
    "srfi-48",
    "srfi-69",
    "srfi-132",
    "srfi-151",
];
