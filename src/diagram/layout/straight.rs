//! Chooses the hops that are to be straight: in each gap, as many as don't cross.

use super::grid::{Grid, partner};
use scheme_syntax::collecting::CollectVec;

/// Whether each hop is chosen.
#[inline]
pub(super) fn choose(grid: &Grid) -> Vec<bool> {
    let mut is_straight = vec![false; grid.ends.len() / 2];
    for column in 1..grid.columns.len() {
        straight_ends(grid, column).into_iter().for_each(|end| is_straight[end / 2] = true);
    }
    is_straight
}

/// The heaviest set of hops into `column` of which no two cross, or arrive at one thing.
#[inline]
fn straight_ends(grid: &Grid, column: usize) -> Vec<usize> {
    // Each chain is its last end, and the chain before that.
    let mut chains: Vec<(usize, Option<usize>)> = Vec::new();
    // The weight and number of the best chain that stays above each row.
    let mut best = vec![(0, None); grid.columns[column].len() + 1];
    let ends = grid.columns[column - 1].iter().flat_map(|thing| &grid.things[*thing].right);
    for &end in ends.filter(|end| !grid.turns_round(**end)) {
        let row = grid.row(partner(end));
        let weight = best[row].0 + weight(grid, end);
        chains.push((end, best[row].1));
        for below in best[row + 1..].iter_mut().take_while(|below| below.0 < weight) {
            *below = (weight, Some(chains.len() - 1));
        }
    }
    let numbers = std::iter::successors(best[best.len() - 1].1, |chain| chains[*chain].1);
    numbers.map(|chain| chains[chain].0).collect_vec()
}

/// A long arrow is the hardest to follow through its turns.
#[inline]
fn weight(grid: &Grid, end: usize) -> usize {
    if grid.is_lane(grid.ends[end].thing) && grid.is_lane(grid.ends[partner(end)].thing) {
        6
    } else if grid.ends[end].leads_to_parent {
        2
    } else {
        3
    }
}
