//! Holds the reader, the expander and the compiler to the limits of the run.

use scheme_runtime::machine::{Category, Limit};
use scheme_runtime::{Machine, Outcome, with_large_stack};
use scheme_syntax::meter::{Meter, Stop};
use std::cell::Cell;

/// Under a heap cap, compiling one form may take half as much again as the cap, and this much more.
/// The meter's estimate may be only half the truth.
const GRACE_BYTES: usize = 8 << 20;
/// The system is asked for memory whenever the work has grown by so much.
const PROBE_BYTES: usize = 4 << 20;

/// Runs `work` on the large stack, with a meter that stops at the run's limits.
pub(super) fn metered<T>(
    machine: &Machine,
    work: impl FnOnce(&Meter<'_>) -> Outcome<T>,
) -> Outcome<T> {
    let (asked, probed) = (Cell::new(0), Cell::new(0));
    let permit = |bytes: usize, steps: usize| {
        machine.note_work(steps);
        asked.set(bytes);
        allow(machine, bytes).is_ok() && system_has_room(bytes, &probed)
    };
    with_large_stack(|stack_bytes| {
        let meter = Meter::new(stack_bytes, &permit);
        let outcome = work(&meter);
        // What the work says of being stopped is replaced by the cause.
        match meter.outcome() {
            Ok(()) => {
                machine.note_work(meter.untold_steps());
                outcome
            }
            Err(Stop::Refused) => {
                allow(machine, asked.get()).and_then(|()| Err(machine.stop(Limit::Memory)))
            }
            Err(stop) => Err(machine.fault(Category::Syntax, stop.message(), &[])),
        }
    })
}

fn allow(machine: &Machine, bytes: usize) -> Outcome<()> {
    let is_capped = machine.heap_cap() != usize::MAX;
    machine.keep_room(if is_capped { bytes.saturating_sub(GRACE_BYTES) / 3 * 2 } else { bytes })
}

/// The compiler's own allocations can't fail softly, so there must be room for it to double.
fn system_has_room(bytes: usize, probed: &Cell<usize>) -> bool {
    if bytes <= probed.get().saturating_add(PROBE_BYTES) {
        return true;
    }
    probed.set(bytes);
    let mut probe = Vec::<u8>::new();
    let has_room = probe.try_reserve_exact(bytes).is_ok();
    std::hint::black_box(&probe);
    has_room
}

/// Counts a step that takes `bytes`, and fails if the meter has stopped.
pub(super) fn take(machine: &Machine, meter: &Meter<'_>, bytes: usize) -> Outcome<()> {
    meter.take(bytes);
    meter.outcome().map_err(|stop| machine.fail(&stop.message(), &[]))
}
