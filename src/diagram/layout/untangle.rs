//! Reorders the columns so that fewer arrows cross, by moving one thing at a time to its best row.
//!
//! A thing moves only for a gain, and frames never pass each other. So they stay in the order of
//! the calls, and one step of a run looks much like the next.

use super::grid::{Grid, partner};

const ROUNDS: usize = 4;
/// The most pairs of hops that are compared. A column that would pass this keeps its order.
const MOST_COMPARISONS: usize = 600_000;

#[inline]
pub(super) fn untangle(grid: &mut Grid) {
    let mut comparisons_left = MOST_COMPARISONS;
    for _ in 0..ROUNDS {
        let mut has_moved = false;
        for column in 0..grid.columns.len() {
            let things = grid.columns[column].clone();
            let left: usize = things.iter().map(|it| grid.things[*it].left.len()).sum();
            let right: usize = things.iter().map(|it| grid.things[*it].right.len()).sum();
            let Some(rest) = comparisons_left.checked_sub(left * left + right * right) else {
                continue;
            };
            comparisons_left = rest;
            // Lanes go first, since it matters less to a reader where they are.
            for is_lane in [true, false] {
                for &thing in &things {
                    has_moved |= grid.is_lane(thing) == is_lane && sift(grid, thing);
                }
            }
        }
        if !has_moved {
            return;
        }
    }
}

/// Moves `thing` to the row with the fewest crossings, and says whether that is a new one.
#[inline]
fn sift(grid: &mut Grid, thing: usize) -> bool {
    let (column, home) = (grid.things[thing].column, grid.things[thing].row);
    let (mut best, mut greatest_gain) = (home, 0);
    for step in [-1, 1] {
        let (mut row, mut gain) = (home.wrapping_add_signed(step), 0);
        while let Some(&other) = grid.columns[column].get(row) {
            if grid.things[thing].is_frame && grid.things[other].is_frame {
                break;
            }
            gain += step as i32 * gain_below(grid, thing, other);
            if gain > greatest_gain {
                (best, greatest_gain) = (row, gain);
            }
            row = row.wrapping_add_signed(step);
        }
    }
    grid.columns[column].remove(home);
    grid.columns[column].insert(best, thing);
    for row in home.min(best)..=home.max(best) {
        grid.things[grid.columns[column][row]].row = row;
    }
    best != home
}

/// How many fewer crossings there are with `thing` just below `other` than just above it.
#[inline]
fn gain_below(grid: &Grid, thing: usize, other: usize) -> i32 {
    let (ours, theirs) = (&grid.things[thing], &grid.things[other]);
    let mut gain = 0;
    for (own_ends, their_ends) in [(&ours.left, &theirs.left), (&ours.right, &theirs.right)] {
        for &own in own_ends {
            for &their in their_ends {
                gain += order(grid, own, their, theirs.row);
            }
        }
    }
    gain
}

/// For two ends on neighbours at about `row`: 1 if the first had better be the lower, -1 if the
/// second, and 0 if it makes no difference.
#[inline]
fn order(grid: &Grid, first: usize, second: usize, row: usize) -> i32 {
    let (first_far, second_far) = (partner(first), partner(second));
    // Among the pointers of one box the order is fixed. Other ends go wherever suits them.
    let among_exits = |a: usize, b: usize| match (grid.ends[a].exit, grid.ends[b].exit) {
        (Some(a), Some(b)) => a.cmp(&b) as i32,
        _ => 0,
    };
    let is_together = |a: usize, b: usize| grid.ends[a].thing == grid.ends[b].thing;
    let direction = |far: usize| grid.row(far).cmp(&row) as i32;
    if is_together(first_far, second) {
        return among_exits(first_far, second);
    } else if is_together(first, second_far) {
        return among_exits(first, second_far);
    }
    match (grid.turns_round(first), grid.turns_round(second)) {
        (true, true) => 0,
        (true, false) => direction(first_far),
        (false, true) => -direction(second_far),
        _ if is_together(first_far, second_far) => among_exits(first_far, second_far),
        _ => grid.row(first_far).cmp(&grid.row(second_far)) as i32,
    }
}
