//! The comparison behind `equal?`.
//!
//! Most data is small, so a recursive pass with a budget goes first and allocates nothing. If the
//! budget runs out, a walk with its own stack starts over. That walk takes turns: many quick steps
//! that remember nothing, then a few careful ones that put each two objects in one class of a
//! union-find, and skip them if they were there already. A careful turn ends only after a run of
//! new unions. There are fewer unions than objects, so the time is near linear even on cycles and
//! shared parts, while a plain tree pays for the table on few of its nodes.

use super::eqv;
use crate::primitives::limited::{WordTable, make_room};
use crate::{Bytes, Machine, Outcome, Text, Vector, Word, numbers};

const FIRST_PASS_STEPS: usize = 400;
const FIRST_PASS_DEPTH: usize = 24;
const QUICK_STEPS: usize = 500;
const CAREFUL_STEPS: usize = 10;
/// Anything longer is always remembered, as comparing it again would cost more.
const LONG: usize = 128;
/// So many characters or bytes cost the first pass a step.
const STEP_LENGTH: usize = 1024;

pub(super) fn same_structure(machine: &Machine, a: Word, b: Word) -> Outcome<bool> {
    let mut steps = FIRST_PASS_STEPS;
    let answer = first_pass(machine, a, b, &mut steps, 0);
    machine.note_work(FIRST_PASS_STEPS - steps);
    answer.map_or_else(|| Walk::default().run(machine, a, b), Ok)
}

/// The characters or bytes in what is no pair or vector.
#[inline]
fn leaf_length(machine: &Machine, leaf: Word) -> usize {
    let length = leaf.as_text().map(Text::length).or(leaf.as_bytes().map(Bytes::length));
    length
        .unwrap_or_else(|| if leaf.is_pointer() { numbers::digit_bytes(machine, leaf) } else { 0 })
}

/// For `a` that is no pair or vector.
#[inline]
fn same_leaf(machine: &Machine, a: Word, b: Word) -> bool {
    if let (Some(a), Some(b)) = (a.as_text(), b.as_text()) {
        machine.note_work(a.length().min(b.length()));
        a.same_items(b)
    } else if let (Some(a), Some(b)) = (a.as_bytes(), b.as_bytes()) {
        machine.note_work(a.length().min(b.length()));
        a.same_items(b)
    } else {
        eqv(machine, a, b)
    }
}

/// `None` if the budget runs out before the answer is known.
fn first_pass(
    machine: &Machine,
    mut a: Word,
    mut b: Word,
    steps: &mut usize,
    depth: usize,
) -> Option<bool> {
    if depth > FIRST_PASS_DEPTH {
        return None;
    }
    let part = |a: Word, b: Word, steps: &mut usize| {
        if a == b { Some(true) } else { first_pass(machine, a, b, steps, depth + 1) }
    };
    while let (Some(left), Some(right)) = (a.as_pair(), b.as_pair()) {
        *steps = steps.checked_sub(1)?;
        if !part(left.car(), right.car(), steps)? {
            return Some(false);
        }
        (a, b) = (left.cdr(), right.cdr());
        if a == b {
            return Some(true);
        }
    }
    let (Some(left), Some(right)) = (a.as_vector(), b.as_vector()) else {
        *steps = steps.checked_sub(leaf_length(machine, a) / STEP_LENGTH)?;
        return Some(same_leaf(machine, a, b));
    };
    if left.length() != right.length() {
        return Some(false);
    }
    *steps = steps.checked_sub(left.length())?;
    for (a, b) in left.items().zip(right.items()) {
        if !part(a, b, steps)? {
            return Some(false);
        }
    }
    Some(true)
}

#[derive(Default)]
struct Walk {
    /// Pairs of objects still to compare.
    pending: Vec<(Word, Word)>,
    /// Long vectors, and how many of their last items are not in `pending` yet.
    rows: Vec<(Vector, Vector, usize)>,
    /// Each object's parent in its class. The root of a class has no entry.
    parents: WordTable,
}

