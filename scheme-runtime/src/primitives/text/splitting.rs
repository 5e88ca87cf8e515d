//! Splitting, joining and padding strings.

use super::searching::{Pattern, pace};
use crate::primitives::FromWord;
use crate::primitives::data::bounds::range;
use crate::primitives::data::reverse;
use crate::{Machine, Outcome, Symbol, Text, Word};
use std::cell::Cell;
use std::ops::Range;

/// Where delimiters stand.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Grammar {
    Infix,
    StrictInfix,
    Prefix,
    Suffix,
}

impl Grammar {
    fn of(machine: &Machine, name: Option<Symbol>, is_empty: bool) -> Outcome<Self> {
        let Some(name) = name else { return Ok(Self::Infix) };
        match &*name.name(machine) {
            "infix" => Ok(Self::Infix),
            "strict-infix" if is_empty => {
                Err(machine.fail("`strict-infix` needs at least one part", &[]))
            }
            "strict-infix" => Ok(Self::StrictInfix),
            "prefix" => Ok(Self::Prefix),
            "suffix" => Ok(Self::Suffix),
            _ => Err(machine.wrong_type("infix, strict-infix, prefix or suffix", name.word())),
        }
    }
}

pub fn string_split(
    machine: &Machine,
    text: Text,
    delimiter: Word,
    grammar: Option<Symbol>,
    limit: Option<Word>,
    start: Option<Word>,
    end: Option<Word>,
) -> Outcome {
    let delimiter = match delimiter.as_char() {
        Some(character) => machine.make_text(1, character)?,
        None => Text::from_word(machine, delimiter)?,
    };
    let Range { mut start, end } = range(machine, start, end, text.length())?;
    let grammar = Grammar::of(machine, grammar, start == end)?;
    let limit = limit.filter(|limit| limit.is_true());
    let limit = limit.map_or(Ok(usize::MAX), |limit| usize::from_word(machine, limit))?;
    let pattern = Pattern::new(machine, delimiter.cells(), false)?;
    let (mut parts, is_empty) = (Word::NIL, start == end);
    for count in (0..=limit).take_while(|_| !is_empty) {
        machine.check_limits()?;
        let found = match delimiter.length() {
            _ if count == limit => None,
            0 => (start + 1 < end).then_some(1),
            _ => pattern.find(machine, &text.cells()[start..end])?,
        };
        let part = start..found.map_or(end, |length| start + length);
        start = part.end + delimiter.length();
        let is_outside = grammar == Grammar::Prefix && count == 0
            || grammar == Grammar::Suffix && found.is_none();
        if !(is_outside && part.is_empty()) {
            parts = machine.cons(machine.join_texts(&[(text, part)])?.word(), parts);
        }
        if found.is_none() {
            break;
        }
    }
    reverse(machine, parts)
}

pub fn string_join(
    machine: &Machine,
    parts: Word,
    delimiter: Option<Text>,
    grammar: Option<Symbol>,
) -> Outcome<Text> {
    let (count, space) = (machine.list_length(parts)?, [Cell::new(' ')]);
    let grammar = Grammar::of(machine, grammar, count == 0)?;
    let delimiter = delimiter.as_ref().map_or(&space[..], Text::cells);
    let is_infix = matches!(grammar, Grammar::Infix | Grammar::StrictInfix);
    let mut length = count.saturating_sub(usize::from(is_infix)).saturating_mul(delimiter.len());
    for (index, part) in parts.items().enumerate() {
        pace(machine, index)?;
        length = length.saturating_add(Text::from_word(machine, part)?.length());
    }
    let (whole, mut at) = (machine.make_text(length, '\0')?, 0);
    for (index, part) in parts.items().filter_map(Word::as_text).enumerate() {
        machine.check_limits()?;
        let pieces = match grammar {
            Grammar::Suffix => [part.cells(), delimiter],
            _ if is_infix && index == 0 => [part.cells(), &[]],
            _ => [delimiter, part.cells()],
        };
        for piece in pieces {
            whole.copy_from(at, piece);
            at += piece.len();
        }
    }
    Ok(whole)
}

pub fn string_pad(
    machine: &Machine,
    text: Text,
    length: usize,
    fill: Option<char>,
    start: Option<Word>,
    end: Option<Word>,
) -> Outcome<Text> {
    let cells = &text.cells()[range(machine, start, end, text.length())?];
    let (padded, kept) = (machine.make_text(length, fill.unwrap_or(' '))?, length.min(cells.len()));
    padded.copy_from(length - kept, &cells[cells.len() - kept..]);
    Ok(padded)
}

pub fn string_pad_right(
    machine: &Machine,
    text: Text,
    length: usize,
    fill: Option<char>,
    start: Option<Word>,
    end: Option<Word>,
) -> Outcome<Text> {
    let cells = &text.cells()[range(machine, start, end, text.length())?];
    let padded = machine.make_text(length, fill.unwrap_or(' '))?;
    padded.copy_from(0, &cells[..length.min(cells.len())]);
    Ok(padded)
}
