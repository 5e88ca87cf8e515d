//! The level of each thing.
//!
//! A box is cut into *pieces*, which may move apart, so that each has at most one straight hop on
//! either side. Those hops chain pieces into rigid *blocks*, and each block goes as high as the
//! ones above it allow. So what a later step of a run adds at the foot of a column seldom moves
//! what is above it.

use super::PITCH;
use super::grid::{Grid, partner};
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::sorting::sort_by;

/// Sets the top of each thing, and stretches the boxes.
#[inline]
pub(super) fn settle(grid: &mut Grid, is_straight: &[bool], headroom: i32) {
    let mut pieces = Pieces::cut(grid, is_straight, headroom);
    let order = pieces.stack();
    pieces.lower_loose_blocks(grid, &order, is_straight);
    for &id in grid.columns.iter().flatten() {
        let thing = &mut grid.things[id];
        thing.top = pieces.top(pieces.of_thing[id]);
        let mut stretch = 0;
        for &end in &thing.right {
            stretch = pieces.top(pieces.of_end[end]) - thing.top;
            grid.ends[end].depth += stretch;
        }
        thing.height += stretch;
    }
}

struct Piece {
    /// A block has the number of its leftmost piece.
    block: usize,
    /// From the top of its block to where the top of its thing would be, if that were not stretched.
    offset: i32,
    /// How much lower than the piece before it must be, if that is in the same column.
    clearance: Option<i32>,
    is_top_of_thing: bool,
}

struct Pieces {
    /// Column by column, from the top down.
    all: Vec<Piece>,
    of_thing: Vec<usize>,
    of_end: Vec<usize>,
    /// For each block.
    members: Vec<Vec<usize>>,
    tops: Vec<i32>,
}

impl Pieces {
    #[inline]
    fn cut(grid: &Grid, is_straight: &[bool], headroom: i32) -> Self {
        let mut all: Vec<Piece> = Vec::new();
        let (mut of_thing, mut of_end) = (vec![0; grid.things.len()], vec![0; grid.ends.len()]);
        for column in &grid.columns {
            let mut height_above = None;
            for &id in column {
                let (thing, mut block, mut offset) = (&grid.things[id], all.len(), 0);
                of_thing[id] = all.len();
                for &end in &thing.left {
                    of_end[end] = all.len();
                    if is_straight[end / 2] {
                        let left = &all[of_end[partner(end)]];
                        block = left.block;
                        offset = left.offset + grid.ends[partner(end)].depth - grid.ends[end].depth;
                    }
                }
                let space = if grid.is_lane(id) { PITCH } else { headroom };
                let clearance = height_above.replace(thing.height).map(|height| height + space);
                all.push(Piece { block, offset, clearance, is_top_of_thing: true });
                let mut is_tied = false;
                for &end in &thing.right {
                    if is_straight[end / 2] && std::mem::replace(&mut is_tied, true) {
                        let (block, clearance) = (all.len(), Some(0));
                        all.push(Piece { block, offset: 0, clearance, is_top_of_thing: false });
                    }
                    of_end[end] = all.len() - 1;
                }
            }
        }
        let (mut members, mut tops) = (vec![Vec::new(); all.len()], vec![0; all.len()]);
        for (number, piece) in all.iter().enumerate() {
            members[piece.block].push(number);
            tops[piece.block] = tops[piece.block].max(-piece.offset);
        }
        Self { all, of_thing, of_end, members, tops }
    }

    #[inline]
    fn top(&self, piece: usize) -> i32 {
        self.tops[self.all[piece].block] + self.all[piece].offset
    }

    /// How far `piece` can go down before it presses on the next, if there is one.
    #[inline]
    fn slack(&self, piece: usize) -> Option<i32> {
        let clearance = self.all.get(piece + 1)?.clearance?;
        Some(self.top(piece + 1) - self.top(piece) - clearance)
    }

    /// Puts each block under those above it, and gives their order. There is one, as none cross.
    #[inline]
    fn stack(&mut self) -> Vec<usize> {
        let mut waits = vec![0; self.all.len()];
        self.all.iter().for_each(|it| waits[it.block] += usize::from(it.clearance.is_some()));
        let mut ready = (0..self.all.len()).filter(|block| waits[*block] == 0).collect_vec();
        let mut order = Vec::new();
        while let Some(block) = ready.pop() {
            order.push(block);
            for &piece in &self.members[block] {
                let Some(slack) = self.slack(piece) else { continue };
                let below = self.all[piece + 1].block;
                self.tops[below] -= slack.min(0);
                waits[below] -= 1;
                ready.extend((waits[below] == 0).then_some(below));
            }
        }
        order
    }

    /// A block that hangs from no box's pointer may have gone far above all that it is linked to.
    #[inline]
    fn lower_loose_blocks(&mut self, grid: &Grid, order: &[usize], is_straight: &[bool]) {
        let mut bent_ends = vec![Vec::new(); self.all.len()];
        for end in (0..grid.ends.len()).filter(|end| !is_straight[end / 2]) {
            bent_ends[self.all[self.of_end[end]].block].push(end);
        }
        for &block in order.iter().rev().filter(|block| self.all[**block].is_top_of_thing) {
            let level = |end: usize| self.top(self.of_end[end]) + grid.ends[end].depth;
            let ends = bent_ends[block].iter();
            let mut drops = ends.map(|end| level(partner(*end)) - level(*end)).collect_vec();
            sort_by(&mut drops, i32::cmp);
            let Some(&median) = drops.get(drops.len().saturating_sub(1) / 2) else { continue };
            let slacks = self.members[block].iter().filter_map(|piece| self.slack(*piece));
            self.tops[block] += slacks.fold(median.max(0), i32::min);
        }
    }
}
