//! Puts in the tests of the machine's limit: few, yet so that no long computation lacks one.
//!
//! A path through a function polls once, just before its first call, so a base case pays nothing.
//! Three kinds of call need no poll: one to a function that calls nothing, a direct tail call that
//! can't close a cycle by itself, and one into a linked library, which can't call back by name.
//!
//! A deep recursion may also make much garbage as it returns, and only a poll lets that be
//! collected. So there is one between a call and a primitive that copies a sequence.

use super::{Block, Call, Callee, End, Function, Label, Operation, Point, Program, Step};
use crate::number_map::NumberSet;
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::meter::Meter;

pub(crate) fn insert_polls(Program { functions, .. }: &mut Program, _: &Meter<'_>) {
    let leaves: Vec<bool> = functions.iter().map(is_leaf).collect_vec();
    for (index, function) in functions.iter_mut().enumerate() {
        // A procedure is only reached by a call of a value, which polls.
        let lowest_free_callee = if function.direct { index + 1 } else { 0 };
        let mut poller = Poller { leaves: &leaves, lowest_free_callee, unpolled: NumberSet::new() };
        for clause in &mut function.clauses {
            poller.block(&mut clause.body, false);
            poll_before_copies(&mut clause.body, false);
        }
    }
}

/// Gives whether a call may have returned since the last poll, on some way out of the block.
fn poll_before_copies(block: &mut Block, mut has_returned: bool) -> bool {
    let mut at_some_exit = false;
    for mut step in std::mem::take(&mut block.steps) {
        match &mut step {
            Step::Call(..) => has_returned = true,
            Step::Poll(_) => has_returned = false,
            Step::Let(_, Operation::Primitive(builtin, ..))
                if has_returned && builtin.is_copier =>
            {
                block.steps.push(Step::Poll(Point::default()));
                has_returned = false;
            }
            Step::When(_, _, inner) => at_some_exit |= poll_before_copies(inner, has_returned),
            Step::Label(_, _, inner) => {
                has_returned = poll_before_copies(inner, has_returned);
                at_some_exit |= has_returned;
            }
            _ => {}
        }
        block.steps.push(step);
    }
    at_some_exit || has_returned
}

fn is_leaf(function: &Function) -> bool {
    let mut calls = false;
    function.walk(&mut |block, _| {
        calls |= matches!(block.end, End::TailCall(_))
            || block.steps.iter().any(|step| matches!(step, Step::Call(..)));
    });
    !calls
}

struct Poller<'a> {
    leaves: &'a [bool],
    /// Tail calls that only lead to higher numbers come to an end.
    lowest_free_callee: usize,
    /// The labels that some path reaches without a poll.
    unpolled: NumberSet<Label>,
}

impl Poller<'_> {
    fn needs_poll(&self, call: &Call, tail: bool) -> bool {
        let Callee::Direct(callee) = call.callee else {
            return !matches!(call.callee, Callee::Linked(..));
        };
        !(self.leaves[callee.0 as usize] || tail && callee.0 as usize >= self.lowest_free_callee)
    }

    fn block(&mut self, block: &mut Block, mut polled: bool) {
        for mut step in std::mem::take(&mut block.steps) {
            match &mut step {
                Step::Call(_, call, _) if !polled && self.needs_poll(call, false) => {
                    block.steps.push(Step::Poll(Point::default()));
                    polled = true;
                }
                Step::When(_, _, inner) => self.block(inner, polled),
                Step::Label(label, _, inner) => {
                    self.block(inner, polled);
                    polled = !self.unpolled.contains(label);
                }
                _ => {}
            }
            block.steps.push(step);
        }
        match &block.end {
            End::TailCall(call) if !polled && self.needs_poll(call, true) => {
                block.steps.push(Step::Poll(Point::default()))
            }
            End::Jump(label, _) if !polled => {
                self.unpolled.insert(*label);
            }
            _ => {}
        }
    }
}
