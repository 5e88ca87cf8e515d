//! Tasks: runs that leave the machine before they end, and come back to it later.
//!
//! A task leaves from the driver, where all its stack frames are in the heap. So it needs no stack of
//! its own: a suspended task is one object that holds the registers. No wind thunk runs.
#![forbid(unsafe_code)]

use super::runs::Activation;
use super::{Ending, Failure, Request, Run};
use crate::machine::{Handle, Registers, Role, StackFrame};
use crate::{Fault, Machine, Object, ObjectKind, Outcome, Site, Word, stack};
use std::cell::Cell;

/// The number that a task's run has each time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TaskId(pub(super) i64);

/// The registers of a task that has left the machine, and what it left with.
#[derive(Clone, Copy)]
pub struct Suspension(Object);

/// How one stay of a task on the machine has ended, if not in failure.
pub struct Stretch {
    /// The task's own, or its [`Suspension`].
    pub value: Word,
    pub is_suspended: bool,
}

/// The fields after the registers.
const ORIGIN: usize = 5;
const SITE: usize = 7;
const VALUE: usize = 8;

/// After so many refusals in a row, a task is left alone until the next trip.
const MOST_REFUSALS: u32 = 64;

/// The share of time of a task that others may be waiting behind.
#[derive(Clone, Copy)]
pub struct Turn {
    task: TaskId,
    is_over: fn() -> bool,
    /// [`Machine::give_up_turn`], so that only a program with tasks links it in.
    give_up: fn(&Machine, Word) -> bool,
    refusals: u32,
}

impl Turn {
    /// Whoever makes `is_over` true must then trip the limit, and again now and then while it is.
    pub fn new(task: TaskId, is_over: fn() -> bool) -> Self {
        Self { task, is_over, give_up: Machine::give_up_turn, refusals: 0 }
    }
}

impl TaskId {
    pub fn word(self) -> Word {
        Word::fixnum(self.0)
    }
}

impl Suspension {
    #[inline]
    pub fn of(word: Word) -> Option<Self> {
        word.as_object(ObjectKind::Cells).map(Self)
    }

    /// What the task was suspended with.
    #[inline]
    pub fn value(self) -> Word {
        self.0.get(VALUE)
    }

    /// That of the call which is waiting.
    pub fn site(self) -> Site {
        self.0.get(SITE).to_site()
    }
}

impl Registers {
    fn of_a_task(&self) -> [&Cell<Word>; ORIGIN] {
        [&self.stack_frames, &self.winds, &self.handler, &self.parameters, &self.run]
    }
}

/// A task's time on the machine, which ends when this is dropped.
struct Stay<'a> {
    machine: &'a Machine,
    /// What the register held before.
    inherited: Handle,
    _activation: Activation<'a>,
}

impl Drop for Stay<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.machine.registers.inherited.set(self.inherited.get(self.machine));
    }
}

impl Machine {
    pub fn new_task(&self) -> TaskId {
        TaskId(self.runs.number_for_task())
    }

    /// Whether the task with this [word](TaskId::word) is the innermost run, and so can be suspended.
    #[inline]
    pub fn is_innermost(&self, task: Word) -> bool {
        self.runs.innermost() == task
    }

    /// Whether that task is under way outside the innermost run.
    pub fn is_outer(&self, task: Word) -> bool {
        self.runs.is_outer(task)
    }

    /// Installs `turn`, and gives the one before.
    #[inline]
    pub fn set_turn(&self, turn: Option<Turn>) -> Option<Turn> {
        self.turn.replace(turn)
    }

    /// The task that has the turn.
    #[inline]
    pub fn turn_holder(&self) -> Option<TaskId> {
        self.turn.get().map(|turn| turn.task)
    }

    /// Starts `task`, or goes on with it from `suspension`. As a [`HostFunction`](super::HostFunction)
    /// would, `step` gives the value that the task waits for, or leaves a request. This may collect.
    #[inline]
    pub fn run_task(
        &self,
        task: TaskId,
        suspension: Option<Suspension>,
        step: &mut dyn FnMut() -> Outcome,
    ) -> Result<Stretch, Failure> {
        if self.busy.get() {
            return Err(Failure::bare(Ending::Busy));
        }
        let value = self.drive_task(task, suspension, step);
        let is_suspended = self.runs.is_suspended.replace(false);
        Ok(Stretch { value: self.outcome(value)?, is_suspended })
    }

