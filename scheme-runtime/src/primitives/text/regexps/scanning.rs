//! Finds one end of a match, with a lazy DFA.

use super::bytes_at;
use crate::{Machine, Outcome};
use regex_automata::hybrid::dfa::{Cache, Config, DFA};
use regex_automata::nfa::thompson::NFA;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use std::cell::{Cell, RefCell};

pub(super) struct Scanner {
    dfa: DFA,
    cache: RefCell<Cache>,
}

pub(super) enum Scan {
    Found(usize),
    Missing,
    /// A DFA can't tell the ends of words beyond ASCII.
    GaveUp,
}

impl Scanner {
    pub(super) fn new(nfa: NFA) -> Option<Self> {
        // Backwards, the longest match has the leftmost start.
        let kind = if nfa.is_reverse() { MatchKind::All } else { MatchKind::LeftmostFirst };
        let config = Config::new().match_kind(kind).unicode_word_boundary(true);
        let dfa = DFA::builder().configure(config).build_from_nfa(nfa).ok()?;
        Some(Self { cache: RefCell::new(dfa.create_cache()), dfa })
    }

    pub(super) fn bytes(&self) -> usize {
        self.cache.try_borrow().map_or(0, |cache| cache.memory_usage())
    }

    /// Goes from `at` towards `stop`, and gives the far end of a match.
    pub(super) fn scan(
        &self,
        machine: &Machine,
        cells: &[Cell<char>],
        mut at: usize,
        stop: usize,
        is_anchored: bool,
    ) -> Outcome<Scan> {
        let (dfa, cache, buffer) = (&self.dfa, &mut *self.cache.borrow_mut(), &mut [0; 4]);
        let is_backward = dfa.get_nfa().is_reverse();
        let behind = match is_backward {
            true => bytes_at(cells, at, buffer).first().copied(),
            false => bytes_at(cells, at.wrapping_sub(1), buffer).last().copied(),
        };
        let anchored = if is_anchored { Anchored::Yes } else { Anchored::No };
        let start = start::Config::new().anchored(anchored).look_behind(behind);
        let Ok(mut state) = dfa.start_state(cache, &start) else { return Ok(Scan::GaveUp) };
        let mut found = Scan::Missing;
        loop {
            machine.check_limits()?;
            let bytes = bytes_at(cells, at.wrapping_sub(usize::from(is_backward)), buffer);
            if bytes.is_empty() {
                let Ok(last) = dfa.next_eoi_state(cache, state) else { return Ok(Scan::GaveUp) };
                return Ok(if last.is_match() { Scan::Found(at) } else { found });
            }
            for index in 0..bytes.len() {
                let byte = bytes[if is_backward { bytes.len() - 1 - index } else { index }];
                let Ok(next) = dfa.next_state(cache, state, byte) else { return Ok(Scan::GaveUp) };
                state = next;
                // A match shows one byte late. An empty one may even lie inside a character.
                if state.is_quit() || state.is_match() && index > 0 {
                    return Ok(Scan::GaveUp);
                } else if state.is_match() {
                    found = Scan::Found(at);
                }
                if state.is_dead() || at == stop {
                    return Ok(found);
                }
            }
            at = if is_backward { at - 1 } else { at + 1 };
        }
    }
}
