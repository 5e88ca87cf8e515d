//! The places in the source that a unit's code can report.

use scheme_abi::site::{Region, Site};
use scheme_syntax::datum::Name;
use scheme_syntax::source::{Location, SourceMap, Span};

#[derive(Debug, Default)]
pub struct Sites {
    /// Each file's name, with a region of it and that region's key.
    pub regions: Vec<(String, Region, u32)>,
    /// Inlining gives each moved site a stand-in that indexes this, so that backtraces stay whole.
    pub inlined: Vec<Inlined>,
    /// Where each named procedure is written. A fault saves no frame that would name it.
    pub extents: Vec<Extent>,
    /// The file key of the stand-ins: a hash of the unit's own sites.
    pub key: u32,
}

#[derive(Debug)]
pub struct Inlined {
    pub site: Site,
    /// The procedure that the site was in, and the call that was replaced.
    pub procedure: Name,
    pub call: Site,
}

#[derive(Debug)]
pub struct Extent {
    pub procedure: Name,
    pub first: Site,
    pub last: Site,
}

impl Sites {
    pub(crate) fn note_extent(&mut self, sources: &SourceMap, span: Span, procedure: &Name) {
        let first = self.at(sources, span);
        let last = self.at(sources, Span { start: span.end.saturating_sub(1), ..span });
        self.extents.push(Extent { procedure: procedure.clone(), first, last });
    }

    pub(crate) fn at(&mut self, sources: &SourceMap, span: Span) -> Site {
        sources.locate(span).map_or(Site::HOST, |location| self.at_location(location))
    }

    pub(crate) fn at_location(&mut self, location: Location<'_>) -> Site {
        let region = Region::around(location.line, location.column);
        let known = self.regions.iter().rfind(|it| it.1 == region && it.0 == location.file);
        let key = match known {
            Some(&(.., key)) => key,
            None => {
                let key = region.key(location.file);
                self.regions.push((location.file.to_owned(), region, key));
                key
            }
        };
        let site = Region::site(key, location.line, location.column);
        self.key =
            ((site.0 ^ u64::from(self.key)).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32;
        site
    }

    pub(crate) fn inline(&mut self, site: Site, procedure: &Name, call: Site) -> Site {
        let Some(stand_in) = Site::stand_in(self.key, self.inlined.len()) else { return site };
        if !site.is_users() {
            return site;
        }
        self.inlined.push(Inlined { site, procedure: procedure.clone(), call });
        stand_in
    }
}
