//! From packed sites back to files, lines and columns.

use super::code::alternatives;
use super::{Machine, Names};
use crate::Site;
use scheme_abi::site::Region;
use std::rc::Rc;

/// How many regions are remembered beyond those of live code. Error objects may still name them.
const SPARE_REGIONS: usize = 1024;

#[derive(Default)]
pub(super) struct Sources {
    /// Oldest first, each with its key and its file's name.
    regions: Vec<(u32, Region, Rc<str>)>,
    /// How many there may be before the unused ones are dropped.
    most_regions: usize,
    /// Keeps the regions of code that never dies.
    pub(super) compiled_files: Vec<Rc<str>>,
    pub(super) units: Vec<&'static Names>,
}

/// A place in users' source.
#[derive(Clone, Debug)]
pub struct Place {
    pub file: String,
    pub line: u32,
    pub column: u32,
    /// The procedure that the place is in, if that was inlined.
    pub procedure: Option<Rc<str>>,
}

impl Sources {
    pub(super) fn add_region(&mut self, file: &str, region: Region) -> Rc<str> {
        let key = region.key(file);
        let mut known = self.regions.iter().rev();
        if let Some((.., name)) = known.find(|it| (it.0, it.1) == (key, region) && *it.2 == *file) {
            return name.clone();
        }
        self.regions.push_mut((key, region, file.into())).2.clone()
    }

    fn forget_unused_regions(&mut self) {
        let mut old = self.regions.len().saturating_sub(SPARE_REGIONS);
        self.regions.retain(|(.., name)| {
            let is_recent = old == 0;
            old = old.saturating_sub(1);
            is_recent || Rc::strong_count(name) > 1
        });
        self.most_regions = 2 * self.regions.len();
    }

    /// For a site that is no stand-in.
    #[inline(never)]
    fn place(&self, site: Site) -> Option<Place> {
        let (key, line, column) = site.parts()?;
        // Two files with one key are rare, and then both are given.
        let regions = self.regions.iter().filter(|(known, ..)| *known == key);
        let (_, region, _) = regions.clone().next()?;
        Some(Place {
            file: alternatives(regions.map(|(.., name)| name)),
            line: region.lines_before + line,
            column: region.columns_before + column,
            procedure: None,
        })
    }

    /// An entry refers only to earlier ones, `below` its own, which keeps this finite.
    fn add_places(&self, site: Site, below: usize, places: &mut Vec<Place>) -> Option<()> {
        let Some((key, index)) = site.as_stand_in() else {
            places.push(self.place(site)?);
            return Some(());
        };
        let unit = self.units.iter().rfind(|unit| unit.key == key && index < below)?;
        let (inner, procedure, call) = unit.row(index)?;
        self.add_places(inner, index, places)?;
        places.last_mut()?.procedure = Some(procedure.into());
        self.add_places(call, index, places)
    }

    /// Where the text from `first` to `last` starts, if it holds `place`, whose site is `site`.
    fn start_around(
        &self,
        first: Site,
        last: Site,
        place: &Place,
        site: Site,
    ) -> Option<(u32, u32)> {
        // Within one region, sites are in the order of the text. That rules most out quickly.
        let key = site.parts()?.0;
        let is_one_region = first.parts()?.0 == key && last.parts()?.0 == key;
        if is_one_region && !(first.0..=last.0).contains(&site.0) {
            return None;
        }
        let is_of_file = |key| self.regions.iter().any(|it| it.0 == key && *it.2 == *place.file);
        if !is_of_file(first.parts()?.0) {
            return None;
        }
        let (first, last) = (self.place(first)?, self.place(last)?);
        let range = (first.line, first.column)..=(last.line, last.column);
        range.contains(&(place.line, place.column)).then_some(*range.start())
    }
}

impl Machine {
    /// Makes a region of a file known, for the sites in it. It stays so while the result is kept.
    pub fn add_region(&self, file: &str, region: Region) -> Rc<str> {
        let sources = &mut *self.sources.borrow_mut();
        if sources.regions.len() > sources.most_regions {
            sources.forget_unused_regions();
        }
        sources.add_region(file, region)
    }

    /// The site's own place, then those of the inlined calls that led to it.
    pub fn locate(&self, site: Site) -> Vec<Place> {
        let mut places = Vec::new();
        self.sources.borrow().add_places(site, usize::MAX, &mut places);
        places
    }

    /// The innermost named procedure of compiled code whose text holds `place`.
    pub fn procedure_around(&self, place: &Place) -> Option<Rc<str>> {
        let key = Region::around(place.line, place.column).key(&place.file);
        let site = Region::site(key, place.line, place.column);
        let (sources, mut innermost) = (self.sources.borrow(), None);
        for unit in &sources.units {
            for (first, procedure, last) in (0..).map_while(|index| unit.row(index)) {
                if last == last.closing()
                    && let Some(start) = sources.start_around(first, last, place, site)
                    && innermost.is_none_or(|(latest, _)| latest <= start)
                {
                    innermost = Some((start, procedure));
                }
            }
        }
        Some(innermost?.1.into())
    }
}
