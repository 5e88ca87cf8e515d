//! Stands in for the segments on targets where we can't switch stacks.

use super::Region;

pub(super) const EXIST: bool = false;

pub(super) enum Size {
    Large,
    Small,
}

pub(super) enum Segment {}

impl Segment {
    pub(super) fn take(_: Size) -> Option<Self> {
        None
    }

    pub(super) fn region(&self) -> Region {
        match *self {}
    }

    pub(super) fn run<R>(&mut self, _: impl FnOnce() -> R) -> R {
        match *self {}
    }

    pub(super) fn put_back(self) {}
}

pub(super) fn release_spares() {}

pub(super) fn release_below(_: Region, _: usize) {}
