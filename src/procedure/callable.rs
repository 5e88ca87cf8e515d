//! Functions as a procedure holds them: behind a shared reference, and of any signature.

use super::Function;
use super::invocation::Invocation;
use crate::{Error, ErrorKind};
use scheme_runtime::Word;
use std::cell::RefCell;
use std::marker::PhantomData;
use std::mem::ManuallyDrop;

pub trait Callable {
    fn call(&self, invocation: Invocation<'_>) -> Result<Word, Error>;

    fn needs_drop(&self) -> bool {
        std::mem::needs_drop::<Self>()
    }
}

/// A function that may need to be the only one running.
pub struct Exclusive<F, S>(RefCell<F>, PhantomData<S>);

impl<F, S> Exclusive<F, S> {
    pub(crate) fn new(function: F) -> Self {
        Self(RefCell::new(function), PhantomData)
    }
}

impl<F: Function<S>, S> Callable for Exclusive<F, S> {
    fn call(&self, invocation: Invocation<'_>) -> Result<Word, Error> {
        if F::is_reentrant(invocation.raw) {
            // SAFETY: the function is `Copy`, and being `Fn` it does not change itself.
            let mut copy = ManuallyDrop::new(unsafe { std::ptr::read(&*self.0.borrow()) });
            return F::invoke(&mut copy, invocation);
        }
        match self.0.try_borrow_mut() {
            Ok(mut function) => F::invoke(&mut function, invocation),
            Err(_) => Err(already_running()),
        }
    }
}

#[cold]
pub(super) fn already_running() -> Error {
    let message = "can't re-enter a closure that is already running, as it may change its state";
    Error::of(ErrorKind::Runtime, message)
}

/// A function that is called through a shared reference.
pub(super) struct Shared<F, S>(F, PhantomData<S>);

impl<F, S> Shared<F, S> {
    pub(super) fn new(function: F) -> Self {
        Self(function, PhantomData)
    }
}

impl<F, S> Callable for Shared<F, S>
where
    for<'a> &'a F: Function<S>,
{
    fn call(&self, invocation: Invocation<'_>) -> Result<Word, Error> {
        Function::invoke(&mut &self.0, invocation)
    }
}
