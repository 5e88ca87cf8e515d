//! A Scheme value as one tagged word. `scheme_abi::word` has the table of tags.
#![allow(unsafe_code)]

use scheme_abi::site::Site;
use scheme_abi::word as bits;

/// `==` is `eq?`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Word(u64);

/// Each gives `None` on overflow, and for other operands than fixnums. Their tags are zero, so
/// those of a sum, a difference and a multiple are too.
macro_rules! fixnum_operations {
    ($($name:ident |$a:ident, $b:ident| $operation:expr;)*) => {$(
        #[inline(always)]
        pub(crate) fn $name(self, other: Self) -> Option<Self> {
            let ($a, $b) = (self.0 as i64, other.0 as i64);
            if bits::are_fixnums(self.0, other.0) && let (bits, false) = $operation {
                return Some(Self(bits as u64));
            }
            None
        }
    )*};
}

impl Word {
    pub const FALSE: Self = Self(bits::FALSE);
    pub const TRUE: Self = Self(bits::TRUE);
    pub const NIL: Self = Self(bits::NIL);
    pub const UNSPECIFIED: Self = Self(bits::UNSPECIFIED);
    pub const EOF: Self = Self(bits::EOF);
    pub const ZERO: Self = Self(0);
    pub const FIXNUM_MAX: i64 = bits::FIXNUM_MAX;
    pub const FIXNUM_MIN: i64 = bits::FIXNUM_MIN;

    // No program sees the following as a value.
    pub const UNASSIGNED: Self = Self(bits::UNASSIGNED);
    pub(crate) const UNWIND: Self = Self(bits::UNWIND);
    pub(crate) const INHERITED: Self = Self(bits::INHERITED);
    pub(crate) const MOVED: Self = Self(bits::MOVED);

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
        bits::pointer_tag(self.0) == tag
    }

    /// Whether this is an object in the heap.
    #[inline(always)]
    pub const fn is_pointer(self) -> bool {
        bits::is_pointer(self.0)
    }

    /// The first word of the object, given its tag.
    #[inline(always)]
    pub(crate) fn address(self, tag: u64) -> *mut Word {
        if cfg!(debug_assertions) {
            return self.0.wrapping_sub(tag) as usize as *mut Word;
        }
        // As an offset, the tag becomes part of the load, which then doesn't wait for a subtraction.
        (self.0 as usize as *mut Word).wrapping_byte_sub(tag as usize)
    }

    /// The address that lies `bytes` into the object. Unoptimised, pointer methods would be calls.
    #[inline(always)]
    pub(crate) fn address_at<T>(self, tag: u64, bytes: u64) -> *mut T {
        if cfg!(debug_assertions) {
            return (self.0 - tag + bytes) as usize as *mut T;
        }
        self.address(tag).wrapping_byte_add(bytes as usize).cast()
    }

    #[inline(always)]
    pub(crate) fn untagged(self) -> *mut Word {
        self.address(self.tag())
    }

    #[inline(always)]
    pub(crate) const fn tag(self) -> u64 {
        bits::pointer_tag(self.0)
    }

    #[inline(always)]
    pub(crate) fn tagged<T>(address: *const T, tag: u64) -> Self {
        Self(bits::pointer(address as usize as u64, tag))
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
        bits::as_boolean(self.0)
    }

    /// For an integer known to lie within 61 bits, such as a length.
    #[inline(always)]
    pub const fn fixnum(integer: i64) -> Self {
        Self(bits::encode_fixnum(integer))
    }

    #[inline(always)]
    pub const fn try_fixnum(integer: i64) -> Option<Self> {
        match bits::fixnum(integer) {
            Some(bits) => Some(Self(bits)),
            None => None,
        }
    }

    #[inline(always)]
    pub const fn is_fixnum(self) -> bool {
        bits::is_fixnum(self.0)
    }

    #[inline(always)]
    pub const fn as_fixnum(self) -> Option<i64> {
        bits::as_fixnum(self.0)
    }

    /// The fixnum whose bits `compute` makes of those of two fixnums. `None` for other operands.
    ///
    /// # Safety
    /// Given two fixnums' bits, `compute` must give a fixnum's.
    #[inline(always)]
    pub(crate) unsafe fn with_fixnum(
        self,
        other: Self,
        compute: impl FnOnce(i64, i64) -> Option<i64>,
    ) -> Option<Self> {
        if !bits::are_fixnums(self.0, other.0) {
            return None;
        }
        compute(self.0 as i64, other.0 as i64).map(|bits| Self(bits as u64))
    }

    fixnum_operations! {
        fixnum_add |a, b| a.overflowing_add(b);
        fixnum_subtract |a, b| a.overflowing_sub(b);
        fixnum_multiply |a, b| bits::multiply_fixnums(a, b);
    }

    /// For a word that is known to be a fixnum, and not negative.
    #[inline(always)]
    pub(crate) const fn to_natural(self) -> u64 {
        bits::decode_natural(self.0)
    }

    /// A site's place, as a fixnum.
    #[inline(always)]
    pub(crate) const fn from_site(site: Site) -> Self {
        Self::fixnum(site.place() as i64)
    }

    #[inline(always)]
    pub(crate) const fn to_site(self) -> Site {
        Site::from_place(self.to_natural())
    }

    #[inline(always)]
    pub const fn character(character: char) -> Self {
        Self(bits::character(character))
    }

    #[inline(always)]
    pub const fn as_char(self) -> Option<char> {
        if !bits::is_character(self.0) {
            return None;
        }
        // SAFETY: words with this tag are made from a `char`.
        Some(unsafe { char::from_u32_unchecked(bits::decode_character(self.0) as u32) })
    }

    /// For bits that `scheme_abi::symbol` made.
    #[inline(always)]
    pub(crate) const fn symbol(bits: u64) -> Self {
        assert!(bits::is_symbol(bits));
        Self(bits)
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
        if bits::is_float(self.0) { Some(bits::decode_float(self.0)) } else { None }
    }
}
