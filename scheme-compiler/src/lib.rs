//! From data to core forms, and on to flat functions and their bytecode. The macros and `eval` share
//! all of it.
//!
//! This crate is internal to `inline-scheme` and has no stable interface.
#![forbid(unsafe_code)]

pub mod core;
pub mod data;
pub mod expand;
pub mod flat;
pub mod hidden;
mod passes;
pub mod sites;
mod translate;
mod tree;
mod width;

use crate::core::Program;
use scheme_syntax::meter::{Meter, Stop};
use scheme_syntax::source::SourceMap;

/// What the code is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// Its main procedure takes the values of the `{rust}` expressions.
    Closed,
    /// Its main procedure takes the frame, then those values.
    Open,
    /// Its main procedure takes the frame. It only ever runs from its bytecode.
    Eval,
    /// Our own library: it has exports, and no main procedure to speak of.
    Library,
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub target: Target,
    pub hosts: usize,
    pub trace: bool,
    pub optimize: bool,
}

type Pass = fn(&mut tree::Program);

const NEEDED: &[(&str, Pass)] =
    &[("order definitions", passes::order_definitions), ("box assigned", passes::box_assigned)];

/// Each round of inlining can use the counts that the pass before it took.
const OPTIMIZING: &[(&str, Pass)] = &[
    ("remove dead", passes::remove_dead),
    ("simplify", passes::simplify),
    ("remove dead", passes::remove_dead),
    ("simplify", passes::simplify),
    ("remove dead", passes::remove_dead),
    ("unroll recursion", passes::unroll_recursion),
];

/// Runs the pipeline. `observe` gets each pass's name and result.
///
/// # Errors
/// If the meter stops it.
pub fn compile(
    mut program: Program,
    sources: &SourceMap,
    options: Options,
    meter: &Meter,
    observe: &mut dyn FnMut(&str, &dyn std::fmt::Display),
) -> Result<flat::Unit, Stop> {
    meter.check_now()?;
    width::split_wide_calls(&mut program);
    let mut tree = translate::program(program, sources, options, meter);
    observe("translate", &tree);
    let optimizing = if options.optimize { OPTIMIZING } else { &[] };
    let last: (&str, Pass) = ("lift lambdas", passes::lift_lambdas);
    for (name, pass) in NEEDED.iter().chain(optimizing).chain([&last]) {
        meter.check_now()?;
        pass(&mut tree);
        observe(name, &tree);
    }
    meter.outcome()?;
    flat::flatten(tree)
}
