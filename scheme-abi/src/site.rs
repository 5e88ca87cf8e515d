//! A call's place in the source and its argument count, packed to travel in one register.

/// From the top: a clear bit, 23 bits of its [`Region`]'s key, 20 of line and 12 of column within
/// that, and 8 of count. In inlined code: a set bit, 32 bits of the unit's key, 23 of index and
/// the count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub struct Site(pub u64);

impl Site {
    /// In our own library, whose faults belong to the procedure that the user called.
    pub const LIBRARY: Self = Self(0);
    /// Where our own library calls a procedure that it was given.
    pub const CALLBACK: Self = Self(1 << 8);
    /// A call from Rust.
    pub const HOST: Self = Self(2 << 8);
    /// In the compiler, that of whichever call enters the procedure.
    pub const CALLER: Self = Self(3 << 8);
    /// This count and higher ones are passed through the machine instead.
    pub const MANY: usize = 255;

    /// Stands for entry `index` of a unit's table of inlined sites.
    pub fn stand_in(unit_key: u32, index: usize) -> Option<Self> {
        (index < 1 << 23).then(|| Self(1 << 63 | u64::from(unit_key) << 31 | (index as u64) << 8))
    }

    /// The unit's key and the index, for a stand-in.
    pub const fn as_stand_in(self) -> Option<(u32, usize)> {
        if self.0 >> 63 == 0 {
            return None;
        }
        Some(((self.0 >> 31) as u32, (self.0 >> 8) as usize & 0x7f_ffff))
    }

    /// Marks the end of a procedure's text, in a unit's table of sites. No call has such a site
    /// there, since the table holds no counts.
    #[must_use]
    pub const fn closing(self) -> Self {
        self.with_count(Self::MANY)
    }

    #[inline(always)]
    pub const fn is_users(self) -> bool {
        self.0 >> 20 != 0
    }

    /// The region's key, and the line and column there, for a site in users' source that is no
    /// stand-in.
    pub const fn parts(self) -> Option<(u32, u32, u32)> {
        if !self.is_users() || self.as_stand_in().is_some() {
            return None;
        }
        Some((
            (self.0 >> 40) as u32,
            (self.0 >> 20) as u32 & 0xf_ffff,
            (self.0 >> 8) as u32 & 0xfff,
        ))
    }

    #[inline(always)]
    #[must_use]
    pub const fn with_count(self, count: usize) -> Self {
        Self(self.0 & !0xff | if count < Self::MANY { count } else { Self::MANY } as u64)
    }

    #[inline(always)]
    pub const fn count(self) -> usize {
        self.0 as u8 as usize
    }

    /// All but the count: 56 bits, which fit in a fixnum.
    #[inline(always)]
    pub const fn place(self) -> u64 {
        self.0 >> 8
    }

    #[inline(always)]
    pub const fn from_place(place: u64) -> Self {
        Self(place << 8)
    }
}

const REGION_LINES: u32 = (1 << 20) - 1;
const REGION_COLUMNS: u32 = 1 << 12;
const KEYS: u32 = 1 << 23;

/// As much of a file as a site's line and column can count. Nearly every file is a single region.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Region {
    pub lines_before: u32,
    pub columns_before: u32,
}

impl Region {
    pub fn around(line: u32, column: u32) -> Self {
        Self {
            lines_before: line.saturating_sub(1) / REGION_LINES * REGION_LINES,
            columns_before: column / REGION_COLUMNS * REGION_COLUMNS,
        }
    }

    /// The regions along a line get consecutive keys, which can't collide as hashes would.
    pub fn key(self, file: &str) -> u32 {
        let offset =
            ((self.lines_before / REGION_LINES) << 20) + self.columns_before / REGION_COLUMNS;
        ((super::word::hash(file) >> 41) as u32).wrapping_add(offset) % KEYS
    }

    /// The site of a place, given the key of the region [`around`](Self::around) it.
    pub fn site(key: u32, line: u32, column: u32) -> Site {
        let (line, column) = (line.saturating_sub(1) % REGION_LINES + 1, column % REGION_COLUMNS);
        Site(u64::from(key % KEYS) << 40 | u64::from(line) << 20 | u64::from(column) << 8)
    }
}
