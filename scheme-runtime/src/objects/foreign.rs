//! Making objects that own a Rust value, and looking at the value.

use crate::heap::{Foreign, ObjectKind, Payload};
use crate::{Machine, Word};

impl Word {
    #[inline]
    pub fn as_any_foreign(self, machine: &Machine) -> Option<&dyn Foreign> {
        machine.heap.any_foreign(self)
    }

    #[inline]
    pub fn as_foreign<T: Foreign>(self, machine: &Machine) -> Option<&T> {
        machine.heap.foreign_of_type(self)
    }
}

impl Machine {
    pub fn foreign(&self, value: impl Foreign) -> Word {
        self.own(ObjectKind::Foreign, Payload::new(value))
    }

    /// As [`foreign`](Self::foreign), for a value that may be a [resource](Foreign::is_resource).
    pub fn foreign_resource(&self, value: impl Foreign) -> Word {
        if value.is_resource() {
            self.heap.note_resource();
        }
        self.foreign(value)
    }

    /// As [`foreign`](Self::foreign), with a kind of its own so that `number?` is quick.
    pub fn foreign_bignum(&self, value: impl Foreign) -> Word {
        self.own(ObjectKind::Bignum, Payload::new(value))
    }

    fn own(&self, kind: ObjectKind, payload: Box<Payload>) -> Word {
        let object = self.heap.own(kind, payload);
        self.trip_if_collection_due();
        object
    }
}
