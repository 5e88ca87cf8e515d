//! Keeps timeouts working in the child of a `fork`, which has the timer's state but not its thread.
#![allow(unsafe_code)]

use super::timer::Schedule;
use crate::value::with_machine;
use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::sync::{MutexGuard, Once};

type Locked = MutexGuard<'static, Schedule>;

thread_local! {
    /// Held while this thread forks, so that the child's copy of the schedule is whole.
    static LOCKED: Cell<Option<ManuallyDrop<Locked>>> = const { Cell::new(None) };
}

/// Tells the live threads apart, and stays the same across a fork.
pub(super) fn this_thread() -> usize {
    LOCKED.with(|locked| locked.as_ptr().addr())
}

pub(super) fn prepare() {
    static REGISTERED: Once = Once::new();
    REGISTERED.call_once(|| {
        // SAFETY: the handlers are safe functions, which don't unwind.
        unsafe { libc::pthread_atfork(Some(before), Some(in_parent), Some(in_child)) };
    });
}

fn take_lock() -> Option<Locked> {
    LOCKED.take().map(ManuallyDrop::into_inner)
}

extern "C" fn before() {
    LOCKED.set(Some(ManuallyDrop::new(Schedule::at_rest())));
}

extern "C" fn in_parent() {
    take_lock();
}

/// A child may be about to `exec`, so it gets no thread until Scheme goes on and asks the watch.
extern "C" fn in_child() {
    if take_lock().is_some_and(|mut schedule| schedule.keep_only(this_thread())) {
        with_machine(|machine| machine.trip());
    }
}
