//! Checks that no register is read before it is set (rule B10).
//!
//! Jumps only lead forward, so one pass from the end finds the registers that each place needs.
//! Beyond a step for each event, that costs the size of that set at each jump, which the compiler
//! keeps in proportion to the function.

use super::rules::{Rule, Violation};
use std::collections::HashMap;

/// What the instructions do with registers and with control, in the order of the code.
pub(super) enum Event {
    Read(usize),
    Write(usize),
    /// Only the first `count` registers are set here.
    Entry {
        count: usize,
        offset: usize,
    },
    /// These registers are read here, and all others are lost.
    Point {
        saved: Vec<usize>,
        offset: usize,
    },
    /// Control may go to this offset.
    Jump(usize),
    /// A jump leads to this offset, which is here.
    Target(usize),
    /// Control doesn't go on from here.
    End,
}

pub(super) fn check(events: &[Event], registers: usize) -> Result<(), Violation> {
    let mut needed = Set { members: Vec::new(), places: vec![0; registers] };
    let mut needed_at = HashMap::new();
    let unset_at = |offset| Err(Violation { rule: Rule::SetBeforeUse, offset });
    for event in events.iter().rev() {
        match event {
            Event::Read(register) => needed.insert(*register),
            Event::Write(register) => needed.remove(*register),
            Event::Entry { count, offset } => {
                if needed.members.iter().any(|register| register >= count) {
                    return unset_at(*offset);
                }
                needed.members.clear();
            }
            Event::Point { saved, offset } => {
                saved.iter().for_each(|&register| needed.remove(register));
                if !needed.members.is_empty() {
                    return unset_at(*offset);
                }
                saved.iter().for_each(|&register| needed.insert(register));
            }
            Event::Target(offset) => {
                needed_at.insert(offset, needed.members.clone());
            }
            Event::Jump(target) => {
                needed_at[target].iter().for_each(|&register| needed.insert(register));
            }
            Event::End => needed.members.clear(),
        }
    }
    Ok(())
}

/// A set of registers that is emptied in one step, and walked in as many as it has members.
struct Set {
    members: Vec<usize>,
    /// For each register, its place among the members if it is one, and anything otherwise.
    places: Vec<usize>,
}

impl Set {
    fn contains(&self, register: usize) -> bool {
        let place = self.places[register];
        place < self.members.len() && self.members[place] == register
    }

    fn insert(&mut self, register: usize) {
        if !self.contains(register) {
            self.places[register] = self.members.len();
            self.members.push(register);
        }
    }

    fn remove(&mut self, register: usize) {
        if self.contains(register) {
            let (place, last) = (self.places[register], self.members[self.members.len() - 1]);
            self.members.swap_remove(place);
            self.places[last] = place;
        }
    }
}
