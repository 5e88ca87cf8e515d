//! The heights of things that stand in columns, in a given order, so that the ties between them are
//! as level as they can be.
//!
//! `layout-rs` does this too, but would add four seconds of CPU time to a user's release build, and
//! lines up the middles of boxes rather than the ends of arrows.

/// How often each column is placed among its neighbours, in each direction.
const ROUNDS: usize = 40;
/// The pull that keeps a thing with no ties where it is.
const INERTIA: f64 = 1e-6;

#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub column: usize,
    row: usize,
}

/// A slot, and a distance below its top.
pub(super) type End = (Slot, f64);

#[derive(Default)]
pub(super) struct Stacks {
    columns: Vec<Vec<Thing>>,
}

struct Thing {
    top: f64,
    /// Its top if the column were packed tight from zero.
    packed: f64,
    height: f64,
    gap: f64,
    /// Each as its distance below the top, and its other end.
    ties: Vec<(f64, End)>,
}

/// Things that press against each other, and so move as one.
struct Run {
    first_row: usize,
    weight: f64,
    /// How far from their packed places they would be.
    shift: f64,
}

impl Stacks {
    /// Adds a thing at the foot of a column. Two neighbours keep the mean of their gaps between them.
    #[inline]
    pub fn add(&mut self, column: usize, height: f64, gap: f64) -> Slot {
        while self.columns.len() <= column {
            self.columns.push(Vec::new());
        }
        let things = &mut self.columns[column];
        let packed = things.last().map_or(0.0, |it| it.packed + it.height + (it.gap + gap) / 2.0);
        things.push(Thing { top: packed, packed, height, gap, ties: Vec::new() });
        Slot { column, row: things.len() - 1 }
    }

    #[inline]
    pub fn tie(&mut self, left: End, right: End) {
        for ((slot, depth), other) in [(left, right), (right, left)] {
            self.columns[slot.column][slot.row].ties.push((depth, other));
        }
    }

    #[inline]
    pub fn settle(&mut self) {
        let count = self.columns.len();
        // The first sweep heeds only the columns that it has placed.
        (0..count).for_each(|column| self.place(column, column));
        for _ in 0..ROUNDS {
            (0..count).rev().for_each(|column| self.place(column, count));
            (0..count).for_each(|column| self.place(column, count));
        }
    }

    /// Moves a column's things towards the other ends of their ties, of those before column `limit`.
    /// It is a weighted least-squares fit that keeps their order, by pooling adjacent violators.
    #[inline]
    fn place(&mut self, column: usize, limit: usize) {
        let mut runs: Vec<Run> = Vec::new();
        for (row, thing) in self.columns[column].iter().enumerate() {
            let mut run = Run { first_row: row, weight: INERTIA, shift: thing.top - thing.packed };
            for &(depth, other) in thing.ties.iter().filter(|(_, other)| other.0.column < limit) {
                let wanted = self.level(other) - depth;
                // A tie that is nearly level pulls hardest, so that many end up quite straight.
                run.pull(wanted - thing.packed, 1.0 / (1.0 + (wanted - thing.top).abs()).sqrt());
            }
            while let Some(above) = runs.pop_if(|above| above.shift > run.shift) {
                run.first_row = above.first_row;
                run.pull(above.shift, above.weight);
            }
            runs.push(run);
        }
        let things = &mut self.columns[column];
        let mut end = things.len();
        while let Some(Run { first_row, shift, .. }) = runs.pop() {
            for thing in &mut things[first_row..end] {
                thing.top = thing.packed + shift;
            }
            end = first_row;
        }
    }

    #[inline]
    fn level(&self, (slot, depth): End) -> f64 {
        self.columns[slot.column][slot.row].top + depth
    }

    #[inline]
    pub fn top(&self, slot: Slot) -> f64 {
        // The sum is never -0.
        self.level((slot, 0.0)).round() + 0.0
    }

    #[inline]
    pub fn column_count(&self) -> usize {
        self.columns.len()
    }

    /// The most that a tie climbs or falls between a column and the next.
    #[inline]
    pub fn greatest_rise(&self, column: usize) -> f64 {
        let mut rise = 0.0_f64;
        for thing in &self.columns[column] {
            for &(depth, other) in thing.ties.iter().filter(|(_, it)| it.0.column == column + 1) {
                rise = rise.max((self.level(other) - thing.top - depth).abs());
            }
        }
        rise
    }
}

impl Run {
    #[inline]
    fn pull(&mut self, shift: f64, weight: f64) {
        self.weight += weight;
        self.shift += (shift - self.shift) * weight / self.weight;
    }
}
