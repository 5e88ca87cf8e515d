//! Stopping runs from another thread.

use super::alarm::Alarm;
use scheme_runtime::machine::Limit;
use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

/// Stops, from any thread, the runs whose [`Limits`](crate::Limits) were given it.
///
/// Clones are the same handle. It takes a lock, so it is not for use inside a signal handler.
///
/// ```
/// # use inline_scheme::{ErrorKind, Interrupt, Limits, scheme};
/// let interrupt = Interrupt::new();
/// let limits = Limits::new().interrupt(&interrupt);
/// std::thread::spawn(move || interrupt.trigger());
/// let error = limits.run(|| scheme! { (let forever () (forever)) }).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Interrupted);
/// ```
#[derive(Clone, Default)]
pub struct Interrupt(Arc<Mutex<State>>);

#[derive(Default)]
struct State {
    is_triggered: bool,
    /// Some may be of runs that have ended, as finding one among many tasks would be slow.
    alarms: Vec<Weak<Alarm>>,
}

impl Interrupt {
    /// A handle that has not been triggered.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops the runs that are under way, and all later ones until [`reset`](Self::reset).
    pub fn trigger(&self) {
        let mut state = self.state();
        state.is_triggered = true;
        state
            .alarms
            .drain(..)
            .filter_map(|alarm| alarm.upgrade())
            .for_each(|alarm| alarm.ring(Limit::Interrupt));
    }

    /// Lets later runs go ahead.
    pub fn reset(&self) {
        self.state().is_triggered = false;
    }

    /// Whether it has been triggered since it was made or reset.
    pub fn is_triggered(&self) -> bool {
        self.state().is_triggered
    }

    /// Has it ring `alarm`, for as long as that lasts.
    pub(super) fn listen(&self, alarm: &Arc<Alarm>) {
        let state = &mut *self.state();
        if state.is_triggered {
            return alarm.ring(Limit::Interrupt);
        }
        if state.alarms.len() == state.alarms.capacity() {
            state.alarms.retain(|alarm| alarm.strong_count() > 0);
            state.alarms.reserve(state.alarms.len());
        }
        state.alarms.push(Arc::downgrade(alarm));
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for Interrupt {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Interrupt").field("is_triggered", &self.is_triggered()).finish()
    }
}
