//! Prints nested values from a stack of tasks, so that depth costs no native stack.

use super::Style;
use super::labels::{Label, Labels};
use super::parts::{has_parts, part};
use crate::primitives::limited::{make_room, make_text_room};
use crate::primitives::machine::record_type_name;
use crate::{Fault, Machine, ObjectKind, Word};
use std::fmt::Write;

/// The bytes of output between two checks of the limits.
const CHECK_INTERVAL: usize = 1 << 14;
/// The most that is printed between two calls of `check_room`, but for a bignum: a piece of a
/// string in which every character takes a long escape.
const LONGEST_STEP: usize = 8 * super::atoms::PIECE;

/// What one task can put in its place.
const MOST_NEW_TASKS: usize = 3;

pub(super) enum Stop {
    /// Met while printing without labels.
    Cycle,
    /// The output is as long as was asked for.
    Full,
    Fault(Fault),
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

enum Task {
    Value(Word),
    /// What follows an item of a list, and the bracket that closes the list.
    Tail(Word, char),
    /// The parts of a vector, a record or multiple values from `index` on, and the fields' names.
    Parts {
        whole: Word,
        index: usize,
        names: Word,
    },
}

/// Brent's test for cycles, along the path from the root. A walk that never ends must go down a
/// path that repeats itself.
#[derive(Clone, Copy)]
struct Trail {
    landmark: Word,
    depth: usize,
}

pub(super) struct Printer<'a> {
    pub(super) machine: &'a Machine,
    pub(super) style: Style,
    pub(super) out: &'a mut String,
    /// The length of `out` past which printing stops.
    pub(super) end: usize,
    next_check: usize,
    labels: Option<Labels>,
    tasks: Vec<(Task, Trail)>,
}

impl<'a> Printer<'a> {
    pub(super) fn new(
        machine: &'a Machine,
        style: Style,
        labels: Option<Labels>,
        out: &'a mut String,
        end: usize,
    ) -> Self {
        let next_check = out.len() + CHECK_INTERVAL;
        Self { machine, style, out, end, next_check, labels, tasks: Vec::new() }
    }

    pub(super) fn print(mut self, value: Word) -> Result<(), Stop> {
        self.value(value, Trail { landmark: Word::NIL, depth: 0 })?;
        while let Some((task, trail)) = self.tasks.pop() {
            self.check_room()?;
            make_room(self.machine, &mut self.tasks, MOST_NEW_TASKS)?;
            match task {
                Task::Value(value) => self.value(value, trail)?,
                Task::Tail(tail, closer) => self.tail(tail, closer, trail)?,
                Task::Parts { whole, index, names } => self.parts(whole, index, names, trail)?,
            }
        }
        Ok(())
    }

    pub(super) fn check_room(&mut self) -> Result<(), Stop> {
        if self.out.len() > self.end {
            return Err(Stop::Full);
        }
        if self.out.len() > self.next_check {
            self.next_check = self.out.len() + CHECK_INTERVAL;
            self.machine.check_limits_after(CHECK_INTERVAL)?;
            make_text_room(self.machine, self.out, CHECK_INTERVAL + LONGEST_STEP)?;
        }
        Ok(())
    }

    fn enter(&self, value: Word, trail: Trail) -> Result<Trail, Stop> {
        if value == trail.landmark && self.labels.is_none() {
            return Err(Stop::Cycle);
        }
        let depth = trail.depth + 1;
        Ok(Trail { landmark: if depth.is_power_of_two() { value } else { trail.landmark }, depth })
    }

    fn value(&mut self, value: Word, trail: Trail) -> Result<(), Stop> {
        if !has_parts(value) {
            return self.atom(value);
        }
        match self.labels.as_mut().and_then(|labels| labels.take(value)) {
            Some(Label::Reference(number)) => {
                let _ = write!(self.out, "#{number}#");
                return Ok(());
            }
            Some(Label::Definition(number)) => _ = write!(self.out, "#{number}="),
            None => {}
        }
        let trail = self.enter(value, trail)?;
        if let Some(pair) = value.as_pair() {
            self.list("(", pair.car(), pair.cdr(), ')', trail);
        } else if let Some(condition) = value.as_condition() {
            self.list("#<error ", condition.message(), condition.irritants(), '>', trail);
        } else {
            let names = self.open(value)?;
            self.tasks.push((Task::Parts { whole: value, index: 0, names }, trail));
        }
        Ok(())
    }

    fn list(&mut self, opener: &str, first: Word, rest: Word, closer: char, trail: Trail) {
        self.out.push_str(opener);
        self.tasks.push((Task::Tail(rest, closer), trail));
        self.tasks.push((Task::Value(first), trail));
    }

    fn tail(&mut self, tail: Word, closer: char, trail: Trail) -> Result<(), Stop> {
        let is_labelled = self.labels.as_ref().is_some_and(|labels| labels.has(tail));
        match tail.as_pair() {
            Some(pair) if !is_labelled => {
                let trail = self.enter(tail, trail)?;
                self.list(" ", pair.car(), pair.cdr(), closer, trail);
            }
            _ if tail == Word::NIL => self.out.push(closer),
            _ => self.list(" . ", tail, Word::NIL, closer, trail),
        }
        Ok(())
    }

    /// Starts a vector, a record or multiple values, and gives the names of the fields.
    fn open(&mut self, value: Word) -> Result<Word, Stop> {
        let Some(record) = value.as_object(ObjectKind::Record) else {
            self.out.push_str(if value.is(ObjectKind::Values) { "#<values" } else { "#(" });
            return Ok(Word::NIL);
        };
        self.out.push_str("#<");
        self.name(&record_type_name(self.machine, record.get(0)))?;
        Ok(record.get(0).as_object(ObjectKind::RecordType).map_or(Word::NIL, |made| made.get(1)))
    }

    fn parts(&mut self, whole: Word, index: usize, names: Word, trail: Trail) -> Result<(), Stop> {
        let is_vector = whole.as_vector().is_some();
        let Some(value) = part(whole, index) else {
            self.out.push(if is_vector { ')' } else { '>' });
            return Ok(());
        };
        if index > 0 || !is_vector {
            self.out.push(' ');
        }
        if let Some(name) = names.as_pair().and_then(|names| names.car().as_symbol()) {
            self.name(&name.name(self.machine))?;
            self.out.push_str(": ");
        }
        let names = names.as_pair().map_or(Word::NIL, crate::Pair::cdr);
        self.tasks.push((Task::Parts { whole, index: index + 1, names }, trail));
        self.value(value, trail)
    }
}
