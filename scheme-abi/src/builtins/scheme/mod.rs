//! The procedures that are written in Scheme, by topic. Their rows say only which arguments they call.

#[macro_use]
mod bits;
#[macro_use]
mod control;
#[macro_use]
mod evaluation;
#[macro_use]
mod hash_tables;
#[macro_use]
mod lists;
#[macro_use]
mod mapping;
#[macro_use]
mod random;
#[macro_use]
mod sorting;
#[macro_use]
mod streams;
#[macro_use]
mod strings;
