//! Where the boxes go, and the way that each arrow takes between them.
//!
//! Boxes stand in columns, each to the right of whatever points to it, and of its parent frame.
//! An arrow that crosses a column gets a *lane* in it, which is placed
//! like a box. A depth-first walk orders each column as the arrows leave, so that a tree has no
//! crossings. [`Stacks`] then lines the boxes and lanes up with their neighbours.

use super::Id;
use super::shapes::{HEADER, Shape};
use super::stacks::{Slot, Stacks};
use scheme_syntax::collecting::CollectVec;
use std::ops::Range;

pub(super) type Point = (f64, f64);

const LEAST_COLUMN_GAP: f64 = 64.0;
const MOST_COLUMN_GAP: f64 = 240.0;
/// Arrows that climb more steeply than this run into each other, so their gap is widened.
const STEEPEST: f64 = 1.5;
const BOX_GAP: f64 = 20.0;
const LANE_GAP: f64 = 16.0;
/// Each lane costs the layout time. Arrows that would need more than this in all fly direct.
const MOST_LANES: usize = 1500;

/// Where an arrow starts.
pub(super) struct Port {
    /// The corners of its way inside the box, from the last of which it runs level.
    pub exit: Vec<Point>,
    pub target: Id,
    pub route: Route,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Route {
    Value,
    /// From a frame or a procedure to its parent frame.
    Parent,
}

pub(super) struct Arrow {
    pub route: Route,
    pub exit: Vec<Point>,
    /// Level stretches, each as its height and the two ends in order. Curves join them.
    pub stretches: Vec<(f64, Range<f64>)>,
}

pub(super) struct Layout {
    /// The top left corner of each box.
    pub corners: Vec<Point>,
    pub arrows: Vec<Arrow>,
}

/// An arrow, from the box that the walk comes from.
#[derive(Clone, Copy)]
struct Edge<'a> {
    source: Id,
    port: &'a Port,
}

impl Edge<'_> {
    #[inline]
    fn ends(self) -> (Id, Id) {
        match self.port.route {
            Route::Parent => (self.port.target, self.source),
            _ => (self.source, self.port.target),
        }
    }

    /// How far below the top of its source it leaves.
    #[inline]
    fn exit_depth(self) -> f64 {
        self.port.exit[self.port.exit.len() - 1].1
    }

    /// How far below the top of its target it arrives.
    #[inline]
    fn entry_depth(self, shapes: &[Shape]) -> f64 {
        match self.port.route {
            // It meets the parent at its foot, clear of the bindings.
            Route::Parent => shapes[self.port.target].height - 4.0,
            Route::Value => HEADER / 2.0,
        }
    }
}

/// `shapes` are by their `Id`, and only those of `shown` are placed.
#[inline]
pub(super) fn arrange(shapes: &[Shape], shown: &[Id]) -> Layout {
    let edges = edges(shapes);
    let mut planner = Planner {
        shapes,
        edges: &edges,
        columns: columns(&edges),
        stacks: Stacks::default(),
        boxes: vec![None; shapes.len()],
        ways: Vec::new(),
        lanes_left: MOST_LANES,
    };
    shown.iter().for_each(|id| _ = planner.add_box(*id));
    planner.stacks.settle();
    planner.finish()
}

/// For each box: the frames below it come after what it points to.
#[inline]
fn edges(shapes: &[Shape]) -> Vec<Vec<Edge<'_>>> {
    let mut edges = vec![Vec::new(); shapes.len()];
    for route in [Route::Value, Route::Parent] {
        for (source, shape) in shapes.iter().enumerate() {
            for port in shape.ports.iter().filter(|port| port.route == route) {
                let edge = Edge { source, port };
                edges[edge.ends().0].push(edge);
            }
        }
    }
    edges
}

/// The longest path to each box, once the edges that close a cycle are left out.
#[inline]
fn columns(edges: &[Vec<Edge>]) -> Vec<usize> {
    let (mut forward, mut columns) = (vec![Vec::new(); edges.len()], vec![0; edges.len()]);
    // In this order, so that a cycle is never broken at a parent.
    for route in [Route::Parent, Route::Value] {
        for (from, own) in edges.iter().enumerate() {
            for (_, to) in own.iter().filter(|it| it.port.route == route).map(|it| it.ends()) {
                if !reaches(&forward, to, from, &mut vec![false; edges.len()]) {
                    forward[from].push(to);
                }
            }
        }
    }
    let mut has_moved = true;
    while std::mem::take(&mut has_moved) {
        for (from, targets) in forward.iter().enumerate() {
            for &to in targets {
                has_moved |= columns[to] <= columns[from];
                columns[to] = columns[to].max(columns[from] + 1);
            }
        }
    }
    columns
}

