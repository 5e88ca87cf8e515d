//! Regular expressions, on the automata of the `regex` crates.
//!
//! Their own searches take UTF-8 and can't be stopped. So we step the automata ourselves, encode
//! each character as it is reached, and check the limits on the way. A lazy DFA finds where a match
//! ends, and a reversed one where it starts. The NFA is simulated for submatches, and wherever a DFA
//! gives up.

mod classes;
mod scanning;
mod simulation;
mod syntax;

use crate::primitives::data::bounds::range;
use crate::{Foreign, Machine, Outcome, Text, Word, with_large_stack};
use regex_automata::nfa::thompson::{Compiler, Config, NFA, WhichCaptures};
use regex_syntax::hir::Hir;
use scanning::{Scan, Scanner};
use std::borrow::Cow;
use std::cell::{Cell, OnceCell};

/// The most that one NFA may take.
const AUTOMATON_BYTES: usize = 1 << 22;

struct Regexp {
    pattern: Hir,
    nfa: NFA,
    submatches: usize,
    forward: Option<Scanner>,
    /// Made when a search first finds something.
    backward: OnceCell<Option<Scanner>>,
}

impl Foreign for Regexp {
    fn describe(&self) -> Cow<'_, str> {
        "automaton".into()
    }

    fn bytes(&self) -> usize {
        let scanners = self.forward.iter().chain(self.backward.get().into_iter().flatten());
        2 * self.nfa.memory_usage() + scanners.map(Scanner::bytes).sum::<usize>()
    }
}

fn automaton(pattern: &Hir, is_backward: bool) -> Option<NFA> {
    let captures = if is_backward { WhichCaptures::None } else { WhichCaptures::All };
    let config = Config::new().nfa_size_limit(Some(AUTOMATON_BYTES));
    let config = config.reverse(is_backward).which_captures(captures);
    with_large_stack(|_| Compiler::new().configure(config).build_from_hir(pattern).ok())
}

/// A list of the automaton, and then the name of each submatch or `#f`.
pub fn compile_regexp(machine: &Machine, sre: Word) -> Outcome {
    let (pattern, names) = with_large_stack(|bytes| syntax::translate(machine, sre, bytes))?;
    let nfa = automaton(&pattern, false).ok_or_else(|| syntax::too_large(machine))?;
    machine.reserve(nfa.memory_usage())?;
    let (forward, backward) = (Scanner::new(nfa.clone()), OnceCell::new());
    let regexp = Regexp { pattern, nfa, submatches: names.len(), forward, backward };
    Ok(machine.cons(machine.foreign(regexp), machine.list(names)))
}

/// The vector of the start and end of the match and of each submatch, or `#f`. The search begins at
/// `from`. If that is `#f`, the match must begin at `start`.
pub fn run_regexp(
    machine: &Machine,
    regexp: Word,
    text: Text,
    start: Word,
    end: Word,
    from: Word,
) -> Outcome {
    let found = regexp.as_foreign::<Regexp>(machine);
    let regexp = found.ok_or_else(|| machine.wrong_type("a regexp", regexp))?;
    let range = range(machine, Some(start), Some(end), text.length())?;
    let (start, cells) = (range.start, &text.cells()[range]);
    let from = from.as_fixnum().map(|from| (from as usize).saturating_sub(start));
    if from.is_some_and(|from| from > cells.len()) {
        return Ok(Word::FALSE);
    }
    let Some(slots) = regexp.search(machine, cells, from)? else { return Ok(Word::FALSE) };
    let word =
        |slot: &Option<usize>| slot.map_or(Word::FALSE, |at| Word::fixnum((start + at) as i64));
    Ok(machine.vector_from(slots.len(), slots.iter().map(word))?.word())
}

impl Regexp {
    fn search(
        &self,
        machine: &Machine,
        cells: &[Cell<char>],
        from: Option<usize>,
    ) -> Outcome<Option<Vec<Option<usize>>>> {
        let (mut is_anchored, mut from) = (from.is_none(), from.unwrap_or(0));
        let forward =
            self.forward.as_ref().map(|it| it.scan(machine, cells, from, cells.len(), is_anchored));
        match forward.transpose()? {
            Some(Scan::Missing) => return Ok(None),
            Some(Scan::Found(end)) => {
                let start =
                    if is_anchored { Some(from) } else { self.start(machine, cells, from, end)? };
                if start.is_some() && self.submatches == 0 {
                    return Ok(Some(vec![start, Some(end)]));
                }
                (is_anchored, from) = (start.is_some(), start.unwrap_or(from));
            }
            Some(Scan::GaveUp) | None => {}
        }
        simulation::search(machine, &self.nfa, 2 + 2 * self.submatches, cells, from, is_anchored)
    }

    /// Of the match that ends at `end`, unless the DFA gives up.
    fn start(
        &self,
        machine: &Machine,
        cells: &[Cell<char>],
        from: usize,
        end: usize,
    ) -> Outcome<Option<usize>> {
        let backward =
            self.backward.get_or_init(|| automaton(&self.pattern, true).and_then(Scanner::new));
        let scan =
            backward.as_ref().map(|it| it.scan(machine, cells, end, from, true)).transpose()?;
        Ok(if let Some(Scan::Found(start)) = scan { Some(start) } else { None })
    }
}

/// The UTF-8 of the character at `index`, or nothing past either end.
#[inline]
fn bytes_at<'a>(cells: &[Cell<char>], index: usize, buffer: &'a mut [u8]) -> &'a [u8] {
    cells.get(index).map_or(&[], |cell| cell.get().encode_utf8(buffer).as_bytes())
}
