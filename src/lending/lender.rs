//! Whether what a run has borrowed may be used, and the futures that hold on to it.

use crate::task::Wait;
use crate::{Error, ErrorKind, Value};
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll};

pub(crate) struct Lender {
    is_active: Cell<bool>,
    dependents: RefCell<Vec<Rc<Dependent>>>,
}

/// The future of an async Rust function that borrows what was lent. The task that waits for it need
/// not be the one that lent it, and may outlast that one.
///
/// It is polled or dropped only while all its lenders are active.
struct Dependent {
    future: RefCell<Option<ManuallyDrop<Wait<'static>>>>,
    lenders: Vec<Rc<Lender>>,
}

impl Lender {
    pub(super) fn new(is_active: bool) -> Self {
        Self { is_active: Cell::new(is_active), dependents: RefCell::default() }
    }

    #[inline]
    pub(crate) fn is_active(&self) -> bool {
        self.is_active.get()
    }

    #[inline]
    pub(super) fn set_active(&self, is_active: bool) {
        self.is_active.set(is_active);
    }

    #[inline]
    pub(super) fn has_dependents(&self) -> bool {
        !self.dependents.borrow().is_empty()
    }

    /// A destructor may add more.
    #[cold]
    pub(super) fn cancel_dependents(&self) {
        let next = || self.dependents.borrow_mut().pop();
        while let Some(dependent) = next() {
            dependent.cancel();
        }
    }
}

impl Dependent {
    fn is_usable(&self) -> bool {
        self.lenders.iter().all(|lender| lender.is_active())
    }

    /// If another lender is not active, what that one lent may be gone, and so the future is leaked.
    fn cancel(&self) {
        for lender in &self.lenders {
            lender.dependents.borrow_mut().retain(|other| !std::ptr::eq(&**other, self));
        }
        if let Some(future) = self.future.take().filter(|_| self.is_usable()) {
            drop(ManuallyDrop::into_inner(future));
        }
    }
}

/// Guards a future that borrows from these lenders.
pub(crate) fn dependent(future: Wait<'static>, lenders: Vec<Rc<Lender>>) -> Wait<'static> {
    let dependent =
        Rc::new(Dependent { future: RefCell::new(Some(ManuallyDrop::new(future))), lenders });
    for lender in &dependent.lenders {
        lender.dependents.borrow_mut().push(dependent.clone());
    }
    Box::pin(Guarded(dependent))
}

struct Guarded(Rc<Dependent>);

impl Future for Guarded {
    type Output = Result<Value, Error>;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Self::Output> {
        match &mut *self.0.future.borrow_mut() {
            Some(future) if self.0.is_usable() => future.as_mut().poll(context),
            _ => {
                let message = "what it borrows is used outside the run that it was lent to";
                Poll::Ready(Err(Error::of(ErrorKind::Runtime, message)))
            }
        }
    }
}

/// Otherwise the first lender to end cancels it.
impl Drop for Guarded {
    fn drop(&mut self) {
        if self.0.is_usable() {
            self.0.cancel();
        }
    }
}
