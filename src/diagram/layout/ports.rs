//! Gives each arrow a place of its own on the edge of its box, in an order that avoids crossings.

use super::PITCH;
use super::grid::{Grid, partner};
use crate::diagram::shapes::Shape;
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::sorting::sort_by;

/// Sorts the ends of each box from the top down, and sets their depths and its height.
#[inline]
pub(super) fn assign(grid: &mut Grid, shapes: &[Shape]) {
    for (id, shape) in shapes.iter().enumerate() {
        assign_right_side(grid, id, shape);
    }
    for (id, shape) in shapes.iter().enumerate() {
        let mut ends = std::mem::take(&mut grid.things[id].left);
        let key = |end: usize| (grid.bearing(end), grid.ends[partner(end)].depth);
        sort_by(&mut ends, |a, b| key(*a).cmp(&key(*b)));
        for (index, end) in ends.iter().enumerate() {
            grid.ends[*end].depth = shape.left_ports.start + PITCH * index as i32;
        }
        grid.things[id].left = ends;
    }
}

/// The arrows from a frame's children arrive between its pointers, and push later rows down if
/// there is no room.
#[inline]
fn assign_right_side(grid: &mut Grid, id: usize, shape: &Shape) {
    let ends = std::mem::take(&mut grid.things[id].right);
    let is_exit = |end: &usize| grid.ends[*end].exit.is_some();
    let mut exits = ends.iter().copied().filter(is_exit).collect_vec();
    sort_by(&mut exits, |a, b| grid.ends[*a].exit.cmp(&grid.ends[*b].exit));
    // How many pointers are to be above it, and then its order among its like.
    let key = |end: usize| match grid.ends[end].exit {
        Some(exit) => (exit, true, 0),
        None => (exits_above(grid, &exits, end), false, grid.row(partner(end))),
    };
    let mut keyed = ends.into_iter().map(|end| (key(end), end)).collect_vec();
    sort_by(&mut keyed, |a, b| a.0.cmp(&b.0));

    let (mut depth, mut pushed, mut height) = (0, 0, shape.height);
    for &(_, end) in &keyed {
        depth += PITCH;
        if let Some(exit) = grid.ends[end].exit {
            depth = depth.max(shape.exits[exit].depth + pushed);
            pushed = depth - shape.exits[exit].depth;
            height = shape.height + pushed;
        } else {
            height = height.max(depth + PITCH);
        }
        grid.ends[end].depth = depth;
    }
    grid.things[id].right = keyed.into_iter().map(|(_, end)| end).collect_vec();
    grid.things[id].height = height;
}

/// How many of `exits` should be above `arrival`, for it to cross the fewest of them.
#[inline]
fn exits_above(grid: &Grid, exits: &[usize], arrival: usize) -> usize {
    let (mut best, mut least, mut crossings) = (0, 0, 0);
    for (index, exit) in exits.iter().enumerate() {
        crossings += if grid.bearing(*exit) <= grid.bearing(arrival) { -1 } else { 1 };
        if crossings <= least {
            (best, least) = (index + 1, crossings);
        }
    }
    best
}

/// Moves the straight hop into each box towards its best port, so that a list stays in line.
#[inline]
pub(super) fn aim_straight_hops(grid: &mut Grid, shapes: &[Shape], is_straight: &[bool]) {
    for (thing, shape) in grid.things.iter().zip(shapes) {
        let straight = thing.left.iter().find(|end| is_straight[*end / 2]);
        let Some(straight) = straight.or(thing.left.first()) else { continue };
        let room = shape.left_ports.end - shape.left_ports.start - PITCH * thing.left.len() as i32;
        let shift = (shape.best_port - grid.ends[*straight].depth).clamp(0, room);
        thing.left.iter().for_each(|end| grid.ends[*end].depth += shift);
    }
}

/// Slides the ends on the left of each box, where that makes their hops straight.
#[inline]
pub(super) fn level_left_sides(grid: &mut Grid, shapes: &[Shape]) {
    for (id, shape) in shapes.iter().enumerate() {
        let (ends, mut least) = (grid.things[id].left.clone(), shape.left_ports.start);
        for (index, &end) in ends.iter().enumerate() {
            let level = grid.level(partner(end)) - grid.things[id].top;
            let room = least..shape.left_ports.end - PITCH * (ends.len() - index - 1) as i32;
            let depth = &mut grid.ends[end].depth;
            *depth = if room.contains(&level) { level } else { least.max(*depth) };
            least = grid.ends[end].depth + PITCH;
        }
    }
}
