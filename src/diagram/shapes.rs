//! The SVG of each kind of node, drawn from its own top left corner.

use super::layout::{PITCH, Point};
use super::markup::{dot, line, rectangle, text, text_width};
use super::{Diagram, Item, Node, RETURN_VALUE, Row, body};
use scheme_syntax::collecting::CollectVec;
use std::ops::Range;

/// The height of a heading or a binding. Arrows can leave at its middle, and arrive at its edges.
const ROW: i32 = 2 * PITCH;
const BODY_LINE: i32 = 16;
const PADDING: i32 = 10;
/// The size of the box of a car or a cdr, whose middle is one `ROW` down. Three arrows fit its side.
const CELL: i32 = 32;
const CELL_TOP: i32 = ROW - CELL / 2;
/// Between the pairs of a list.
const GAP: i32 = 22;

/// What the layout asks of a shape. Zeros leave it its natural size.
pub(super) struct Fit {
    /// How many arrows meet its left side.
    pub left_ports: i32,
    /// The least depth at which each pointer leaves, from the top down.
    pub exits: Vec<i32>,
    pub height: i32,
}

#[derive(Default)]
pub(super) struct Shape {
    pub width: i32,
    /// A multiple of [`PITCH`], as each depth is.
    pub height: i32,
    pub markup: String,
    /// The depths at which arrows may meet its left side.
    pub left_ports: Range<i32>,
    pub best_port: i32,
    /// From the top down.
    pub exits: Vec<Exit>,
}

/// A pointer goes from its dot down to its depth, and then leaves to the right.
pub(super) struct Exit {
    pub dot: Point,
    pub depth: i32,
}

#[inline]
pub(super) fn shape(diagram: &Diagram, node: &Node, fit: &Fit) -> Shape {
    let mut shape = Shape::default();
    match node {
        Node::Frame(frame) => {
            shape.heading("heading", &frame.heading(), diagram.parent_note(frame.parent));
            shape.table(&frame.bindings, frame.returned.as_ref(), fit);
            shape.enclose("frame", 4, fit);
        }
        Node::Record { name, fields } => {
            shape.heading("heading", name, None);
            shape.table(fields, None, fit);
            shape.enclose("data", 4, fit);
        }
        Node::Procedure { signature, outline, parent } => {
            shape.heading("value", signature, diagram.parent_note(*parent));
            shape.body(&body::lines(outline));
            shape.enclose("procedure", 8, fit);
        }
        Node::Pairs { cars, cdr } => shape.cells(cars, Some(cdr), fit),
        Node::Vector(items) => {
            shape.cells(items, None, fit);
            // Its colour tells a vector of two from a pair.
            shape.markup = format!("<g class=\"vector\">\n{}</g>\n", shape.markup);
        }
    }
    shape
}

#[inline]
fn item_width(item: &Item) -> i32 {
    text_width(if let Item::Text(text) = item { text } else { "()" })
}

impl Shape {
    #[inline]
    fn heading(&mut self, class: &str, heading: &str, note: Option<String>) {
        self.markup += &text(class, (PADDING, ROW / 2), heading);
        (self.width, self.height) = (text_width(heading) + 2 * PADDING, ROW);
        if let Some(note) = note {
            self.markup += &text("note", (self.width, ROW / 2), &note);
            self.width += text_width(&note) + PADDING;
        }
    }

    #[inline]
    fn table(&mut self, rows: &[Row], returned: Option<&Item>, fit: &Fit) {
        let rows = rows.iter().map(|(name, item)| ("name", &**name, item));
        let rows = rows.chain(returned.map(|item| ("return", RETURN_VALUE, item))).collect_vec();
        let Some(names) = rows.iter().map(|row| text_width(row.1) + 2 * PADDING).max() else {
            return;
        };
        for (class, name, item) in rows {
            let (x, mut y) = (names + PADDING, self.height + ROW / 2);
            let value = match item {
                Item::Text(value) => text("value", (x, y), value),
                Item::Nil => text("value", (x, y), "()"),
                Item::Pointer(_) => {
                    y = y.max(fit.exits[self.exits.len()]);
                    self.exits.push(Exit { dot: (x + 4, y), depth: y });
                    dot((x + 4, y))
                }
            };
            self.markup += &(text(class, (PADDING, y), name) + &value);
            self.width = self.width.max(x + item_width(item) + PADDING);
            self.height = y + ROW / 2;
        }
        self.markup += &line("rule", &[(0, ROW), (self.width, ROW)]);
        self.markup += &line("rule", &[(names, ROW), (names, self.fitted_height(fit))]);
    }

