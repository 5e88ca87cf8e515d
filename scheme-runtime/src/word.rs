//! A Scheme value as one tagged word. `scheme_abi::word` has the table of tags.

use scheme_abi::word as bits;

/// `==` is `eq?`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Word(u64);

pub(crate) const PAIR_TAG: u64 = 1;
pub(crate) const PROCEDURE_TAG: u64 = 3;
pub(crate) const VECTOR_TAG: u64 = 5;
pub(crate) const OBJECT_TAG: u64 = 7;

impl Word {
    pub const FALSE: Self = Self(bits::FALSE);
    pub const TRUE: Self = Self(bits::TRUE);
    pub const NIL: Self = Self(bits::NIL);
    pub const UNSPECIFIED: Self = Self(bits::UNSPECIFIED);
    pub const EOF: Self = Self(bits::constant(5));
    pub const ZERO: Self = Self(0);
    pub const FIXNUM_MAX: i64 = bits::FIXNUM_MAX;
    pub const FIXNUM_MIN: i64 = bits::FIXNUM_MIN;

    // No program sees the following as a value.
    pub const UNASSIGNED: Self = Self(bits::UNASSIGNED);
    /// Returned in place of a value while the native stack unwinds.
    pub(crate) const UNWIND: Self = Self(0x24);
    /// In a binding that stands for one of an outer frame, or for none.
    pub(crate) const INHERITED: Self = Self(bits::constant(6));
    /// In the first word of an object that the collector has copied.
    pub(crate) const MOVED: Self = Self(bits::constant(7));

    /// # Safety
    /// `bits` must be an immediate value, or point to a live object of its tag.
    #[inline(always)]
    pub const unsafe fn from_bits(bits: u64) -> Self {
        Self(bits)
    }

    #[inline(always)]
    pub const fn bits(self) -> u64 {
        self.0
    }

    #[inline(always)]
    pub(crate) const fn has_tag(self, tag: u64) -> bool {
        // Subtracting first lets the test share its work with the load that follows.
        self.0.wrapping_sub(tag) & 7 == 0
    }

    /// Whether this is an object in the heap.
    #[inline(always)]
    pub const fn is_pointer(self) -> bool {
        self.0 & 1 == 1
    }

    /// The first word of the object, given its tag.
    #[inline(always)]
    pub(crate) fn address(self, tag: u64) -> *mut Word {
        std::ptr::with_exposed_provenance_mut(self.0.wrapping_sub(tag) as usize)
    }

    #[inline(always)]
    pub(crate) fn untagged(self) -> *mut Word {
        self.address(self.0 & 7)
    }

    #[inline(always)]
    pub(crate) fn tagged<T>(address: *const T, tag: u64) -> Self {
        Self((address.expose_provenance() as u64).wrapping_add(tag))
    }

    #[inline(always)]
    pub const fn boolean(truth: bool) -> Self {
        if truth { Self::TRUE } else { Self::FALSE }
    }

    /// Everything but `#f` is true.
    #[inline(always)]
    pub const fn is_true(self) -> bool {
        self.0 != bits::FALSE
    }

    #[inline(always)]
    pub const fn as_boolean(self) -> Option<bool> {
        if self.0 | (bits::TRUE ^ bits::FALSE) == bits::TRUE { Some(self.is_true()) } else { None }
    }

    /// For an integer known to lie within 61 bits, such as a length.
    #[inline(always)]
    pub const fn fixnum(integer: i64) -> Self {
        Self((integer << 3) as u64)
    }

    #[inline(always)]
    pub const fn try_fixnum(integer: i64) -> Option<Self> {
        if integer << 3 >> 3 == integer { Some(Self::fixnum(integer)) } else { None }
    }

    #[inline(always)]
    pub const fn is_fixnum(self) -> bool {
        self.0 & 7 == 0
    }

    #[inline(always)]
    pub const fn as_fixnum(self) -> Option<i64> {
        if self.is_fixnum() { Some(self.0 as i64 >> 3) } else { None }
    }

    #[inline(always)]
    pub const fn character(character: char) -> Self {
        Self(bits::character(character))
    }

    #[inline(always)]
    pub const fn as_char(self) -> Option<char> {
        if self.0 & 0xff != bits::CHARACTER_TAG {
            return None;
        }
        // SAFETY: words with this tag are made from a `char`.
        Some(unsafe { char::from_u32_unchecked((self.0 >> 8) as u32) })
    }

    /// `None` for the rare floats that need a box: see [`Machine::float`](crate::Machine::float).
    #[inline(always)]
    pub const fn try_float(float: f64) -> Option<Self> {
        match bits::float(float) {
            Some(bits) => Some(Self(bits)),
            None => None,
        }
    }

    #[inline(always)]
    pub(crate) const fn as_unboxed_float(self) -> Option<f64> {
        if self.0 & 3 == 2 { Some(bits::decode_float(self.0)) } else { None }
    }
}
