//! The symbols, files and procedures that a compiled unit mentions.

use super::Machine;
use crate::{Site, Word};
use scheme_abi::site::Region;
use std::sync::atomic::AtomicU32;

pub struct Names {
    /// The first of its slots among each thread's constants. That one says whether the thread
    /// knows the unit, and holds a library's cells. Each of the others holds a symbol.
    pub(super) slot: AtomicU32,
    symbols: &'static [&'static str],
    /// Each file, with the lines and the columns before a region of it.
    regions: &'static [(&'static str, u32, u32)],
    pub(super) key: u32,
    procedures: &'static [&'static str],
    /// Three little-endian words for each row: a site, an index into `procedures`, and a site.
    /// First come the inlined sites, each with the procedure that it was in and the call. Then
    /// comes each named procedure, between its first site and its [closing](Site::closing) one.
    rows: &'static [u8],
}

impl Names {
    pub const fn new(
        symbols: &'static [&'static str],
        regions: &'static [(&'static str, u32, u32)],
        key: u32,
        procedures: &'static [&'static str],
        rows: &'static [u8],
    ) -> Self {
        Self { slot: AtomicU32::new(0), symbols, regions, key, procedures, rows }
    }

    pub(super) fn row(&self, index: usize) -> Option<(Site, &'static str, Site)> {
        let row: &[[u8; 8]; 3] = self.rows.as_chunks().0.as_chunks().0.get(index)?;
        let [first, procedure, second] = row.map(u64::from_le_bytes);
        Some((Site(first), self.procedures.get(usize::try_from(procedure).ok()?)?, Site(second)))
    }
}

impl Machine {
    /// Must come before any code of the unit runs on this thread.
    #[inline]
    pub fn announce(&self, names: &'static Names) {
        if self.constants.get(&names.slot).is_none() {
            self.learn(names);
        }
    }

    #[cold]
    fn learn(&self, names: &'static Names) {
        self.constants.set(&names.slot, 1 + names.symbols.len(), |index| match index {
            0 => Word::TRUE,
            _ => self.symbol(names.symbols[index - 1]).word(),
        });
        let sources = &mut *self.sources.borrow_mut();
        for &(file, lines_before, columns_before) in names.regions {
            let file = sources.add_region(file, Region { lines_before, columns_before });
            sources.compiled_files.push(file);
        }
        sources.units.push(names);
    }
}
