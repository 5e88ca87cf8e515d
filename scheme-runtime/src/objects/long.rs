//! The box of an integer of up to 128 bits and a sign.
#![allow(unsafe_code)]

use crate::heap::{Header, ObjectKind};
use crate::{Machine, Word};
use scheme_abi::word::OBJECT_TAG;

/// Zero may have either sign.
#[derive(Clone, Copy)]
pub(crate) struct Long {
    pub(crate) is_negative: bool,
    pub(crate) magnitude: u128,
}

impl Word {
    #[inline(always)]
    pub(crate) fn as_boxed_long(self) -> Option<Long> {
        self.is(ObjectKind::Long).then(|| {
            // SAFETY: `boxed_long` put these three after the header.
            let [low, high, sign] = unsafe { *self.address(OBJECT_TAG).add(1).cast::<[u64; 3]>() };
            Long { is_negative: sign != 0, magnitude: u128::from(high) << 64 | u128::from(low) }
        })
    }
}

impl Machine {
    /// For an integer that is no fixnum.
    #[inline(always)]
    pub(crate) fn boxed_long(&self, Long { is_negative, magnitude }: Long) -> Word {
        let start = self.allocate(4);
        // SAFETY: four words were just allocated, and the collector doesn't look inside this kind.
        unsafe {
            *start = Header::new(ObjectKind::Long, 3).word();
            *start.add(1).cast() = [magnitude as u64, (magnitude >> 64) as u64, is_negative.into()];
        }
        Word::tagged(start, OBJECT_TAG)
    }
}
