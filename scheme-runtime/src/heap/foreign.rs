//! Rust values in the heap. Each is dropped after the collection that finds it dead.
#![allow(unsafe_code)]

use super::{Header, Heap, ObjectKind};
use crate::Word;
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
pub(crate) struct Payload<T: ?Sized = dyn Foreign> {
    type_id: TypeId,
    value: T,
}

impl Payload {
    pub(crate) fn new<T: Foreign>(value: T) -> Box<Self> {
        Box::new(Payload { type_id: TypeId::of::<T>(), value })
    }
}

/// The payload of a foreign object, which the heap's list of them owns.
pub(crate) struct Owned(*mut Payload);

impl Owned {
    /// # Safety
    /// `object` must be a foreign object or a bignum that is dead, and not yet taken.
    pub(super) unsafe fn take(object: Word) -> Self {
        // SAFETY: `own` put the payload's address there, and a dead object is intact until its
        // collection ends.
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

impl Heap {
    #[inline]
    fn payload_of(&self, object: Word) -> Option<&Payload> {
        // SAFETY: `own` made each object of these kinds, and its payload lives as long as it does.
        (object.kind()? >= ObjectKind::Bignum).then(|| unsafe { &**payload(object) })
    }

    #[inline]
    pub(crate) fn any_foreign(&self, object: Word) -> Option<&dyn Foreign> {
        Some(&self.payload_of(object)?.value)
    }

    #[inline]
    pub(crate) fn foreign_of_type<T: Foreign>(&self, object: Word) -> Option<&T> {
        let payload = self.payload_of(object).filter(|any| any.type_id == TypeId::of::<T>())?;
        // SAFETY: its type's identity says that it was made from a `Payload<T>`.
        Some(unsafe { &(*std::ptr::from_ref(payload).cast::<Payload<T>>()).value })
    }

    /// An object of one of the two foreign kinds, which owns the payload.
    pub(crate) fn own(&self, kind: ObjectKind, owned: Box<Payload>) -> Word {
        self.note_young_external(size_of_val(&*owned).saturating_add(owned.value.bytes()));
        let start = self.allocate(3, || self.allocate_slowly(3));
        let object = Word::tagged(start, OBJECT_TAG);
        // SAFETY: three words were just allocated, and a wide pointer takes at most two.
        unsafe {
            *start = Header::new(kind, 2).word();
            payload(object).write(Box::into_raw(owned));
        }
        self.foreign.borrow_mut().push(object);
        object
    }
}

impl Drop for Heap {
    fn drop(&mut self) {
        for object in self.foreign.take() {
            // SAFETY: the list holds each foreign object once, and nothing can reach them now.
            drop(unsafe { Owned::take(object) });
        }
    }
}
