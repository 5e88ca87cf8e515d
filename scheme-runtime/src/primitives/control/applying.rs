//! The primitives that call a procedure, or end the run.

use crate::machine::{HostCall, Request};
use crate::primitives::adapter::{Buffered, TailCall};
use crate::primitives::limited::{PIECE, ensure_available};
use crate::{Fault, Machine, ObjectKind, Outcome, Procedure, Site, Word};

pub fn is_procedure(_: &Machine, value: Word) -> bool {
    value.as_procedure().is_some()
}

#[inline(always)]
pub(crate) fn apply(
    machine: &Machine,
    callee: Procedure,
    _: Word,
    arguments: Buffered,
    site: Site,
) -> Outcome<TailCall> {
    let (list, leading) = arguments.take_leading(machine);
    let site = as_caller(site);
    match leading.with_short_list(machine, callee.word(), site, list) {
        Some(call) => Ok(call),
        None => apply_long(machine, callee, leading, list, site),
    }
}

#[cold]
fn apply_long(
    machine: &Machine,
    callee: Procedure,
    leading: Buffered,
    list: Word,
    site: Site,
) -> Outcome<TailCall> {
    let length = machine.list_length(list)?;
    if length > PIECE {
        // For the buffer, and for what a callee such as `vector` makes of it with no check.
        ensure_available(machine, length.saturating_mul(size_of::<[Word; 2]>()))?;
    }
    Ok(leading.with_list(machine, callee.word(), site, length, list))
}

/// The site of a call that a primitive makes for its own caller.
fn as_caller(site: Site) -> Site {
    if site.with_count(0) == Site::LIBRARY { Site::CALLBACK } else { site }
}

#[inline]
pub(crate) fn apply_values(
    machine: &Machine,
    consumer: Word,
    values: Word,
    site: Site,
) -> TailCall {
    let site = as_caller(site);
    match values.as_object(ObjectKind::Values) {
        Some(several) => TailCall::new(machine, consumer, site, several.fields()),
        None => TailCall::new(machine, consumer, site, std::iter::once(values)),
    }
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

/// The continuation must not be called once the receiver has returned.
#[inline(always)]
pub(crate) fn call_with_escape(machine: &Machine, receiver: Word, site: Site) -> Word {
    machine.call_with_escape(receiver, as_caller(site))
}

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

/// Whether it is a compiled procedure that takes two arguments, and not one.
pub fn needs_two(_: &Machine, procedure: crate::Procedure) -> bool {
    let arities = procedure.arities();
    let accepts = |count| arities.iter().any(|arity| arity.accepts(count));
    accepts(2) && !accepts(1)
}
