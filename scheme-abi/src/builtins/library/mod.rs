//! The procedures that are written in Scheme, by topic.

mod bits;
mod control;
mod evaluation;
mod hash_tables;
mod lists;
mod mapping;
mod sorting;
mod streams;

use super::{Builtin, Kind, Library, rows};

pub(super) static TOPICS: &[&[Builtin]] = &[
    bits::ROWS,
    control::ROWS,
    evaluation::ROWS,
    hash_tables::ROWS,
    lists::ROWS,
    mapping::ROWS,
    sorting::ROWS,
    streams::ROWS,
];
