//! Finds the objects that need a datum label, in one depth-first walk.

use super::parts::{has_parts, part};
use crate::primitives::limited::{WordTable, make_room};
use crate::{Machine, Outcome, Word};

/// An object's mark is its label's number, or one of these. The walk is inside an entered object,
/// so meeting it again closes a cycle.
const ENTERED: u64 = u64::MAX;
const LEFT: u64 = u64::MAX - 1;
const WANTED: u64 = u64::MAX - 2;

pub(super) enum Label {
    /// `#n=`
    Definition(u64),
    /// `#n#`
    Reference(u64),
}

pub(super) struct Labels {
    marks: WordTable,
    count: u64,
}

impl Labels {
    /// Wants a label on every cycle, or with `all_shared` on all that is reached twice. It looks no
    /// further than the printing of `most_bytes` can go.
    pub(super) fn find(
        machine: &Machine,
        root: Word,
        all_shared: bool,
        most_bytes: usize,
    ) -> Outcome<Self> {
        let mut marks = WordTable::default();
        let mut path: Vec<(Word, usize)> = Vec::new();
        let mut next = Some(root);
        // A pair takes three steps and prints at least a byte.
        for _ in 0..(most_bytes as u64).saturating_add(2).saturating_mul(3) {
            machine.check_limits()?;
            if let Some(value) = next.filter(|&value| has_parts(value)) {
                match marks.get_mut(value.bits()) {
                    Some(&mut LEFT) if !all_shared => {}
                    Some(mark) => *mark = WANTED,
                    None => {
                        marks.add(machine, value.bits(), ENTERED)?;
                        make_room(machine, &mut path, 1)?;
                        path.push((value, 0));
                    }
                }
            }
            let Some((value, index)) = path.last_mut() else { break };
            next = part(*value, *index);
            *index += 1;
            if next.is_none() {
                if let Some(mark @ &mut ENTERED) = marks.get_mut(value.bits()) {
                    *mark = LEFT;
                }
                path.pop();
            }
        }
        Ok(Self { marks, count: 0 })
    }

    pub(super) fn has(&self, value: Word) -> bool {
        self.marks.get(value.bits()).is_some_and(|mark| mark <= WANTED)
    }

    /// The label to print at this appearance of `value`.
    pub(super) fn take(&mut self, value: Word) -> Option<Label> {
        let mark = self.marks.get_mut(value.bits())?;
        match *mark {
            ENTERED | LEFT => None,
            WANTED => {
                *mark = self.count;
                self.count += 1;
                Some(Label::Definition(*mark))
            }
            number => Some(Label::Reference(number)),
        }
    }
}
