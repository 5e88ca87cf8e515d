//! Cuts a block short after a hand-over to the bytecode, and after a label that nothing jumps to.
//! In a resumer such code could not even be compiled: the saved stack frame lacks its registers.

use super::{Block, Function, Step};
use crate::flat::{End, Label};
use crate::number_map::NumberSet;

#[inline]
pub(crate) fn remove_unreachable(function: &mut Function) {
    function.bodies().for_each(|body| cut(body, &mut NumberSet::new()));
}

#[inline]
fn cut(block: &mut Block, reached: &mut NumberSet<Label>) {
    let last = block.steps.iter_mut().position(|step| match step {
        Step::Rare(_) => true,
        Step::When(_, _, inner) => {
            cut(inner, reached);
            false
        }
        Step::Label(label, _, inner) => {
            cut(inner, reached);
            !reached.contains(label)
        }
        Step::Let(..) | Step::Call(..) | Step::Poll(_) => false,
    });
    if let Some(last) = last {
        block.steps.truncate(last + 1);
        block.end = End::Unreachable;
    } else if let End::Jump(label, _) = block.end {
        reached.insert(label);
    }
}
