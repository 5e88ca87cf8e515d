//! Lends borrowed closures and objects to Scheme, which may keep them for longer than they last.
//!
//! Each loan has a [`Lender`], which every use asks first. The lender is active only within
//! [`Loans::during`]: for a future, while that is polled. So no value that the caller could forget
//! has a part in the safety of a loan.
#![allow(unsafe_code)]
#![allow(missing_docs, reason = "only generated code sees it")]

pub(crate) mod braces;
pub(crate) mod clone_test;
pub(crate) mod early;
mod lender;

pub(crate) use lender::{Lender, dependent};

use crate::procedure::{self, Callable, Name};
use crate::value::with_machine;
use crate::{Error, IntoScheme, SchemeObject, Value, object};
use braces::Embedded;
use clone_test::Cloneable;
use scheme_runtime::{Machine, Word};
use std::any::Any;
use std::cell::{Cell, OnceCell};
use std::marker::PhantomData;
use std::mem::transmute;
use std::ptr::NonNull;
use std::rc::Rc;

/// The loans of one run, of what is borrowed for `'a`. Dropping this ends them.
#[derive(Default)]
pub struct Loans<'a> {
    /// Made for the first loan.
    lender: OnceCell<Rc<Lender>>,
    is_active: Cell<bool>,
    _invariant: PhantomData<fn(&'a ()) -> &'a ()>,
}

/// Ends the loans when `body` does, by return or by panic.
#[inline]
pub fn with_loans<'a, R>(body: impl FnOnce(&Loans<'a>) -> R) -> R {
    let loans = Loans::default();
    loans.during(|| body(&loans))
}

impl<'a> Loans<'a> {
    /// Lets what is lent be used until `body` returns or panics.
    #[inline]
    pub(crate) fn during<R>(&self, body: impl FnOnce() -> R) -> R {
        struct Pause<'l, 'a>(&'l Loans<'a>);
        impl Drop for Pause<'_, '_> {
            #[inline]
            fn drop(&mut self) {
                self.0.set_active(false);
            }
        }
        self.set_active(true);
        let _pause = Pause(self);
        body()
    }

    #[inline]
    fn set_active(&self, is_active: bool) {
        self.is_active.set(is_active);
        if let Some(lender) = self.lender.get() {
            lender.set_active(is_active);
        }
    }

    fn lender(&self) -> Rc<Lender> {
        self.lender.get_or_init(|| Rc::new(Lender::new(self.is_active.get()))).clone()
    }

    fn procedure(&self, machine: &Machine, name: Name, callable: &'a (dyn Callable + 'a)) -> Word {
        // SAFETY: the first only hides the lifetime. The lender is active only within `'a`.
        unsafe {
            let callable =
                transmute::<NonNull<dyn Callable + 'a>, NonNull<dyn Callable>>(callable.into());
            procedure::lent(machine, name, callable, self.lender())
        }
    }
}

impl Drop for Loans<'_> {
    #[inline]
    fn drop(&mut self) {
        if let Some(lender) = self.lender.get().filter(|lender| lender.has_dependents()) {
            self.during(|| lender.cancel_dependents());
        }
    }
}

/// What Rust can pass to Scheme for one run: a value, or a `&mut` to an object. The derive of
/// `SchemeObject` implements it for the latter, as a blanket `impl` would overlap the one here.
#[diagnostic::on_unimplemented(
    message = "`{Self}` can't be converted to a Scheme value",
    note = "derive or implement `IntoScheme`, or wrap the value in `Opaque::new`",
    note = "make a closure a procedure with `Procedure::new`",
    note = "to lend it, derive `SchemeObject` and pass a `&mut`"
)]
pub trait Argument: Sized {
    type Prepared: Embedded + Passable;

    fn prepare(self) -> Self::Prepared;

    #[inline]
    fn is_plain(_: crate::convert::Raw<'_>) -> bool {
        false
    }

    /// For a plain one.
    fn into_word(self, _: crate::convert::Raw<'_>) -> Result<Word, Error> {
        unreachable!("a loan is not plain")
    }
}

#[diagnostic::do_not_recommend]
impl<T: IntoScheme> Argument for T {
    type Prepared = Result<Value, Error>;

    #[inline]
    fn prepare(self) -> Self::Prepared {
        self.into_scheme()
    }

    #[inline]
    fn is_plain(raw: crate::convert::Raw<'_>) -> bool {
        <T as IntoScheme>::is_plain(raw)
    }

    #[inline]
    fn into_word(self, raw: crate::convert::Raw<'_>) -> Result<Word, Error> {
        IntoScheme::into_word(self, raw)
    }
}

/// An [`Argument`], or a shared reference to an object. That can't be an `Argument` itself, which a
/// reference to any `Clone` type that converts already is. `Way` keeps the two apart, and is inferred.
#[diagnostic::on_unimplemented(
    message = "`{Self}` can't be converted to a Scheme value",
    note = "derive or implement `IntoScheme`, or wrap the value in `Opaque::new`",
    note = "to lend it by reference, derive `SchemeObject`"
)]
pub trait Pass<Way> {
    type Prepared: Embedded + Passable;

    fn prepare(self) -> Self::Prepared;
}

pub struct AsItIs;
pub struct AsShared;

impl<T: Argument> Pass<AsItIs> for T {
    type Prepared = T::Prepared;

    #[inline]
    fn prepare(self) -> Self::Prepared {
        Argument::prepare(self)
    }
}

impl<'a, T: SchemeObject + Cloneable<false>> Pass<AsShared> for &'a T {
    type Prepared = Loan<'a>;

    #[inline]
    fn prepare(self) -> Loan<'a> {
        Loan::of(NonNull::from_ref(self), false)
    }
}

/// A prepared [`Argument`].
pub trait Passable {
    fn pass<'a>(self, loans: &Loans<'a>) -> Result<Value, Error>
    where
        Self: 'a;
}

impl Passable for Result<Value, Error> {
    #[inline]
    fn pass<'a>(self, _: &Loans<'a>) -> Result<Value, Error>
    where
        Self: 'a,
    {
        self
    }
}

/// An object that is borrowed for `'a`, and is about to be lent.
pub struct Loan<'a> {
    /// It is lent once, so that one count of borrows covers all its uses.
    content: Cell<Option<NonNull<dyn Any>>>,
    name: &'static str,
    is_mutable: bool,
    _borrow: PhantomData<&'a ()>,
}

impl<'a> Loan<'a> {
    #[inline]
    pub fn mutable<T: SchemeObject>(object: &'a mut T) -> Self {
        Self::of(NonNull::from_mut(object), true)
    }

    fn of<T: SchemeObject>(content: NonNull<T>, is_mutable: bool) -> Self {
        Self { content: Cell::new(Some(content)), name: T::NAME, is_mutable, _borrow: PhantomData }
    }

    fn lend(&self, machine: &Machine, loans: &Loans<'a>) -> Word {
        // SAFETY: it is borrowed in that way for `'a`, and the lender is active only within `'a`.
        unsafe {
            object::lent(machine, self.name, self.content.take(), self.is_mutable, loans.lender())
        }
    }
}

impl Embedded for Loan<'_> {
    fn word<'a>(&'a self, machine: &Machine, loans: &Loans<'a>) -> Result<Word, Error> {
        Ok(Loan::<'a>::lend(self, machine, loans))
    }
}

impl Passable for Loan<'_> {
    fn pass<'a>(self, loans: &Loans<'a>) -> Result<Value, Error>
    where
        Self: 'a,
    {
        with_machine(|machine| Ok(Value::new(machine, Loan::<'a>::lend(&self, machine, loans))))
    }
}