#[inline]
fn reaches(forward: &[Vec<Id>], from: Id, to: Id, seen: &mut [bool]) -> bool {
    from == to
        || !std::mem::replace(&mut seen[from], true)
            && forward[from].iter().any(|it| reaches(forward, *it, to, seen))
}

struct Planner<'a> {
    shapes: &'a [Shape],
    edges: &'a [Vec<Edge<'a>>],
    columns: Vec<usize>,
    stacks: Stacks,
    boxes: Vec<Option<Slot>>,
    /// Each arrow's lanes, from left to right.
    ways: Vec<(Edge<'a>, Vec<Slot>)>,
    lanes_left: usize,
}

impl<'a> Planner<'a> {
    #[inline]
    fn add_box(&mut self, id: Id) -> Slot {
        if let Some(slot) = self.boxes[id] {
            return slot;
        }
        let slot = self.stacks.add(self.columns[id], self.shapes[id].height, BOX_GAP);
        self.boxes[id] = Some(slot);
        for edge in &self.edges[id] {
            self.add_edge(slot, *edge);
        }
        // A procedure's frame goes beside it.
        for port in self.shapes[id].ports.iter().filter(|port| port.route == Route::Parent) {
            self.add_box(port.target);
        }
        slot
    }

    #[inline]
    fn add_edge(&mut self, start: Slot, edge: Edge<'a>) {
        let to = edge.ends().1;
        let (first, last) = (start.column, self.columns[to]);
        // An arrow that leads back turns round beyond both of its boxes.
        let crossed = if first < last { first + 1..last } else { last..first + 1 };
        let mut lanes = Vec::new();
        if crossed.len() <= self.lanes_left {
            self.lanes_left -= crossed.len();
            crossed.for_each(|column| lanes.push(self.stacks.add(column, 0.0, LANE_GAP)));
        }
        let end = self.add_box(to);
        lanes.windows(2).for_each(|step| self.stacks.tie((step[0], 0.0), (step[1], 0.0)));
        if first < last {
            let (exit, entry) = (edge.exit_depth(), edge.entry_depth(self.shapes));
            let (left, right) = match edge.port.route {
                Route::Value => ((start, exit), (end, entry)),
                Route::Parent => ((start, entry), (end, exit)),
            };
            self.stacks.tie(left, lanes.first().map_or(right, |lane| (*lane, 0.0)));
            if let Some(lane) = lanes.last() {
                self.stacks.tie((*lane, 0.0), right);
            }
        }
        self.ways.push((edge, lanes));
    }

    /// From the left of each column to its right.
    #[inline]
    fn spans(&self) -> Vec<Range<f64>> {
        let mut widths = vec![0.0_f64; self.stacks.column_count()];
        for (shape, &column) in self.shapes.iter().zip(&self.columns) {
            widths[column] = widths[column].max(shape.width);
        }
        let (mut spans, mut left) = (Vec::new(), 0.0);
        for (column, width) in widths.into_iter().enumerate() {
            spans.push(left..left + width);
            let gap = (self.stacks.greatest_rise(column) / STEEPEST).round();
            left += width + gap.clamp(LEAST_COLUMN_GAP, MOST_COLUMN_GAP);
        }
        spans
    }

    #[inline]
    fn finish(self) -> Layout {
        let spans = self.spans();
        let corner = |slot: Slot| (spans[slot.column].start, self.stacks.top(slot));
        let corners: Vec<Point> =
            self.boxes.iter().map(|slot| slot.map_or((0.0, 0.0), corner)).collect_vec();
        let mut arrows = Vec::new();
        for (edge, lanes) in &self.ways {
            let Edge { source, port: &Port { ref exit, target, route } } = *edge;
            let (start, end) = (corners[source], corners[target]);
            let (first, last) = (self.columns[source], self.columns[target]);
            let exit: Vec<Point> =
                exit.iter().map(|(x, y)| (start.0 + x, start.1 + y)).collect_vec();
            let (x, y) = exit[exit.len() - 1];
            let (leaving, arriving) = match route {
                Route::Value => (x..spans[first].end + 1.0, end.0 - 10.0..end.0),
                Route::Parent => {
                    (x..x - 1.0, spans[last].end + 10.0..end.0 + self.shapes[target].width)
                }
            };
            let mut stretches = vec![(y, leaving)];
            let is_forward = route == Route::Value && first < last;
            for lane in lanes {
                let Range { start, end } = spans[lane.column];
                let span = if is_forward { start..end } else { end..start };
                stretches.push((self.stacks.top(*lane), span));
            }
            if !is_forward {
                stretches[1..].reverse();
            }
            stretches.push((end.1 + edge.entry_depth(self.shapes), arriving));
            arrows.push(Arrow { route, exit, stretches });
        }
        Layout { corners, arrows }
    }
}
