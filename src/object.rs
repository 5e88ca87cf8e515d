//! Rust values that Scheme holds as objects, and that Rust functions borrow from it.
#![allow(unsafe_code)]

use crate::lending::Lender;
use crate::value::with_machine;
use crate::{Error, ErrorKind, Value};
use scheme_runtime::{Foreign, Machine, Word};
use std::any::{Any, TypeId};
use std::borrow::Cow;
use std::cell::Cell;
use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;
use std::rc::Rc;

/// A type that crosses to Scheme as an object, and not as data. Only the
/// [derive](macro@crate::SchemeObject) implements it.
#[diagnostic::on_unimplemented(
    message = "Scheme can't pass a `&mut {Self}`",
    note = "derive `SchemeObject` for the type, or take it by value and return the new one",
    note = "to keep a function of a `#[scheme_module]` from Scheme, mark it `#[scheme(skip)]`"
)]
pub trait SchemeObject: Sized + 'static {
    #[doc(hidden)]
    const NAME: &'static str;
}

/// What a value is taken to own, if its type is smaller.
const LEAST_BYTES: usize = 256;
/// The count of borrows while the one is mutable.
const WRITING: usize = usize::MAX;

/// What the heap's object holds. A borrow shares it, and so may outlast that object.
struct Object(Rc<Held>);

struct Held {
    name: &'static str,
    type_id: TypeId,
    /// `None` once an owned one is dropped.
    content: Cell<Option<NonNull<dyn Any>>>,
    tenure: Tenure,
    borrows: Cell<usize>,
}

enum Tenure {
    /// The content is from a box.
    Owned {
        bytes: usize,
        needs_drop: bool,
    },
    Lent {
        is_mutable: bool,
        lender: Rc<Lender>,
    },
}

/// Moves `content` into a new Scheme object.
pub fn into_object<T: SchemeObject>(content: T) -> Result<Value, Error> {
    let held = Held {
        name: T::NAME,
        type_id: TypeId::of::<T>(),
        content: Cell::new(NonNull::new(Box::into_raw(Box::new(content) as Box<dyn Any>))),
        tenure: Tenure::Owned { bytes: size_of::<T>(), needs_drop: std::mem::needs_drop::<T>() },
        borrows: Cell::new(0),
    };
    with_machine(|machine| match machine.collect_now(false) {
        None => Ok(Value::new(machine, machine.foreign_resource(Object(Rc::new(held))))),
        Some(limit) => Err(Error::from_limit(limit)),
    })
}

/// A clone of the content of an object.
pub fn clone_object<T: SchemeObject + Clone>(value: &Value) -> Result<T, Error> {
    let borrowed = with_machine(|machine| Borrowed::<T>::of(machine, value.word(machine)))?;
    Ok(T::clone(&borrowed))
}

/// An object that stands for `content` for as long as `lender` allows.
///
/// # Safety
/// Now, and whenever the lender is active, `content` must be valid for shared references, or if `is_mutable`
/// for an exclusive one.
pub(crate) unsafe fn lent(
    machine: &Machine,
    name: &'static str,
    content: Option<NonNull<dyn Any>>,
    is_mutable: bool,
    lender: Rc<Lender>,
) -> Word {
    // SAFETY: it is still borrowed for the loan, and nothing has borrowed it from that yet.
    let type_id = content.map_or(TypeId::of::<()>(), |it| unsafe { it.as_ref() }.type_id());
    let (content, tenure) = (Cell::new(content), Tenure::Lent { is_mutable, lender });
    machine.foreign(Object(Rc::new(Held { name, type_id, content, tenure, borrows: Cell::new(0) })))
}

#[inline]
fn held<T: SchemeObject>(machine: &Machine, word: Word) -> Option<&Rc<Held>> {
    let Object(held) = word.as_foreign(machine)?;
    (held.type_id == TypeId::of::<T>()).then_some(held)
}

pub(crate) fn is_a<T: SchemeObject>(machine: &Machine, word: Word) -> bool {
    held::<T>(machine, word).is_some()
}

/// That of an object which is lent.
pub(crate) fn lender_of(machine: &Machine, word: Word) -> Option<Rc<Lender>> {
    match &word.as_foreign::<Object>(machine)?.0.tenure {
        Tenure::Lent { lender, .. } => Some(lender.clone()),
        Tenure::Owned { .. } => None,
    }
}