    fn drive_task(
        &self,
        task: TaskId,
        suspension: Option<Suspension>,
        step: &mut dyn FnMut() -> Outcome,
    ) -> Option<Word> {
        stack::enter(|| {
            // Only at its start, as the clock may end a turn at any time.
            self.note_work(usize::from(suspension.is_none()));
            let _stay = self.enter_task(task, suspension);
            let origin = self.origin.get();
            self.busy.set(false);
            let value = step().unwrap_or(Word::UNWIND);
            self.busy.set(true);
            self.origin.set(origin);
            self.trip_if_turn_is_over();
            self.settled(self.go_on(value))
        })
    }

    /// Calls `body` as if the suspended `task` had called it. So the Scheme that it runs sees the
    /// task's parameters and handlers, and may escape to the task's continuations.
    #[inline]
    pub fn beneath_task<R>(
        &self,
        task: TaskId,
        suspension: Suspension,
        body: impl FnOnce() -> R,
    ) -> R {
        if self.busy.get() {
            return body();
        }
        let _stay = self.enter_task(task, Some(suspension));
        self.busy.set(false);
        body()
    }

    #[inline(always)]
    fn enter_task(&self, task: TaskId, suspension: Option<Suspension>) -> Stay<'_> {
        let activation = self.activate(Run::Task(task));
        // Beneath a task's own parameters lie those of whoever runs it this time.
        let Registers { parameters, inherited, .. } = &self.registers;
        let outer = inherited.replace(match (parameters.replace(Word::NIL), inherited.get()) {
            (Word::NIL, only) | (only, Word::NIL) => only,
            (inner, outer) => self.list_with_tail(Vec::from_iter(inner.items()), outer),
        });
        if let Some(Suspension(saved)) = suspension {
            for (index, register) in self.registers.of_a_task().into_iter().enumerate() {
                register.set(saved.get(index));
            }
            self.set_origin_words([saved.get(ORIGIN), saved.get(ORIGIN + 1)]);
        }
        Stay { machine: self, inherited: Handle::new(self, outer), _activation: activation }
    }

    /// Takes the innermost run off the machine. It must be a task, and its stack must be unwound.
    /// It ends as if it had returned its suspension, which is much quicker than a failure.
    pub fn suspend(&self, value: Word, site: Site) -> Fault {
        let [a, b, c, d, e] = self.registers.of_a_task().map(Cell::get);
        let [f, g] = self.origin_words();
        let fields = [a, b, c, d, e, f, g, Word::from_site(site), value];
        let suspension = self.object(ObjectKind::Cells, &fields).word();
        self.registers.stack_frames.set(Word::NIL);
        self.registers.run.set(self.runs.innermost());
        self.runs.is_suspended.set(true);
        self.request(Request::Deliver(suspension))
    }

    fn turn_that_is_over(&self) -> Option<Turn> {
        self.turn.get().filter(|turn| self.is_innermost(turn.task.word()) && (turn.is_over)())
    }

    /// For where the limit was just set back, but the task can't be suspended.
    #[inline]
    pub(super) fn trip_if_turn_is_over(&self) {
        if self.turn_that_is_over().is_some() {
            self.trip();
        }
    }

    /// Suspends the innermost run if its turn is over. `value` is on its way to a stack frame.
    #[inline]
    pub(super) fn ends_turn(&self, value: Word) -> bool {
        self.turn.get().is_some_and(|turn| (turn.give_up)(self, value))
    }

    fn give_up_turn(&self, value: Word) -> bool {
        let Some(turn) = self.turn_that_is_over() else { return false };
        if !self.is_amid_atomic_builtin() {
            let _ = self.suspend(value, Site::HOST);
            return true;
        }
        // Unwinding at every poll would slow a long one down severalfold.
        let refusals = (turn.refusals + 1) % MOST_REFUSALS;
        self.turn.set(Some(Turn { refusals, ..turn }));
        if refusals != 0 {
            self.trip();
        }
        false
    }

    fn is_amid_atomic_builtin(&self) -> bool {
        let is_ours =
            |frame: StackFrame| matches!(frame.code().role, Role::Builtin | Role::Internal);
        StackFrame::of(self.registers.stack_frames.get()).is_some_and(is_ours)
            && self.origin_code().is_some_and(|origin| origin.is_atomic)
    }
}
