//! Finding one string in another, in linear time.

use crate::primitives::data::bounds::{part, range};
use crate::primitives::limited::make_room;
use crate::{Machine, Outcome, Text, Word};
use std::cell::Cell;

/// Characters in the order in which a search meets them.
#[derive(Clone, Copy)]
struct Run<'a> {
    cells: &'a [Cell<char>],
    is_backward: bool,
}

impl Run<'_> {
    #[inline(always)]
    fn at(self, index: usize) -> char {
        self.cells[if self.is_backward { self.cells.len() - 1 - index } else { index }].get()
    }
}

/// A pattern that is ready for the search of Knuth, Morris and Pratt.
pub(super) struct Pattern<'a> {
    run: Run<'a>,
    /// For each prefix, the length of the longest shorter one that it ends in.
    borders: Vec<usize>,
}

impl<'a> Pattern<'a> {
    pub(super) fn new(
        machine: &Machine,
        cells: &'a [Cell<char>],
        is_backward: bool,
    ) -> Outcome<Self> {
        let mut pattern = Self { run: Run { cells, is_backward }, borders: Vec::new() };
        make_room(machine, &mut pattern.borders, cells.len())?;
        let mut matched = 0;
        for index in 0..cells.len() {
            pace(machine, index)?;
            if index > 0 {
                matched = pattern.advance(matched, pattern.run.at(index));
            }
            pattern.borders.push(matched);
        }
        Ok(pattern)
    }

    #[inline(always)]
    fn advance(&self, mut matched: usize, next: char) -> usize {
        while self.run.at(matched) != next {
            let Some(last) = matched.checked_sub(1) else { return 0 };
            matched = self.borders[last];
        }
        matched + 1
    }

    /// Where the first match that it meets starts.
    pub(super) fn find(&self, machine: &Machine, cells: &[Cell<char>]) -> Outcome<Option<usize>> {
        let (run, length) = (Run { cells, ..self.run }, self.borders.len());
        let (mut matched, mut seen) = (0, 0);
        while matched < length {
            if seen == cells.len() {
                return Ok(None);
            }
            pace(machine, seen)?;
            (matched, seen) = (self.advance(matched, run.at(seen)), seen + 1);
        }
        Ok(Some(if run.is_backward { cells.len() - seen } else { seen - length }))
    }
}

/// Checks the limits on every so many steps of a loop.
#[inline(always)]
pub(super) fn pace(machine: &Machine, step: usize) -> Outcome<()> {
    const STEPS: usize = 256;
    if step % STEPS == STEPS - 1 { machine.check_limits_after(STEPS) } else { Ok(()) }
}

/// Two strings, and the optional start and end of each.
type Operands = (Text, Text, [Option<Word>; 4]);

#[inline(never)]
fn search(machine: &Machine, (text, pattern, ends): Operands, is_backward: bool) -> Outcome {
    let range = range(machine, ends[0], ends[1], text.length())?;
    let pattern = part(machine, pattern.cells(), ends[2], ends[3])?;
    if pattern.len() > range.len() {
        return Ok(Word::FALSE);
    }
    let (start, cells) = (range.start, &text.cells()[range]);
    let found = Pattern::new(machine, pattern, is_backward)?.find(machine, cells)?;
    Ok(found.map_or(Word::FALSE, |index| Word::fixnum((start + index) as i64)))
}

/// How many characters the two have in common at one end, and whether those are all of the first.
#[inline(never)]
fn common(
    machine: &Machine,
    (left, right, ends): Operands,
    is_backward: bool,
) -> Outcome<(usize, bool)> {
    let left = Run { cells: part(machine, left.cells(), ends[0], ends[1])?, is_backward };
    let right = Run { cells: part(machine, right.cells(), ends[2], ends[3])?, is_backward };
    let (most, mut count) = (left.cells.len().min(right.cells.len()), 0);
    while count < most && left.at(count) == right.at(count) {
        pace(machine, count)?;
        count += 1;
    }
    Ok((count, count == left.cells.len()))
}

macro_rules! on_two_ranges {
    ($($name:ident -> $result:ty = $work:ident($is_backward:literal) $(.$part:tt)?;)*) => {$(
        pub fn $name(
            machine: &Machine,
            first: Text,
            second: Text,
            first_start: Option<Word>,
            first_end: Option<Word>,
            second_start: Option<Word>,
            second_end: Option<Word>,
        ) -> Outcome<$result> {
            let ends = [first_start, first_end, second_start, second_end];
            $work(machine, (first, second, ends), $is_backward)$(.map(|both| both.$part))?
        }
    )*};
}

on_two_ranges! {
    string_contains -> Word = search(false);
    string_contains_right -> Word = search(true);
    string_prefix_length -> usize = common(false).0;
    string_suffix_length -> usize = common(true).0;
    is_string_prefix -> bool = common(false).1;
    is_string_suffix -> bool = common(true).1;
}

/// Checks a range, and gives its end.
pub fn string_end(
    machine: &Machine,
    text: Text,
    start: Option<Word>,
    end: Option<Word>,
) -> Outcome<usize> {
    Ok(range(machine, start, end, text.length())?.end)
}
