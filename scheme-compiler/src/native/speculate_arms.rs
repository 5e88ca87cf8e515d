//! In a loop's fast copy, moves the arithmetic of a short `if` in front of its test. An overflow check
//! in an arm would keep LLVM from choosing the value without a branch, which may be hard to predict.
//!
//! Only attempts on known fixnums move. At worst one overflows for nothing, and the turn begins again
//! in the general copy.

use super::{Block, Function, Instruction, Primitive, Step};
use crate::flat::{End, Literal, Register, Value};
use scheme_abi::builtins::Inline;
use scheme_abi::word;

const MOST_STEPS: usize = 4;

#[inline]
pub(crate) fn speculate_arms(function: &mut Function) {
    for body in function.clauses.iter_mut().filter_map(|clause| clause.fast_loop.as_mut()) {
        block(body, &mut Vec::new());
    }
}

#[inline]
fn as_attempt(step: &Step) -> Option<(Register, &Primitive)> {
    let Step::Let(result, Instruction::Primitive(primitive)) = step else { return None };
    (primitive.is_attempt && primitive.expected.is_none()).then_some((*result, primitive))
}

#[inline]
fn is_arithmetic(step: &Step) -> bool {
    as_attempt(step).is_some_and(|(_, it)| matches!(it.inline, Some(Inline::Arithmetic(_))))
}

/// Notes what an attempt shows to be fixnums.
#[inline]
fn learn(step: &Step, fixnums: &mut Vec<Value>) {
    let Some((result, primitive)) = as_attempt(step) else { return };
    fixnums.extend(&primitive.operands);
    fixnums.extend(is_arithmetic(step).then_some(Value::Register(result)));
}

#[inline]
fn block(body: &mut Block, fixnums: &mut Vec<Value>) {
    let (outer, mut position) = (fixnums.len(), 0);
    while position < body.steps.len() {
        if is_short_choice(&body.steps[position..], &body.end, fixnums) {
            let mut arms = body.steps.split_off(position);
            if let Step::When(_, _, inner) = &mut arms[0] {
                take_arithmetic(&mut inner.steps, &mut body.steps);
            }
            take_arithmetic(&mut arms, &mut body.steps);
            body.steps.append(&mut arms);
            break;
        }
        match &mut body.steps[position] {
            Step::When(_, _, inner) | Step::Label(_, _, inner) => block(inner, fixnums),
            step => learn(step, fixnums),
        }
        position += 1;
    }
    fixnums.truncate(outer);
}

#[inline]
fn take_arithmetic(from: &mut Vec<Step>, to: &mut Vec<Step>) {
    for step in std::mem::take(from) {
        if is_arithmetic(&step) { &mut *to } else { &mut *from }.push(step);
    }
}

/// Whether the steps are a branch with two arms that only compute a value from these fixnums.
#[inline]
fn is_short_choice(steps: &[Step], end: &End, fixnums: &[Value]) -> bool {
    let [Step::When(_, _, inner), other @ ..] = steps else { return false };
    let (End::Jump(one, Some(_)), End::Jump(two, Some(_))) = (&inner.end, end) else {
        return false;
    };
    if one != two || inner.steps.len() + other.len() > MOST_STEPS {
        return false;
    }
    let mut fixnums = fixnums.to_vec();
    inner.steps.iter().chain(other).all(|step| {
        let is_fixnum = |value: &Value| match value {
            Value::Literal(Literal::Immediate(bits)) => word::is_fixnum(*bits),
            _ => fixnums.contains(value),
        };
        let is_safe = as_attempt(step).is_some_and(|(_, it)| it.operands.iter().all(is_fixnum));
        learn(step, &mut fixnums);
        is_safe
    })
}
