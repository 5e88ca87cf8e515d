//! Gives a short loop or recursion on numbers a fast copy, which has only the expected case of each
//! operation, so that LLVM knows the types throughout.
//!
//! On any other case the turn begins again in the general copy. That is only right while the turn
//! has had no effect and made no call, so the operations after one stay general.

use super::{Block, Expected, Function, Instruction, Primitive, Representation, Step};
use crate::flat::{Callee, End, Operation};
use scheme_abi::builtins::{Builtin, Effect, Inline, Type};

const MOST_STEPS: usize = 120;
/// On integers, a copy gains only by what one attempt shows to the next, and must be worth
/// rustc's time.
const LEAST_ATTEMPTS: usize = 3;

#[inline]
pub(crate) fn version_loops(function: &mut Function) {
    for clause in &mut function.clauses {
        let (mut steps, mut calls, mut is_recursive) = (0, false, false);
        clause.body.walk(0, &mut |block, _| {
            for step in block.steps.iter().filter(|_| !block.is_rare()) {
                steps += 1;
                if let Step::Call(_, call, _) = step {
                    calls = true;
                    is_recursive |= matches!(call.callee, Callee::Direct(id) if id == function.id);
                }
            }
        });
        if steps > MOST_STEPS || !(is_recursive || clause.is_loop && !calls) {
            continue;
        }
        let (mut copy, mut attempts) = (clause.body.clone(), 0);
        mark_attempts(&mut copy, clause.representations.contains(&Representation::Number), false);
        copy.each_operation(&mut |instruction| {
            attempts +=
                usize::from(matches!(instruction, Instruction::Primitive(it) if it.is_attempt));
        });
        let least = match (clause.has_inexact, is_recursive) {
            (true, _) => 1,
            (false, true) => LEAST_ATTEMPTS,
            (false, false) => LEAST_ATTEMPTS.max(steps / 4),
        };
        clause.fast_loop = (attempts >= least).then_some(copy);
    }
}

/// Gives whether the turn may have had an effect on some way out of the block.
#[inline]
fn mark_attempts(block: &mut Block, has_floats: bool, mut has_acted: bool) -> bool {
    for step in &mut block.steps {
        match step {
            Step::Let(_, Instruction::Plain(Operation::Store(..))) | Step::Call(..) => {
                has_acted = true
            }
            Step::Let(_, Instruction::Primitive(primitive)) => {
                has_acted |= may_act(primitive);
                primitive.is_attempt = !has_acted && has_expected_case(primitive, has_floats);
            }
            Step::When(_, _, inner) => {
                // What a branch does matters to the code after it only if it can jump there.
                let acts_inside = mark_attempts(inner, has_floats, has_acted);
                has_acted |= acts_inside && jumps(inner);
            }
            Step::Label(_, _, inner) => has_acted = mark_attempts(inner, has_floats, has_acted),
            _ => {}
        }
    }
    has_acted
}

#[inline]
fn may_act(primitive: &Primitive) -> bool {
    match primitive.inline {
        Some(Inline::Store(..) | Inline::Statement(..)) => true,
        Some(_) => primitive.builtin.effect == Effect::Effectful,
        None => !primitive.is_fault(),
    }
}

#[inline]
fn has_expected_case(primitive: &Primitive, has_floats: bool) -> bool {
    match primitive.inline {
        Some(Inline::Arithmetic(_) | Inline::Comparison(_)) => true,
        Some(Inline::Divide) => {
            primitive.expected.is_some_and(|both| both.contains(&Expected::Inexact))
        }
        Some(Inline::Quick(_)) => match primitive.builtin.signature.parameter(0) {
            Some(Type::Integer) => true,
            Some(Type::Number | Type::Real) => {
                !has_floats && !matches!(primitive.builtin, Builtin::real_part | Builtin::imag_part)
            }
            _ => false,
        },
        _ => false,
    }
}

#[inline]
fn jumps(block: &Block) -> bool {
    let mut jumps = false;
    block.walk(0, &mut |block, _| jumps |= matches!(block.end, End::Jump(..)));
    jumps
}
