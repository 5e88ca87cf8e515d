//! Finds a match and its submatches, by following all the paths of an NFA at once.

use super::bytes_at;
use crate::primitives::limited::make_room;
use crate::{Machine, Outcome};
use regex_automata::nfa::thompson::{NFA, State};
use regex_automata::util::look::Look;
use regex_automata::util::primitives::StateID;
use std::cell::Cell;

type Slot = Option<usize>;

/// The paths that wait for a byte, best first, each with where its submatches start and end.
#[derive(Default)]
struct Paths {
    states: Vec<StateID>,
    slots: Vec<Slot>,
}

enum Step {
    Visit(StateID),
    Restore(usize, Slot),
}

struct Simulation<'a> {
    machine: &'a Machine,
    nfa: &'a NFA,
    cells: &'a [Cell<char>],
    /// For each state, the last round in which a path reached it.
    reached: Vec<usize>,
    round: usize,
    steps: Vec<Step>,
    next: Paths,
}

pub(super) fn search(
    machine: &Machine,
    nfa: &NFA,
    width: usize,
    cells: &[Cell<char>],
    from: usize,
    is_anchored: bool,
) -> Outcome<Option<Vec<Slot>>> {
    let (reached, steps, next) = (vec![0; nfa.states().len()], Vec::new(), Paths::default());
    let mut simulation = Simulation { machine, nfa, cells, reached, round: 1, steps, next };
    let (mut paths, mut found, mut fresh) = (Paths::default(), None, vec![None; width]);
    for at in from..=cells.len() {
        machine.check_limits()?;
        if found.is_none() && (at == from || !is_anchored) {
            simulation.follow(nfa.start_anchored(), at, &mut fresh)?;
        } else if simulation.next.states.is_empty() {
            break;
        }
        let buffer = &mut [0; 4];
        let bytes = bytes_at(cells, at, buffer);
        for index in 0..bytes.len().max(1) {
            paths.states.clear();
            paths.slots.clear();
            std::mem::swap(&mut paths, &mut simulation.next);
            simulation.round += 1;
            for (&state, slots) in paths.states.iter().zip(paths.slots.chunks_mut(width)) {
                let next = match (nfa.state(state), bytes.get(index)) {
                    // The paths after it are worse.
                    (State::Match { .. }, _) => {
                        found = Some(slots.to_vec());
                        break;
                    }
                    (State::ByteRange { trans }, Some(&byte)) => {
                        trans.matches_byte(byte).then_some(trans.next)
                    }
                    (State::Sparse(all), Some(&byte)) => all.matches_byte(byte),
                    (State::Dense(all), Some(&byte)) => all.matches_byte(byte),
                    _ => None,
                };
                if let Some(next) = next {
                    simulation.follow(next, at + 1, slots)?;
                }
            }
        }
    }
    Ok(found)
}

impl Simulation<'_> {
    /// Adds the paths that lead on from `state` without a byte. `slots` ends as it began.
    fn follow(&mut self, state: StateID, at: usize, slots: &mut [Slot]) -> Outcome<()> {
        self.steps.push(Step::Visit(state));
        while let Some(step) = self.steps.pop() {
            let state = match step {
                Step::Restore(slot, value) => {
                    slots[slot] = value;
                    continue;
                }
                Step::Visit(state) => state,
            };
            if std::mem::replace(&mut self.reached[state.as_usize()], self.round) == self.round {
                continue;
            }
            match *self.nfa.state(state) {
                State::Look { look, next } if self.holds(look, at) => {
                    self.steps.push(Step::Visit(next))
                }
                State::Look { .. } | State::Fail => {}
                State::Union { ref alternates } => {
                    self.steps.extend(alternates.iter().rev().copied().map(Step::Visit));
                }
                State::BinaryUnion { alt1, alt2 } => {
                    self.steps.extend([alt2, alt1].map(Step::Visit))
                }
                State::Capture { next, slot, .. } => {
                    let before = slots[slot.as_usize()].replace(at);
                    self.steps.extend([Step::Restore(slot.as_usize(), before), Step::Visit(next)]);
                }
                _ => {
                    make_room(self.machine, &mut self.next.slots, slots.len())?;
                    self.next.states.push(state);
                    self.next.slots.extend_from_slice(slots);
                }
            }
        }
        Ok(())
    }

    fn holds(&self, look: Look, at: usize) -> bool {
        let mut around = [0; 8];
        let before = bytes_at(self.cells, at.wrapping_sub(1), &mut around).len();
        let after = bytes_at(self.cells, at, &mut around[before..]).len();
        self.nfa.look_matcher().matches(look, &around[..before + after], before)
    }
}
