//! Gives a short loop on floats a fast copy, which has only the expected case of each operation, so
//! that LLVM knows the types throughout.
//!
//! On any other case the turn begins again in the general copy. That is only right while the turn
//! has had no effect, so the operations after one stay general.

use super::{Block, Expected, Function, Instruction, Primitive, Step};
use crate::flat::{End, Operation};
use scheme_abi::builtins::Inline;

const MOST_STEPS: usize = 120;

#[inline]
pub(crate) fn version_loops(function: &mut Function) {
    for clause in &mut function.clauses {
        if clause.is_loop && clause.has_inexact && is_short_leaf(&clause.body) {
            mark_attempts(clause.fast_loop.insert(clause.body.clone()), false);
        }
    }
}

#[inline]
fn is_short_leaf(body: &Block) -> bool {
    let (mut steps, mut calls) = (0, false);
    body.walk(0, &mut |block, _| {
        if !block.is_rare() {
            steps += block.steps.len();
            calls |= block.steps.iter().any(|step| matches!(step, Step::Call(..)));
        }
    });
    steps <= MOST_STEPS && !calls
}

/// Gives whether the turn may have had an effect on some way out of the block.
#[inline]
fn mark_attempts(block: &mut Block, mut has_acted: bool) -> bool {
    for step in &mut block.steps {
        match step {
            Step::Let(_, Instruction::Plain(Operation::Store(..))) => has_acted = true,
            Step::Let(_, Instruction::Primitive(primitive)) => {
                has_acted |= may_act(primitive);
                primitive.is_attempt = !has_acted && has_expected_case(primitive);
            }
            Step::When(_, _, inner) => {
                // What a branch does matters to the code after it only if it can jump there.
                let acts_inside = mark_attempts(inner, has_acted);
                has_acted |= acts_inside && jumps(inner);
            }
            Step::Label(_, _, inner) => has_acted = mark_attempts(inner, has_acted),
            _ => {}
        }
    }
    has_acted
}

#[inline]
fn may_act(primitive: &Primitive) -> bool {
    match primitive.inline {
        Some(Inline::Store(..) | Inline::Statement(..)) => true,
        Some(_) => false,
        None => !primitive.is_fault(),
    }
}

#[inline]
fn has_expected_case(primitive: &Primitive) -> bool {
    match primitive.inline {
        Some(Inline::Arithmetic(_) | Inline::Comparison(_)) => true,
        Some(Inline::Divide) => {
            primitive.expected.is_some_and(|both| both.contains(&Expected::Inexact))
        }
        _ => false,
    }
}

#[inline]
fn jumps(block: &Block) -> bool {
    let mut jumps = false;
    block.walk(0, &mut |block, _| jumps |= matches!(block.end, End::Jump(..)));
    jumps
}
