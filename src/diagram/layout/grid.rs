//! The boxes and lanes in their columns, and the hops of the arrows across the gaps between them.

use crate::diagram::links::{Link, linked_parent};
use crate::diagram::{Diagram, Id, Node};
use scheme_syntax::collecting::CollectVec;
use std::ops::Range;

#[derive(Default)]
pub(super) struct Grid {
    /// The boxes, by their `Id`, and then the lanes.
    pub things: Vec<Thing>,
    pub box_count: usize,
    /// The things in each, from the top down.
    pub columns: Vec<Vec<usize>>,
    /// Hop `n` runs from end `2n` to end `2n + 1`.
    pub ends: Vec<End>,
    pub ways: Vec<Way>,
}

#[derive(Default)]
pub(super) struct Thing {
    pub column: usize,
    pub row: usize,
    pub is_frame: bool,
    /// The ends on each side of it.
    pub left: Vec<usize>,
    pub right: Vec<usize>,
    pub top: i32,
    pub height: i32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
}

/// Where a hop meets a thing.
pub(super) struct End {
    pub thing: usize,
    pub side: Side,
    /// Which of a box's pointers starts here.
    pub exit: Option<usize>,
    pub leads_to_parent: bool,
    /// Below the top of the thing.
    pub depth: i32,
}

/// The hops of one arrow, from its start.
pub(super) struct Way {
    pub link: Link,
    pub hops: Range<usize>,
}

/// The other end of the same hop.
#[inline]
pub(super) fn partner(end: usize) -> usize {
    end ^ 1
}

enum Task {
    Box(Id),
    Arrow(Link),
}

impl Grid {
    /// A depth-first walk fills each column as the arrows leave, so that a tree has no crossings.
    #[inline]
    pub fn new(diagram: &Diagram, links: &[Vec<Link>], columns: &[usize]) -> Self {
        let things = columns.iter().map(|&column| Thing { column, ..Thing::default() });
        let mut grid =
            Self { things: things.collect_vec(), box_count: columns.len(), ..Self::default() };
        grid.columns.resize(columns.iter().max().map_or(0, |last| last + 1), Vec::new());
        let mut is_placed = vec![false; columns.len()];
        let mut tasks = diagram.ids().into_iter().rev().map(Task::Box).collect_vec();
        while let Some(task) = tasks.pop() {
            let id = match task {
                Task::Box(id) => id,
                Task::Arrow(link) => link.ends().1,
            };
            // A procedure's frame goes beside it.
            if let Some(parent) = linked_parent(diagram, id).filter(|parent| !is_placed[*parent]) {
                tasks.extend([task, Task::Box(parent)]);
                continue;
            }
            if let Task::Arrow(link) = task {
                grid.add_way(link);
            }
            if !std::mem::replace(&mut is_placed[id], true) {
                grid.things[id].is_frame = matches!(diagram.node(id), Node::Frame(_));
                grid.add_to_column(id);
                tasks.extend(links[id].iter().rev().map(|link| Task::Arrow(*link)));
            }
        }
        grid
    }

    #[inline]
    fn add_to_column(&mut self, thing: usize) {
        let column = &mut self.columns[self.things[thing].column];
        self.things[thing].row = column.len();
        column.push(thing);
    }

    /// A pointer always leaves on the right and arrives on the left, so one that leads back passes
    /// both of its boxes. An arrow to a parent leaves on the left and arrives on the right.
    #[inline]
    fn add_way(&mut self, link: Link) {
        let (from, to) = (self.things[link.source].column, self.things[link.target].column);
        let (start, finish) = match link.exit {
            Some(_) => (Side::Right, Side::Left),
            None => (Side::Left, Side::Right),
        };
        let (crossed, sides) = match link.exit {
            Some(_) if from < to => ((from + 1..to).collect_vec(), [Side::Left, Side::Right]),
            Some(_) => ((to..from + 1).rev().collect_vec(), [Side::Right, Side::Left]),
            None => ((to + 1..from).rev().collect_vec(), [Side::Right, Side::Left]),
        };
        let first_end = self.ends.len();
        self.add_end(link.source, start, link);
        self.ends[first_end].exit = link.exit;
        for column in crossed {
            let lane = self.things.len();
            self.things.push(Thing { column, ..Thing::default() });
            self.add_to_column(lane);
            self.add_end(lane, sides[0], link);
            self.add_end(lane, sides[1], link);
        }
        self.add_end(link.target, finish, link);
        self.ways.push(Way { link, hops: first_end / 2..self.ends.len() / 2 });
    }

    #[inline]
    fn add_end(&mut self, thing: usize, side: Side, link: Link) {
        let Thing { left, right, .. } = &mut self.things[thing];
        (if side == Side::Left { left } else { right }).push(self.ends.len());
        let leads_to_parent = link.exit.is_none();
        self.ends.push(End { thing, side, exit: None, leads_to_parent, depth: 0 });
    }

    #[inline]
    pub fn is_lane(&self, thing: usize) -> bool {
        thing >= self.box_count
    }

    /// Whether the hop of `end` comes back to the column that it left.
    #[inline]
    pub fn turns_round(&self, end: usize) -> bool {
        self.ends[end].side == self.ends[partner(end)].side
    }

    /// Gap `n` is on the left of column `n`.
    #[inline]
    pub fn gap(&self, end: usize) -> usize {
        let End { thing, side, .. } = self.ends[end];
        self.things[thing].column + usize::from(side == Side::Right)
    }

    #[inline]
    pub fn row(&self, end: usize) -> usize {
        self.things[self.ends[end].thing].row
    }

    #[inline]
    pub fn level(&self, end: usize) -> i32 {
        self.things[self.ends[end].thing].top + self.ends[end].depth
    }

    /// Hops that leave one side of a column in this order don't cross. One that turns round comes
    /// before or after all the others, and outside those that turn round more tightly.
    #[inline]
    pub fn bearing(&self, end: usize) -> (i32, i32) {
        let far = self.row(partner(end));
        match self.turns_round(end) {
            false => (0, far as i32),
            true if far < self.row(end) => (-1, -(far as i32)),
            true => (1, -(far as i32)),
        }
    }
}