impl Held {
    /// Counts a borrow, and gives the content, unless it is not to be had in that way now.
    #[inline]
    fn borrow(&self, mutably: bool) -> Option<NonNull<dyn Any>> {
        let is_allowed = match &self.tenure {
            Tenure::Owned { .. } => true,
            Tenure::Lent { is_mutable, lender } => lender.is_active() && (*is_mutable || !mutably),
        };
        let borrows = self.borrows.get();
        let is_free = if mutably { borrows == 0 } else { borrows < WRITING - 1 };
        let content = self.content.get().filter(|_| is_allowed && is_free)?;
        self.borrows.set(if mutably { WRITING } else { borrows + 1 });
        Some(content)
    }

    /// Why [`borrow`](Self::borrow) has failed.
    #[cold]
    fn refusal(&self) -> Error {
        let reason = match (&self.tenure, self.borrows.get()) {
            (Tenure::Lent { lender, .. }, _) if !lender.is_active() => {
                "is used outside the run that it was lent to"
            }
            (Tenure::Lent { is_mutable: false, .. }, _) => {
                "was lent with `&`, so it can't be changed; lend it with `&mut`"
            }
            (_, 0) => "is gone, as the thread is ending",
            (_, WRITING) => "is already borrowed mutably",
            _ => "is already borrowed, so it can't be borrowed mutably",
        };
        Error::of(ErrorKind::Runtime, format!("this {} {reason}", self.name))
    }

    fn drop_content(&self) {
        if let (Tenure::Owned { .. }, 0) = (&self.tenure, self.borrows.get())
            && let Some(content) = self.content.take()
        {
            // SAFETY: it is from a box, nothing borrows it, and it is taken once.
            drop(unsafe { Box::from_raw(content.as_ptr()) });
        }
    }
}

impl Drop for Held {
    fn drop(&mut self) {
        self.drop_content();
    }
}

impl Foreign for Object {
    fn describe(&self) -> Cow<'_, str> {
        self.0.name.into()
    }

    fn bytes(&self) -> usize {
        match self.0.tenure {
            Tenure::Owned { bytes, needs_drop: true } => bytes.max(LEAST_BYTES),
            Tenure::Owned { bytes, .. } => bytes.saturating_add(size_of::<Held>()),
            Tenure::Lent { .. } => size_of::<Held>(),
        }
    }

    fn is_resource(&self) -> bool {
        matches!(self.0.tenure, Tenure::Owned { needs_drop: true, .. })
    }

    fn release(&self) {
        self.0.drop_content();
    }
}

/// One counted borrow of an object's content.
///
/// That of a lent object must be used only while its lender is active. It is held by a call of a
/// Rust function, which ends before the run around it does, or by a future that the lender guards.
pub struct Borrow<T, const MUTABLY: bool> {
    held: Rc<Held>,
    content: NonNull<T>,
}

/// As a `&T`.
pub type Borrowed<T> = Borrow<T, false>;
/// As a `&mut T`.
pub type BorrowedMut<T> = Borrow<T, true>;

impl<T: SchemeObject, const MUTABLY: bool> Borrow<T, MUTABLY> {
    #[inline]
    pub(crate) fn of(machine: &Machine, word: Word) -> Result<Self, Error> {
        let held = held::<T>(machine, word).ok_or_else(|| mismatch(machine, T::NAME, word))?;
        let content = held.borrow(MUTABLY).ok_or_else(|| held.refusal())?;
        Ok(Self { held: held.clone(), content: content.cast() })
    }
}

#[cold]
fn mismatch(machine: &Machine, name: &str, found: Word) -> Error {
    Error::mismatched_word(machine, &format!("an object of type {name}"), found)
}

impl<T, const MUTABLY: bool> Deref for Borrow<T, MUTABLY> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        // SAFETY: its type was checked, and the count keeps it from being changed or dropped.
        unsafe { self.content.as_ref() }
    }
}

impl<T> DerefMut for BorrowedMut<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: the count makes this the only borrow, of content that is owned or lent mutably.
        unsafe { self.content.as_mut() }
    }
}

impl<T, const MUTABLY: bool> Drop for Borrow<T, MUTABLY> {
    #[inline]
    fn drop(&mut self) {
        self.held.borrows.update(|borrows| if MUTABLY { 0 } else { borrows - 1 });
    }
}
