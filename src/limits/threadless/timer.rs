//! Timeouts where there is no second thread: running code looks at the clock as its work is counted.

use super::alarm::Alarm;
use crate::value::with_machine;
use crate::{Error, ErrorKind};
use scheme_runtime::Machine;
use scheme_runtime::machine::{Limit, NO_CLOCK};
use std::time::Duration;

/// Each look unwinds the stack, so they are some tens of microseconds apart at least.
pub(super) const WORK_BETWEEN_LOOKS: u64 = 1 << 14;

/// Has `alarm` rung by the first [`catch_up`] after `timeout`.
pub(super) fn start(timeout: Duration, alarm: &Alarm) -> Result<(), Error> {
    let now = with_machine(Machine::steady_time).ok_or_else(|| {
        Error::of(
            ErrorKind::Runtime,
            format!("can't set a timeout: {NO_CLOCK}, or use `Limits::work`"),
        )
    })?;
    alarm.deadline.get_or_init(|| now.saturating_add(timeout));
    Ok(())
}

pub(super) fn catch_up(alarm: &Alarm) {
    if let Some(&deadline) = alarm.deadline.get()
        && alarm.cause().is_none()
        && with_machine(Machine::steady_time).is_some_and(|now| now >= deadline)
    {
        alarm.ring(Limit::Timeout);
    }
}
