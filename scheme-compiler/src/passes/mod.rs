//! The passes over the tree, in the order that they run.

mod box_assigned;
mod find_escapes;
mod fix_arguments;
mod fold;
mod lift_lambdas;
mod open_code;
mod order_definitions;
mod peel_base_cases;
mod remove_dead;
mod simplify;
mod unroll_recursion;

pub(crate) use box_assigned::box_assigned;
pub(crate) use find_escapes::find_escapes;
pub(crate) use fix_arguments::fix_arguments;
pub(crate) use lift_lambdas::lift_lambdas;
pub(crate) use order_definitions::order_definitions;
pub(crate) use peel_base_cases::peel_base_cases;
pub(crate) use remove_dead::remove_dead;
pub(crate) use simplify::{COPIED_SIZE, simplify};
pub(crate) use unroll_recursion::unroll_recursion;