    #[inline]
    fn body(&mut self, lines: &[String]) {
        if lines.is_empty() {
            return;
        }
        self.height += 4;
        for line in lines {
            self.markup += &text("body", (PADDING, self.height + BODY_LINE / 2), line);
            self.width = self.width.max(text_width(line) + 2 * PADDING);
            self.height += BODY_LINE;
        }
        self.height = (self.height + 4 + PITCH - 1) / PITCH * PITCH;
        self.markup += &line("rule", &[(0, ROW), (self.width, ROW)]);
    }

    #[inline]
    fn fitted_height(&self, fit: &Fit) -> i32 {
        self.height.max(fit.height).max(PITCH * (fit.left_ports + 1))
    }

    /// Puts a box behind what has been drawn.
    #[inline]
    fn enclose(&mut self, class: &str, radius: i32, fit: &Fit) {
        self.height = self.fitted_height(fit);
        (self.left_ports, self.best_port) = (PITCH..self.height, PITCH);
        self.markup.insert_str(0, &rectangle(class, (0, 0), (self.width, self.height), radius));
    }

    /// A vector's items, or with a `cdr` the cars of a run of pairs.
    #[inline]
    fn cells(&mut self, items: &[Item], cdr: Option<&Item>, fit: &Fit) {
        // The first pair, or the whole of a vector, grows to take the arrows that arrive.
        let growth = PITCH * (fit.left_ports - 3).max(0);
        let foot = 2 * ROW + growth;
        (self.left_ports, self.best_port) = (PITCH..foot, ROW);
        let mut dots = Vec::new();
        for (index, item) in items.iter().enumerate() {
            let height = if index == 0 || cdr.is_none() { CELL + growth } else { CELL };
            let centre = self.cell(item, height);
            dots.extend(item.target().map(|_| centre));
            match cdr {
                Some(_) if index + 1 < items.len() => self.link_to_next_pair(height),
                Some(cdr) => {
                    let dot = self.cell(cdr, height);
                    self.exits.extend(cdr.target().map(|_| Exit { dot, depth: ROW }));
                }
                None => {}
            }
        }
        self.height = foot - PITCH;
        for dot in dots.into_iter().rev() {
            self.height = (self.height + PITCH).max(fit.exits[self.exits.len()]);
            self.exits.push(Exit { dot, depth: self.height });
        }
        self.height = self.height.max(foot);
    }

    #[inline]
    fn link_to_next_pair(&mut self, height: i32) {
        let centre = self.empty_cell(CELL, height);
        self.width += GAP;
        self.markup += &(dot(centre) + &line("pointer", &[centre, (self.width, centre.1)]));
    }

    /// Adds a box on the right, and gives the place of what it holds.
    #[inline]
    fn empty_cell(&mut self, width: i32, height: i32) -> Point {
        self.markup += &rectangle("data", (self.width, CELL_TOP), (width, height), 0);
        self.width += width;
        (self.width - width / 2, ROW)
    }

    #[inline]
    fn cell(&mut self, item: &Item, height: i32) -> Point {
        let left = self.width;
        let centre = self.empty_cell((item_width(item) + 12).max(CELL), height);
        self.markup += &match item {
            Item::Text(value) => text("value", (centre.0 - item_width(item) / 2, ROW), value),
            Item::Nil => line("slash", &[(left, CELL_TOP + height), (self.width, CELL_TOP)]),
            Item::Pointer(_) => dot(centre),
        };
        centre
    }
}
