//! The primitives that call a procedure, or end the run.

use crate::machine::{HostCall, Request};
use crate::primitives::adapter::Buffered;
use crate::primitives::limited::{PIECE, ensure_available};
use crate::{Fault, Machine, ObjectKind, Outcome, Procedure, Site, Word};

pub fn is_procedure(_: &Machine, value: Word) -> bool {
    value.as_procedure().is_some()
}

pub(crate) fn apply(
    machine: &Machine,
    callee: Procedure,
    _: Word,
    _: Buffered,
    site: Site,
) -> Outcome {
    let given = machine.count_of(site);
    // SAFETY: all the arguments are in the buffer, and the adapter passes the result on.
    unsafe {
        let list = *machine.argument_slot(given - 1);
        let length = machine.list_length(list)?;
        if length > PIECE {
            // For the buffer, and for what a callee such as `vector` makes of it with no check.
            ensure_available(machine, length.saturating_mul(size_of::<[Word; 2]>()))?;
        }
        machine.argument_slot(0).copy_from(machine.argument_slot(1), given - 2);
        machine.put_arguments(given - 2, length, list.items());
        Ok(machine.tail_call(as_caller(site), callee.word(), given - 2 + length))
    }
}

/// The site of a call that a primitive makes for its own caller.
fn as_caller(site: Site) -> Site {
    if site.with_count(0) == Site::LIBRARY { Site::CALLBACK } else { site }
}

pub(crate) fn apply_values(machine: &Machine, consumer: Word, values: Word, site: Site) -> Word {
    let several = values.as_object(ObjectKind::Values);
    let count = several.map_or(1, crate::Object::length);
    match several {
        Some(several) => machine.put_arguments(0, count, several.fields()),
        None => machine.put_arguments(0, count, std::iter::once(values)),
    }
    // SAFETY: the adapter passes the result on to the driver.
    unsafe { machine.tail_call(as_caller(site), consumer, count) }
}

pub fn values(machine: &Machine, values: &[Word]) -> Word {
    machine.values(values)
}

pub(crate) fn call_with_current_continuation(
    machine: &Machine,
    receiver: Procedure,
    site: Site,
) -> Word {
    let _ = machine.request(Request::Capture(receiver.word(), as_caller(site)));
    Word::UNWIND
}

pub(crate) use call_with_current_continuation as call_cc;

/// Only the driver can collect, so this is served as a call of a Rust procedure is.
pub(crate) fn collect_garbage(machine: &Machine, site: Site) -> Word {
    fn collect(machine: &Machine, _: &HostCall) -> Outcome {
        machine.collect_now(true).map_or(Ok(Word::UNSPECIFIED), |limit| Err(machine.stop(limit)))
    }
    let _ = machine.request(Request::Host(collect, Word::FALSE, 0, site));
    Word::UNWIND
}

pub fn exit(machine: &Machine, status: Option<Word>, site: Site) -> Fault {
    machine.exit(status.unwrap_or(Word::TRUE), true, site)
}

pub fn emergency_exit(machine: &Machine, status: Option<Word>, site: Site) -> Fault {
    machine.exit(status.unwrap_or(Word::TRUE), false, site)
}
