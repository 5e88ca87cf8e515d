//! Each thread's machine: made on first use, and gone when the thread and its handles are.
//! Other threads reach it only through a [`Tripwire`].
#![allow(unsafe_code)]

use super::{Machine, Occasion};
use crate::system::TRIPPED;
use std::cell::{Cell, OnceCell};
use std::rc::Rc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

thread_local! {
    /// Has no destructor, so it also serves the destructors of users' thread-locals.
    static CURRENT: Cell<*const Machine> = const { Cell::new(std::ptr::null()) };
    static OWNER: OnceCell<Owner> = const { OnceCell::new() };
}

struct Owner(Rc<Machine>);

impl Drop for Owner {
    fn drop(&mut self) {
        self.0.release_foreign();
    }
}

/// Trips a machine's limit from any thread, so that its [`Watch`](super::Watch) is asked soon.
#[derive(Clone)]
pub struct Tripwire(Arc<Mutex<usize>>);

impl Tripwire {
    pub fn trip(&self) {
        let address = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let limit = std::ptr::with_exposed_provenance::<AtomicUsize>(*address);
        // SAFETY: the machine clears the address, under this lock, before its limit goes.
        if let Some(limit) = unsafe { limit.as_ref() } {
            limit.store(TRIPPED, Ordering::SeqCst);
        }
    }

    fn disconnect(&self) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = 0;
    }
}

impl Machine {
    /// This thread's machine.
    ///
    /// # Safety
    /// The caller must use no word, view or reference into the heap after anything that can
    /// collect: [`run`](Self::run), [`collect_now`](Self::collect_now), or users' code.
    #[inline]
    pub unsafe fn current() -> Rc<Self> {
        let current = CURRENT.get();
        if current.is_null() {
            return Self::install();
        }
        // SAFETY: it points into an `Rc`, and is cleared as soon as the last one goes.
        unsafe {
            Rc::increment_strong_count(current);
            Rc::from_raw(current)
        }
    }

    #[cold]
    fn install() -> Rc<Self> {
        let machine = Self::new();
        CURRENT.set(Rc::as_ptr(&machine));
        // While the thread ends there is no owner, and the machine lasts as long as its users.
        let _ = OWNER.try_with(|owner| owner.set(Owner(machine.clone())));
        machine
    }

    pub fn tripwire(&self) -> Tripwire {
        let address = (&raw const self.poll.limit).expose_provenance();
        self.tripwire.get_or_init(|| Tripwire(Arc::new(Mutex::new(address)))).clone()
    }

    fn release_foreign(&self) {
        self.settle(Occasion::Failure);
        // Users' destructors run here. They may allocate, but being busy stops collections.
        let was_busy = self.busy.replace(true);
        let objects = self.heap.foreign.borrow().clone();
        for object in objects.into_iter().filter_map(|object| object.as_any_foreign(self)) {
            object.release();
        }
        self.busy.set(was_busy);
    }
}

impl Drop for Machine {
    fn drop(&mut self) {
        CURRENT.set(std::ptr::null());
        if let Some(tripwire) = self.tripwire.get() {
            tripwire.disconnect();
        }
    }
}
