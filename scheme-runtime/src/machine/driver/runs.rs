//! Calls from Rust, which may nest: what each puts aside as it starts, and restores as it ends.
#![forbid(unsafe_code)]

use super::{Failure, TaskId};
use crate::{Machine, Site, Word, stack};
use std::cell::{Cell, RefCell};

/// What kind of call from Rust a run is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Run {
    /// Its continuation returns to Rust once.
    Call,
    /// An outermost one may also deliver the value of an earlier one's continuation, as at a prompt.
    Prompt,
    /// One stretch of a task.
    Task(TaskId),
}

/// A run has a number: odd if it is nested or a task, and zero for a prompt.
#[derive(Default)]
pub(in crate::machine) struct Runs {
    started: Cell<i64>,
    /// What the last prompt's number would have been, had it been a call.
    prompt: Cell<i64>,
    innermost: Cell<Option<i64>>,
    /// Whether the innermost run is waiting for destructors, which it has not called.
    is_interrupted: Cell<bool>,
    /// The other runs that are under way, outermost first.
    outer: RefCell<Vec<Outer>>,
    /// Why the run that has just ended failed.
    pub(super) failure: Cell<Option<Failure>>,
    /// Whether it is a task whose value is only its suspension.
    pub(super) is_suspended: Cell<bool>,
}

/// What a run put aside that is no root. Its roots are on the root stack, from `first_root` on.
struct Outer {
    number: Option<i64>,
    register: Word,
    is_interrupted: bool,
    stack_limit: usize,
    first_root: usize,
}

/// Where an outer run's handler is, among its roots.
const HANDLER_ROOT: usize = 2;

/// Tells a run from all others of its thread. A run that starts later has a greater one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct RunId(i64);

impl Runs {
    #[inline]
    pub(super) fn innermost(&self) -> Word {
        self.innermost.get().map_or(Word::FALSE, Word::fixnum)
    }

    pub(super) fn is_outer(&self, run: Word) -> bool {
        position(&self.outer.borrow(), run).is_some()
    }

    pub(super) fn number_for_task(&self) -> i64 {
        self.started.set(self.started.get() + 2);
        self.started.get() + 1
    }

    fn id(&self, number: i64) -> RunId {
        RunId(if number == 0 { self.prompt.get() } else { number })
    }

    /// Hides the handlers of the runs under way from those that start before the result is dropped.
    pub(super) fn interrupt(&self) -> Interruption<'_> {
        Interruption { runs: self, before: self.is_interrupted.replace(true) }
    }
}

fn position(outer: &[Outer], run: Word) -> Option<usize> {
    let number = Some(run.as_fixnum()?);
    outer.iter().rposition(|outer| outer.number == number)
}

pub(super) struct Interruption<'a> {
    runs: &'a Runs,
    before: bool,
}

impl Drop for Interruption<'_> {
    fn drop(&mut self) {
        self.runs.is_interrupted.set(self.before);
    }
}

/// Ends the run when it is dropped, after a panic too.
pub(super) struct Activation<'a> {
    machine: &'a Machine,
    has_put_aside: bool,
}

impl Drop for Activation<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        let machine = self.machine;
        machine.busy.set(false);
        if self.has_put_aside {
            return machine.restore_outer();
        }
        machine.runs.innermost.set(None);
        machine.root_stack.borrow_mut().clear();
        machine.clear_registers();
        machine.registers.parameters.set(Word::NIL);
    }
}

impl Machine {
    #[inline(always)]
    pub(super) fn activate(&self, run: Run) -> Activation<'_> {
        let stack_limit = stack::pointer().saturating_sub(stack::budget(self.heap_cap()));
        let is_nested = self.runs.innermost.get().is_some();
        // Between runs the registers are clear, but for the parameters that Rust has bound.
        let has_put_aside = is_nested || self.registers.parameters.get() != Word::NIL;
        if has_put_aside {
            self.put_aside();
        }
        self.runs.started.set(self.runs.started.get() + 2);
        let number = match (is_nested, run) {
            (false, Run::Prompt) => {
                self.runs.prompt.set(self.runs.started.get());
                0
            }
            (_, Run::Task(task)) => task.0,
            _ => self.runs.started.get() + i64::from(is_nested),
        };
        self.runs.innermost.set(Some(number));
        self.registers.run.set(Word::fixnum(number));
        self.registers.handler.set(Word::fixnum(number));
        self.poll.stack_limit.set(stack_limit);
        self.reset_limit();
        self.origin.set((Word::ZERO, Site::HOST));
        self.busy.set(true);
        Activation { machine: self, has_put_aside }
    }

    /// The innermost run, or else the last that started.
    pub(crate) fn run_id(&self) -> RunId {
        self.runs.id(self.runs.innermost.get().unwrap_or(self.runs.started.get()))
    }

    pub(crate) fn is_under_way(&self, run: RunId) -> bool {
        let outer = self.runs.outer.borrow();
        let numbers = outer.iter().map(|outer| outer.number).chain([self.runs.innermost.get()]);
        numbers.flatten().any(|number| self.runs.id(number) == run)
    }

    pub(super) fn is_nested(&self) -> bool {
        self.runs.outer.borrow().last().is_some_and(|outer| outer.number.is_some())
    }

    /// The handler that `raise-continuable` calls. Where a run's handlers end, those follow that
    /// were current when it called Rust.
    pub(crate) fn continuable_handler(&self) -> Option<Word> {
        let (outer, root_stack) = (self.runs.outer.borrow(), self.root_stack.borrow());
        let (mut handler, mut outside) = (self.registers.handler.get(), &outer[..]);
        while handler.as_procedure().is_none() {
            let ended = position(outside, handler).unwrap_or(outside.len());
            let (caller, rest) = outside[..ended].split_last()?;
            if caller.is_interrupted {
                return None;
            }
            (handler, outside) = (root_stack[caller.first_root + HANDLER_ROOT], rest);
        }
        Some(handler)
    }

    #[inline(always)]
    fn clear_registers(&self) {
        self.registers.stack_frames.set(Word::NIL);
        self.registers.winds.set(Word::NIL);
        self.registers.handler.set(Word::FALSE);
    }

    #[inline(never)]
    fn put_aside(&self) {
        let (registers, mut root_stack) = (&self.registers, self.root_stack.borrow_mut());
        self.runs.outer.borrow_mut().push(Outer {
            number: self.runs.innermost.get(),
            register: registers.run.get(),
            is_interrupted: self.runs.is_interrupted.replace(false),
            stack_limit: self.poll.stack_limit.get(),
            first_root: root_stack.len(),
        });
        let roots =
            [&registers.stack_frames, &registers.winds, &registers.handler, &registers.parameters];
        root_stack.extend_from_slice(&roots.map(Cell::get));
        self.clear_registers();
    }

    #[inline(never)]
    fn restore_outer(&self) {
        let Some(outer) = self.runs.outer.borrow_mut().pop() else { return };
        let (registers, mut root_stack) = (&self.registers, self.root_stack.borrow_mut());
        if let [stack_frames, winds, handler, parameters, ..] = root_stack[outer.first_root..] {
            registers.stack_frames.set(stack_frames);
            registers.winds.set(winds);
            registers.handler.set(handler);
            registers.parameters.set(parameters);
        }
        root_stack.truncate(outer.first_root);
        registers.run.set(outer.register);
        self.runs.innermost.set(outer.number);
        self.runs.is_interrupted.set(outer.is_interrupted);
        self.poll.stack_limit.set(outer.stack_limit);
        self.reset_limit();
        self.trip_if_turn_is_over();
    }
}
