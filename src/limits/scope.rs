//! Puts limits in force on the thread's machine, within those that are in force already.

use super::alarm::Alarm;
use super::{Limits, timer};
use crate::Error;
use scheme_runtime::machine::{Checkpoints, Limit, Machine, Watch};
use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;

thread_local! {
    /// The alarm of the scope whose cap on the heap is in force.
    static CAPPED: Cell<Option<Arc<Alarm>>> = const { Cell::new(None) };
}

fn replace_capped(alarm: Option<Arc<Alarm>>) -> Option<Arc<Alarm>> {
    CAPPED.try_with(|capped| capped.replace(alarm)).ok()?
}

/// Makes the heap's limit stay hit, as the others do.
pub(crate) fn note_heap_exceeded() {
    let alarm = replace_capped(None);
    alarm.iter().for_each(|alarm| alarm.ring(Limit::Heap));
    replace_capped(alarm);
}

/// One `run`, or one poll of an async run. Dropping it restores the limits outside it.
pub(super) struct Scope<'a> {
    machine: &'a Machine,
    alarm: &'a Alarm,
    /// The limit that the machine has been told of.
    hit: Rc<Cell<Option<Limit>>>,
    outer_watch: Option<Watch>,
    outer_checkpoints: Checkpoints,
    work_before: u64,
    /// If this scope lowered the cap: the cap before, and the alarm that goes with it.
    outer_cap: Option<(usize, Option<Arc<Alarm>>)>,
}

impl<'a> Scope<'a> {
    pub(super) fn enter(machine: &'a Machine, alarm: &'a Arc<Alarm>, limits: &Limits) -> Self {
        let hit = Rc::new(Cell::new(None));
        let outer_watch = machine.set_watch(None);
        let (own, seen, outer) = (alarm.clone(), hit.clone(), outer_watch.clone());
        machine.set_watch(Some(Rc::new(move || {
            timer::catch_up(&own);
            seen.set(outer.as_ref().and_then(|watch| watch()).or_else(|| own.cause()));
            seen.get()
        })));
        let lower = limits.heap_bytes.filter(|&bytes| bytes < machine.heap_cap());
        let outer_cap =
            lower.map(|bytes| (machine.set_heap_cap(bytes), replace_capped(Some(alarm.clone()))));
        let (outer_checkpoints, work_before) = (machine.checkpoints(), machine.work_done());
        machine.set_checkpoints(outer_checkpoints.and(Checkpoints {
            last: limits.work.map_or(u64::MAX, |units| work_before.saturating_add(units)),
            interval: limits.timeout.map_or(u64::MAX, |_| timer::WORK_BETWEEN_LOOKS),
        }));
        Self { machine, alarm, hit, outer_watch, outer_checkpoints, work_before, outer_cap }
    }

    pub(super) fn work_done(&self) -> u64 {
        self.machine.work_done() - self.work_before
    }

    /// Why a run that is waiting must end.
    pub(super) fn cause(&self) -> Option<Limit> {
        timer::catch_up(self.alarm);
        self.alarm.cause().or_else(|| self.work_limit())
    }

    fn work_limit(&self) -> Option<Limit> {
        self.machine.is_out_of_work().then_some(Limit::Work)
    }

    /// The result of the body, unless that has swallowed a limit.
    pub(super) fn judge<T>(&self, result: Result<T, Error>) -> Result<T, Error> {
        match (result, self.hit()) {
            (Err(error), hit) if hit.is_none() || error.kind().limit() == hit => Err(error),
            (_, Some(limit)) => Err(Error::from_limit(limit)),
            (result, None) => result,
        }
    }

    /// A deadline or an interrupt that came after the last Scheme code has stopped nothing.
    fn hit(&self) -> Option<Limit> {
        let heap = self.alarm.cause().filter(|&cause| cause == Limit::Heap);
        self.hit.get().or(heap).or_else(|| self.work_limit())
    }
}

impl Drop for Scope<'_> {
    fn drop(&mut self) {
        self.machine.set_watch(self.outer_watch.take());
        self.machine.set_checkpoints(self.outer_checkpoints);
        if let Some((bytes, alarm)) = self.outer_cap.take() {
            self.machine.set_heap_cap(bytes);
            replace_capped(alarm);
        }
    }
}