impl Walk {
    #[inline(never)]
    fn run(&mut self, machine: &Machine, mut a: Word, mut b: Word) -> Outcome<bool> {
        // The steps left in this round. The last few are the careful ones.
        let mut steps = QUICK_STEPS;
        loop {
            machine.note_work(1);
            if let (Some(left), Some(right)) = (a.as_pair(), b.as_pair()) {
                if self.must_compare(machine, a, b, 1, &mut steps)? {
                    (a, b) = (left.cdr(), right.cdr());
                    if left.car() != right.car() {
                        self.put_off(machine, a, b)?;
                        (a, b) = (left.car(), right.car());
                    }
                    if a != b {
                        continue;
                    }
                }
            } else if !self.visit_other(machine, a, b, &mut steps)? {
                return Ok(false);
            }
            while self.pending.is_empty()
                && let Some((left, right, count)) = self.rows.pop()
            {
                self.put_off_items(machine, left, right, count)?;
            }
            let Some(next) = self.pending.pop() else { return Ok(true) };
            (a, b) = next;
        }
    }

    /// Compares what is not two pairs, putting off a vector's items. False on a difference.
    fn visit_other(
        &mut self,
        machine: &Machine,
        a: Word,
        b: Word,
        steps: &mut usize,
    ) -> Outcome<bool> {
        let (Some(left), Some(right)) = (a.as_vector(), b.as_vector()) else {
            let known = leaf_length(machine, a) > LONG && !self.unite(machine, a, b)?;
            return Ok(known || same_leaf(machine, a, b));
        };
        if left.length() != right.length() {
            return Ok(false);
        }
        if self.must_compare(machine, a, b, left.length(), steps)? {
            self.put_off_items(machine, left, right, left.length())?;
        }
        Ok(true)
    }

    /// Puts off the last `count` items: a few one by one, and the rest as a row.
    fn put_off_items(
        &mut self,
        machine: &Machine,
        left: Vector,
        right: Vector,
        count: usize,
    ) -> Outcome<()> {
        machine.check_limits_after(count.min(LONG))?;
        let (start, rest) = (left.length() - count, count.saturating_sub(LONG));
        if rest > 0 {
            make_room(machine, &mut self.rows, 1)?;
            self.rows.push((left, right, rest));
        }
        let mut indices = (start..left.length() - rest).rev();
        indices.try_for_each(|index| self.put_off(machine, left.get(index), right.get(index)))
    }

    #[inline(always)]
    fn put_off(&mut self, machine: &Machine, a: Word, b: Word) -> Outcome<()> {
        if a != b {
            make_room(machine, &mut self.pending, 1)?;
            self.pending.push((a, b));
        }
        Ok(())
    }

    /// Takes a step over two objects with `size` parts. False if they are already being compared.
    #[inline(always)]
    fn must_compare(
        &mut self,
        machine: &Machine,
        a: Word,
        b: Word,
        size: usize,
        steps: &mut usize,
    ) -> Outcome<bool> {
        if size > LONG {
            return self.unite(machine, a, b);
        }
        if *steps > CAREFUL_STEPS {
            *steps = steps.saturating_sub(size).max(CAREFUL_STEPS);
            return Ok(true);
        }
        let is_new = self.unite(machine, a, b)?;
        *steps = match (is_new, *steps) {
            (false, _) => CAREFUL_STEPS,
            (true, 0) => QUICK_STEPS,
            (true, left) => left - 1,
        };
        Ok(is_new)
    }

    /// Puts the two in one class. False if they were in one before.
    #[inline(never)]
    fn unite(&mut self, machine: &Machine, a: Word, b: Word) -> Outcome<bool> {
        machine.check_limits()?;
        let (a, b) = (self.root(a.bits()), self.root(b.bits()));
        if a != b {
            self.parents.add(machine, a, b)?;
        }
        Ok(a != b)
    }

    /// Halves the path on the way.
    fn root(&mut self, mut member: u64) -> u64 {
        while let Some(parent) = self.parents.get(member) {
            let Some(grandparent) = self.parents.get(parent) else { return parent };
            if let Some(link) = self.parents.get_mut(member) {
                *link = grandparent;
            }
            member = grandparent;
        }
        member
    }
}
