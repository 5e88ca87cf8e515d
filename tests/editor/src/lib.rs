//! Correct programs, which must show no error in an editor. `checks.py` quotes from these files.
#![deny(warnings)]

pub mod braces;
pub mod files;
pub mod libraries;
pub mod names;
