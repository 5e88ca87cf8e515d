//! Gives each hop that is not straight an upright track in its gap.
//!
//! Such a hop runs level from one end to its track, along that, and level again to its other end.
//! If one hop meets the left column at the level where another meets the right one, its track must
//! be further left, or the two would overlap. Where such demands form a cycle, one hop takes two
//! tracks, and goes from one to the other midway between the usual levels.

use super::PITCH;
use super::grid::{Grid, Side};
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::sorting::sort_by;

/// An arrow goes to this track, and along it to this level.
#[derive(Clone)]
pub(super) struct Turn {
    pub track: i32,
    pub level: i32,
}

/// The upright part of a hop.
#[derive(Clone, Copy)]
struct Riser {
    hop: usize,
    /// The levels at which the arrow joins it and leaves it, each with the side that it is on then.
    ends: [(i32, Side); 2],
    /// Whether it is the later one of a hop that has two.
    is_second: bool,
}

/// The turns of each hop, and how many tracks each gap has.
#[inline]
pub(super) fn route(grid: &Grid) -> (Vec<Vec<Turn>>, Vec<i32>) {
    let mut gaps = vec![Vec::new(); grid.columns.len() + 1];
    let mut turns = vec![Vec::new(); grid.ends.len() / 2];
    for hop in 0..turns.len() {
        // The right side of a thing is on the left of the track.
        let ends = [2 * hop, 2 * hop + 1].map(|end| match grid.ends[end].side {
            Side::Left => (grid.level(end), Side::Right),
            Side::Right => (grid.level(end), Side::Left),
        });
        if ends[0].0 != ends[1].0 {
            gaps[grid.gap(2 * hop)].push(Riser { hop, ends, is_second: false });
        }
    }
    let mut counts = Vec::new();
    for mut risers in gaps {
        break_cycles(&mut risers);
        sort_by(&mut risers, |a, b| a.rank().cmp(&b.rank()));
        let tracks = assign_tracks(&risers);
        for (riser, &track) in risers.iter().zip(&tracks) {
            let own: &mut Vec<Turn> = &mut turns[riser.hop];
            let place = if riser.is_second { own.len() } else { 0 };
            own.insert(place, Turn { track, level: riser.ends[1].0 });
        }
        counts.push(tracks.iter().max().map_or(0, |last| last + 1));
    }
    (turns, counts)
}

impl Riser {
    #[inline]
    fn span(&self) -> (i32, i32) {
        let [(from, _), (to, _)] = self.ends;
        (from.min(to), from.max(to))
    }

    /// In this order from left to right, hops cross only if their ends make them.
    #[inline]
    fn rank(&self) -> (u8, i32) {
        let (top, foot) = self.span();
        match self.ends {
            [(_, Side::Left), (_, Side::Left)] => (0, foot - top),
            [(_, Side::Right), (_, Side::Right)] => (3, top - foot),
            ends if ends.contains(&(top, Side::Left)) => (1, -top),
            _ => (2, foot),
        }
    }

    #[inline]
    fn is_near(&self, other: &Self) -> bool {
        let (own, theirs) = (self.span(), other.span());
        // Two that run towards each other on one track could be taken for one.
        let margin = if self.rank().0 == other.rank().0 { PITCH } else { 5 * PITCH };
        own.0 <= theirs.1 + margin && theirs.0 <= own.1 + margin
    }
}

/// The risers that must be on the left of the one at `index`.
#[inline]
fn forerunners(risers: &[Riser], index: usize) -> Vec<usize> {
    let mut found = Vec::new();
    for (level, side) in risers[index].ends {
        // The level between the two risers of one hop is that hop's alone.
        if side == Side::Right && level % PITCH == 0 {
            found.extend(risers.iter().position(|it| it.ends.contains(&(level, Side::Left))));
        }
    }
    found
}

#[inline]
fn break_cycles(risers: &mut Vec<Riser>) {
    // Each level on either side has one end, so the risers of a cycle have one forerunner each,
    // and no other riser leads into it.
    let mut is_seen = vec![false; risers.len()];
    for start in 0..risers.len() {
        let mut next = Some(start);
        while let Some(index) = next.filter(|index| is_seen.get(*index) == Some(&false)) {
            is_seen[index] = true;
            next = forerunners(risers, index).pop();
            if next == Some(start) {
                split(risers, start);
            }
        }
    }
}

#[inline]
fn split(risers: &mut Vec<Riser>, index: usize) {
    let Riser { hop, ends: [from, to], .. } = risers[index];
    let mut middle = risers[index].span().0 + PITCH / 2;
    while risers.iter().any(|riser| riser.ends[0].0 == middle) {
        middle += PITCH;
    }
    risers[index].ends = [from, (middle, to.1)];
    risers.push(Riser { hop, ends: [(middle, from.1), to], is_second: true });
}

/// Each riser goes just right of all before it that are near it. Those far apart share a track.
#[inline]
fn assign_tracks(risers: &[Riser]) -> Vec<i32> {
    let (mut tracks, mut placed) = (vec![None; risers.len()], Vec::new());
    let mut tasks = (0..risers.len()).rev().collect_vec();
    while let Some(index) = tasks.pop() {
        if let Some(first) = forerunners(risers, index).into_iter().find(|it| tracks[*it].is_none())
        {
            tasks.extend([index, first]);
        } else if tracks[index].is_none() {
            let near = placed.iter().filter(|(other, _)| risers[index].is_near(other));
            let track = near.map(|(_, track)| track + 1).max().unwrap_or(0);
            placed.push((risers[index], track));
            tracks[index] = Some(track);
        }
    }
    tracks.into_iter().flatten().collect_vec()
}
