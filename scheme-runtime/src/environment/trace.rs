//! The frames that `#![trace]` keeps for a diagram.

use super::Environment;
use super::table::{TRACED, TRACED_COUNT};
use crate::{Machine, Word};

/// The most frames that are kept below one frame. Later ones are only counted.
pub const TRACE_LIMIT: usize = 100;

impl Machine {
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
