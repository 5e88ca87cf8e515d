//! Ends the turn of a task where there is no second thread: when it has done enough work.

use crate::value::with_machine;
use scheme_runtime::Machine;
use scheme_runtime::machine::Checkpoints;
use std::cell::Cell;

/// About a millisecond of evaluated code.
const TURN_UNITS: u64 = 1 << 15;

thread_local! {
    /// The work done when the present turn began.
    static START: Cell<Option<u64>> = const { Cell::new(None) };
}

/// A poll of a task, which ends when this is dropped.
pub(crate) struct Polling<'a> {
    machine: &'a Machine,
    outer: Checkpoints,
    is_outermost: bool,
}

/// A poll within another shares its turn.
pub(crate) fn begin(machine: &Machine) -> Polling<'_> {
    let (outer, is_outermost) = (machine.checkpoints(), START.get().is_none());
    machine.set_checkpoints(outer.and(Checkpoints { interval: TURN_UNITS, ..Checkpoints::NONE }));
    if is_outermost {
        START.set(Some(machine.work_done()));
    }
    Polling { machine, outer, is_outermost }
}

impl Drop for Polling<'_> {
    fn drop(&mut self) {
        self.machine.set_checkpoints(self.outer);
        if self.is_outermost {
            START.set(None);
        }
    }
}

pub(crate) fn is_over() -> bool {
    START.get().is_some_and(|start| with_machine(Machine::work_done) - start >= TURN_UNITS)
}

/// Starts a new turn, for an executor within a poll that goes on with the task at once.
pub(crate) fn renew() {
    START.set(Some(with_machine(Machine::work_done)));
}
