//! How any thread tells one `Limits::run` that it must stop.

use scheme_runtime::machine::{Limit, Tripwire};
use std::sync::atomic::{Ordering, fence};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::task::Waker;

pub(super) struct Alarm {
    cause: OnceLock<Limit>,
    tripwire: Tripwire,
    /// That of an async run, which may be waiting.
    waker: Mutex<Option<Waker>>,
    /// By the machine's steady time, where no thread keeps it.
    #[cfg(target_family = "wasm")]
    pub(super) deadline: OnceLock<std::time::Duration>,
}

impl Alarm {
    pub(super) fn new(tripwire: Tripwire) -> Self {
        Self {
            cause: OnceLock::new(),
            tripwire,
            waker: Mutex::new(None),
            #[cfg(target_family = "wasm")]
            deadline: OnceLock::new(),
        }
    }

    /// The first cause stays.
    pub(super) fn ring(&self, cause: Limit) {
        let _ = self.cause.set(cause);
        // The machine resets its limit and then asks for the cause, so it can't miss both.
        fence(Ordering::SeqCst);
        self.tripwire.trip();
        if let Some(waker) = &*self.waker() {
            waker.wake_by_ref();
        }
    }

    pub(super) fn cause(&self) -> Option<Limit> {
        self.cause.get().copied()
    }

    /// Has a later ring wake `waker`. It must be cleared before the run lets go of the alarm, so that
    /// no other thread drops it.
    pub(super) fn set_waker(&self, waker: Option<&Waker>) {
        let _old = std::mem::replace(&mut *self.waker(), waker.cloned());
    }

    fn waker(&self) -> MutexGuard<'_, Option<Waker>> {
        self.waker.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
