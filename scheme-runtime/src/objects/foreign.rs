//! Rust values in the heap. Each is dropped after the collection that finds it dead.

use super::{Header, ObjectKind};
use crate::{Machine, Word};
use scheme_abi::word::OBJECT_TAG;
use std::any::{Any, TypeId};
use std::borrow::Cow;

/// What a heap object can own. It must hold no [`Word`]: the collector doesn't look inside.
pub trait Foreign: Any {
    /// What `write` puts between `#<` and `>`.
    fn describe(&self) -> Cow<'_, str>;

    /// The memory that it owns, to count towards the heap's size.
    fn bytes(&self) -> usize {
        0
    }

    /// Whether it may own more than it knows, such as a file or a buffer of the host's.
    fn is_resource(&self) -> bool {
        false
    }

    /// Lets go of users' values, which may hold handles and so keep the machine alive.
    /// Called when the thread ends.
    fn release(&self) {}
}

/// With its type in front, so that testing for a port or a bignum takes no virtual call.
#[repr(C)]
struct Payload<T: ?Sized = dyn Foreign> {
    type_id: TypeId,
    value: T,
}

/// The payload of a foreign object, which the heap's list of them owns.
pub(crate) struct Owned(*mut Payload);

impl Owned {
    /// # Safety
    /// `object` must be a foreign object or a bignum that is dead, and not yet taken.
    pub(crate) unsafe fn take(object: Word) -> Self {
        // SAFETY: by the caller's promise.
        Self(unsafe { *payload(object) })
    }
}

impl Drop for Owned {
    fn drop(&mut self) {
        // SAFETY: it came from `Box::into_raw`, and is taken once.
        drop(unsafe { Box::from_raw(self.0) });
    }
}

fn payload(object: Word) -> *mut *mut Payload {
    object.address(OBJECT_TAG).wrapping_add(1).cast()
}

impl Word {
    #[inline]
    fn as_payload(self, _machine: &Machine) -> Option<&Payload> {
        // SAFETY: these kinds hold a payload, which lives as long as they do.
        (self.kind()? >= ObjectKind::Bignum).then(|| unsafe { &**payload(self) })
    }

    #[inline]
    pub fn as_any_foreign(self, machine: &Machine) -> Option<&dyn Foreign> {
        Some(&self.as_payload(machine)?.value)
    }

    #[inline]
    pub fn as_foreign<T: Foreign>(self, machine: &Machine) -> Option<&T> {
        let payload = self.as_payload(machine).filter(|any| any.type_id == TypeId::of::<T>())?;
        // SAFETY: it was made from a `Payload<T>`.
        Some(unsafe { &(*std::ptr::from_ref(payload).cast::<Payload<T>>()).value })
    }
}

fn boxed<T: Foreign>(value: T) -> Box<Payload> {
    Box::new(Payload { type_id: TypeId::of::<T>(), value })
}

impl Machine {
    pub fn foreign(&self, value: impl Foreign) -> Word {
        self.own(ObjectKind::Foreign, boxed(value))
    }

    /// As [`foreign`](Self::foreign), for a value that may be a [resource](Foreign::is_resource).
    pub fn foreign_resource(&self, value: impl Foreign) -> Word {
        if value.is_resource() {
            self.note_resource();
        }
        self.foreign(value)
    }

    /// As [`foreign`](Self::foreign), with a kind of its own so that `number?` is quick.
    pub fn foreign_bignum(&self, value: impl Foreign) -> Word {
        self.own(ObjectKind::Bignum, boxed(value))
    }

    fn own(&self, kind: ObjectKind, owned: Box<Payload>) -> Word {
        self.note_young_external(size_of_val(&*owned).saturating_add(owned.value.bytes()));
        let start = self.allocate(3);
        let object = Word::tagged(start, OBJECT_TAG);
        // SAFETY: three words were just allocated, and a wide pointer takes at most two.
        unsafe {
            *start = Header::new(kind, 2).word();
            payload(object).write(Box::into_raw(owned));
        }
        self.heap.foreign.borrow_mut().push(object);
        object
    }
}
