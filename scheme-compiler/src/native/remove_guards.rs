//! Removes the tests of an open snippet's assumptions that an earlier test has settled.
//!
//! A *guard* is an `%intact?` with a branch to a rare block. After one, the assumptions hold until
//! the next call, or the next change to a frame's binding.

use super::{Block, Function, Instruction, Step};
use scheme_abi::builtins::Builtin;

#[inline]
pub(crate) fn remove_guards(function: &mut Function) {
    for body in function.bodies() {
        sweep(body, false);
    }
}

/// Only a guard leads to a rare block.
#[inline]
fn is_guard(step: &Step) -> bool {
    matches!(step, Step::When(_, false, inner) if inner.is_rare())
}

/// Gives whether anything in the block may end the assumptions.
#[inline]
fn sweep(block: &mut Block, mut are_intact: bool) -> bool {
    let mut may_end = false;
    block.steps.retain_mut(|step| {
        if is_guard(step) {
            return !std::mem::replace(&mut are_intact, true);
        }
        let ends_them = match step {
            Step::Call(..) => true,
            Step::Let(_, instruction) => settle(instruction, are_intact),
            Step::When(_, _, inner) => {
                // The branch doesn't come back here.
                may_end |= sweep(inner, are_intact);
                false
            }
            Step::Label(_, _, inner) => {
                // Every way through meets the first branch, so a guard there holds after the block.
                let is_guarded = inner
                    .steps
                    .iter()
                    .find(|step| !matches!(step, Step::Let(..)))
                    .is_some_and(is_guard);
                let ends_them = sweep(inner, are_intact);
                are_intact |= is_guarded;
                ends_them
            }
            Step::Poll(_) | Step::Rare(_) => false,
        };
        if ends_them {
            (are_intact, may_end) = (false, true);
        }
        true
    });
    may_end
}

/// Gives whether the instruction may end the assumptions.
#[inline]
fn settle(instruction: &mut Instruction, are_intact: bool) -> bool {
    let Instruction::Primitive(primitive) = instruction else { return false };
    match primitive.builtin {
        Builtin::is_intact if are_intact => {
            *instruction = Instruction::True;
            false
        }
        builtin => matches!(
            builtin,
            Builtin::linked_set | Builtin::linked_define | Builtin::linked_import | Builtin::assume
        ),
    }
}
