//! Chooses the functions whose saved stack frames are resumed by native code, and copies out what is
//! left to do after each of their calls.
//!
//! It would double the build time to do so everywhere, and most stack frames are resumed seldom. But
//! those of a function that calls `call/cc` are saved and resumed at every call. So are those of a
//! loop whose unknown callee is a Rust procedure, and in a short loop that is much of the work.

use super::{Block, Function, Resumer, Step};
use crate::flat::{Call, Callee, End, Point};
use scheme_abi::builtins::Builtin;
use scheme_syntax::collecting::CollectVec;

/// Each point copies the steps after it, so these bound the steps times the calls.
const MOST_COPIED_STEPS: usize = 600;
const MOST_COPIED_LOOP_STEPS: usize = 16;

#[inline]
pub(crate) fn choose_resumers(function: &mut Function) {
    if !is_worth_resuming(function) {
        return;
    }
    for clause in &mut function.clauses {
        clause.body.walk(0, &mut |block, _| {
            for step in block.steps.iter().filter(|_| !block.is_rare()) {
                if let Step::Call(result, _, point) = step
                    && let Some(body) = after(&clause.body, point)
                {
                    clause.resumers.push(Resumer { point: point.clone(), result: *result, body });
                }
            }
        });
    }
}

#[inline]
fn captures(call: &Call) -> bool {
    matches!(
        call.callee,
        Callee::Builtin(Builtin::call_cc | Builtin::call_with_current_continuation)
    )
}

#[inline]
fn is_worth_resuming(function: &Function) -> bool {
    let (mut steps, mut calls, mut capturing, mut may_call_rust) = (0, 0, false, false);
    let mut survey = |block: &Block, _: usize| {
        if block.is_rare() {
            return;
        }
        steps += block.steps.len();
        capturing |= matches!(&block.end, End::TailCall(call) if captures(call));
        for step in &block.steps {
            if let Step::Call(_, call, _) = step {
                calls += 1;
                capturing |= captures(call);
                may_call_rust |= matches!(call.callee, Callee::Value(_) | Callee::InFrame(..));
            }
        }
    };
    function.clauses.iter().for_each(|clause| clause.body.walk(0, &mut survey));
    let is_loop = function.clauses.iter().any(|clause| clause.is_loop);
    capturing && steps * calls <= MOST_COPIED_STEPS
        || is_loop && may_call_rust && steps * calls <= MOST_COPIED_LOOP_STEPS
}

/// What is left of `block` once the call at `point` has returned, if that is in it.
#[inline]
fn after(block: &Block, point: &Point) -> Option<Block> {
    block.steps.iter().enumerate().find_map(|(position, step)| {
        let first = match step {
            Step::Call(_, _, other) if other.number == point.number => None,
            Step::When(_, _, inner) => return after(inner, point),
            Step::Label(label, result, inner) => {
                Some(Step::Label(*label, *result, after(inner, point)?))
            }
            _ => return None,
        };
        let steps = first.into_iter().chain(block.steps[position + 1..].iter().cloned());
        Some(Block { steps: steps.collect_vec(), end: block.end.clone() })
    })
}
