//! Where the boxes go, and the way that each arrow takes between them.
//!
//! Boxes stand in columns. An arrow runs level through a column, in a *lane* that is placed like a
//! box, and climbs or falls only in the gaps between columns, on a *track* of its own. Every level
//! is a multiple of [`PITCH`], so two arrows are either well apart or in a conflict that is plain
//! to see. No stage recurses.
//!
//! | Stage | What it decides |
//! |---|---|
//! | [`grid`] | The lanes, and a first order for each column |
//! | [`untangle`] | A better order |
//! | [`ports`] | Where on its box each arrow starts or ends |
//! | [`straight`] | Which arrows run straight across each gap |
//! | [`heights`] | The level of everything, with boxes stretched to suit those arrows |
//! | [`tracks`] | Where the others turn |

mod grid;
mod heights;
mod ports;
mod straight;
mod tracks;
mod untangle;

use super::links::Link;
use super::shapes::{self, Fit, Shape};
use super::{Diagram, Id};
use grid::{Grid, Side};
use scheme_syntax::collecting::CollectVec;
use tracks::Turn;

pub(super) type Point = (i32, i32);

/// Between the levels at which arrows can run.
pub(super) const PITCH: i32 = 12;
/// Between the tracks of a gap, and between them and the columns.
const TRACK_PITCH: i32 = 10;
const TRACK_MARGIN: i32 = 24;

pub(super) struct Placed {
    pub id: Id,
    /// The top left one.
    pub corner: Point,
    pub shape: Shape,
}

pub(super) struct Arrow {
    pub link: Link,
    /// Its start, its corners and its end.
    pub points: Vec<Point>,
}

pub(super) struct Layout {
    /// In the order of their `Id`.
    pub boxes: Vec<Placed>,
    pub arrows: Vec<Arrow>,
}

/// Each box has at least `headroom` free above it, which is a multiple of [`PITCH`].
#[inline]
pub(super) fn arrange(
    diagram: &Diagram,
    links: &[Vec<Link>],
    columns: &[usize],
    headroom: i32,
) -> Layout {
    let mut grid = Grid::new(diagram, links, columns);
    untangle::untangle(&mut grid);
    let ids = diagram.ids();
    let draw = |grid: &Grid, id: Id| shapes::shape(diagram, diagram.node(id), &fit(grid, id));
    let mut natural = (0..links.len()).map(|_| Shape::default()).collect_vec();
    for &id in &ids {
        natural[id] = draw(&grid, id);
    }
    ports::assign(&mut grid, &natural);
    let is_straight = straight::choose(&grid);
    ports::aim_straight_hops(&mut grid, &natural, &is_straight);
    heights::settle(&mut grid, &is_straight, headroom);
    ports::level_left_sides(&mut grid, &natural);

    let (turns, track_counts) = tracks::route(&grid);
    let mut plan = Plan { grid: &grid, turns, first_tracks: Vec::new(), lefts: Vec::new() };
    plan.space_columns(&natural, &track_counts);
    let mut boxes = Vec::new();
    for &id in &ids {
        let thing = &grid.things[id];
        let corner = (plan.lefts[thing.column], thing.top);
        boxes.push(Placed { id, corner, shape: draw(&grid, id) });
    }
    let placed = |id: Id| &boxes[ids.partition_point(|other| *other < id)];
    let arrows = grid.ways.iter().map(|way| {
        let points = plan.points(way, placed(way.link.source), placed(way.link.target));
        Arrow { link: way.link, points }
    });
    let arrows = arrows.collect_vec();
    Layout { boxes, arrows }
}

/// What the layout has asked of a box so far.
#[inline]
fn fit(grid: &Grid, id: Id) -> Fit {
    let thing = &grid.things[id];
    let exits = thing.right.iter().map(|end| &grid.ends[*end]).filter(|end| end.exit.is_some());
    let exits = exits.map(|end| end.depth).collect_vec();
    Fit { left_ports: thing.left.len() as i32, exits, height: thing.height }
}

struct Plan<'a> {
    grid: &'a Grid,
    /// For each hop.
    turns: Vec<Vec<Turn>>,
    /// For each gap, and for the column after it.
    first_tracks: Vec<i32>,
    lefts: Vec<i32>,
}

impl Plan<'_> {
    #[inline]
    fn space_columns(&mut self, shapes: &[Shape], track_counts: &[i32]) {
        let mut x = 0;
        for (gap, count) in track_counts.iter().enumerate() {
            self.first_tracks.push(x + TRACK_MARGIN);
            x += 2 * TRACK_MARGIN + TRACK_PITCH * (count - 1).max(0);
            self.lefts.push(x);
            let things = self.grid.columns.get(gap).into_iter().flatten();
            x += things.filter_map(|it| Some(shapes.get(*it)?.width)).max().unwrap_or(0);
        }
    }

    #[inline]
    fn points(&self, way: &grid::Way, source: &Placed, target: &Placed) -> Vec<Point> {
        let (first, last) = (2 * way.hops.start, 2 * way.hops.end - 1);
        let (mut points, mut y) = (Vec::new(), self.grid.level(first));
        match way.link.exit {
            Some(exit) => {
                let (x, depth) = source.shape.exits[exit].dot;
                let dot = (source.corner.0 + x, source.corner.1 + depth);
                points.push(dot);
                points.extend((dot.1 != y).then_some((dot.0, y)));
            }
            None => points.push((source.corner.0, y)),
        }
        for hop in way.hops.clone() {
            for turn in &self.turns[hop] {
                let x = self.first_tracks[self.grid.gap(2 * hop)] + TRACK_PITCH * turn.track;
                points.extend([(x, y), (x, turn.level)]);
                y = turn.level;
            }
        }
        let inset = if self.grid.ends[last].side == Side::Left { 0 } else { target.shape.width };
        points.push((target.corner.0 + inset, y));
        points
    }
}
