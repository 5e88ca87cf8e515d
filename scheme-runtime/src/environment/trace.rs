//! The frames that `#![trace]` keeps for a diagram.

use super::Environment;
use super::table::{TRACED, TRACED_COUNT};
use crate::{Machine, Word};
use std::cell::RefCell;
use std::rc::Weak;

/// The most frames that are kept below one frame. Later ones are only counted.
pub const TRACE_LIMIT: usize = 100;

/// What has just happened to a frame that the trace keeps.
#[derive(Clone, Copy)]
pub enum TraceEvent {
    /// A call has made it. Its first slots hold the required arguments, and then the list of the rest.
    Call {
        required: usize,
        has_rest: bool,
    },
    Let,
    Return(Word),
}

pub trait TraceObserver {
    /// It is called inside a primitive, so it must not run Scheme or users' code.
    fn observe(&self, machine: &Machine, frame: Environment, event: TraceEvent);
}

/// They are held weakly, because one that holds a handle keeps the machine alive.
#[derive(Default)]
struct Observers(RefCell<Vec<Weak<dyn TraceObserver>>>);

impl Machine {
    /// Tells `observer` of each event for as long as it lives.
    #[inline]
    pub fn observe_trace(&self, observer: Weak<dyn TraceObserver>) {
        let observers = self.extension::<Observers>();
        let mut observers = observers.0.borrow_mut();
        observers.retain(|earlier| earlier.strong_count() > 0);
        observers.push(observer);
    }

    pub(crate) fn report_trace(&self, frame: Environment, event: TraceEvent) {
        for observer in self.extension::<Observers>().0.borrow().iter().filter_map(Weak::upgrade) {
            observer.observe(self, frame, event);
        }
    }

    #[inline]
    pub fn pause_trace(&self, is_paused: bool) {
        self.is_trace_paused.set(is_paused);
    }
}

impl Environment {
    /// Keeps `frame`, unless the trace is paused or full.
    pub(crate) fn trace(self, machine: &Machine, frame: Self) -> bool {
        if machine.is_trace_paused.get() {
            return false;
        }
        let (table, count) = (self.own_table(machine).0, self.traced_count());
        table.set(machine, TRACED_COUNT, Word::fixnum(count as i64 + 1));
        if count < TRACE_LIMIT {
            table.set(machine, TRACED, machine.cons(frame.word(), table.get(TRACED)));
        }
        count < TRACE_LIMIT
    }

    /// How many frames the code of traced snippets in this frame has made.
    pub fn traced_count(self) -> usize {
        self.table().and_then(|table| table.0.get(TRACED_COUNT).as_fixnum()).unwrap_or(0) as usize
    }

    /// The first of those, in the order that they were made.
    pub fn traced(self) -> Vec<Self> {
        let latest_first = self.table().map_or(Word::NIL, |table| table.0.get(TRACED));
        let mut frames: Vec<Self> = latest_first.items().filter_map(Word::as_environment).collect();
        frames.reverse();
        frames
    }
}
