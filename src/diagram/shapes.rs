//! The SVG of each kind of node, drawn from its own top left corner.

use super::layout::{Point, Port, Route};
use super::{Diagram, Item, Node, Parent, RETURN_VALUE, Row};
use scheme_syntax::collecting::CollectVec;

/// The advance of one character in the monospaced font, a little generously.
const CHARACTER: f64 = 7.9;
const ROW: f64 = 24.0;
pub(super) const HEADER: f64 = 28.0;
const PADDING: f64 = 10.0;
/// Between the pairs of a list.
const GAP: f64 = 22.0;
/// Between the pointers that run under a row of boxes.
const TRACK: f64 = 9.0;

#[derive(Default)]
pub(super) struct Shape {
    pub width: f64,
    pub height: f64,
    pub markup: String,
    /// Those on its right are in order from the top down.
    pub ports: Vec<Port>,
}

#[inline]
pub(super) fn shape(diagram: &Diagram, node: &Node) -> Shape {
    let mut shape = Shape::default();
    match node {
        Node::Frame(frame) => {
            let note = diagram.parent_note(frame.parent);
            shape.table("frame", &frame.heading(), note, &frame.bindings, frame.returned.as_ref());
            shape.parent_port(frame.parent, HEADER - 6.0);
        }
        Node::Record { name, fields } => shape.table("data", name, None, fields, None),
        Node::Procedure { signature, parent } => {
            shape.procedure(signature, diagram.parent_note(*parent));
            // Most procedures are global, and arrows to say so would hide the others.
            if diagram.parent_of(*parent).is_some_and(|it| !matches!(it.parent, Parent::None)) {
                shape.parent_port(*parent, HEADER + 2.0);
            }
        }
        Node::Pairs { cars, cdr } => shape.boxes(cars, Some(cdr)),
        Node::Vector(items) => {
            shape.boxes(items, None);
            // Its colour tells a vector of two from a pair.
            shape.markup = format!("<g class=\"vector\">\n{}</g>\n", shape.markup);
        }
    }
    shape
}

#[inline]
pub(super) fn text_width(text: &str) -> f64 {
    // Most of what lies beyond the alphabets takes two columns.
    let columns = text.chars().map(|character| if character < '\u{1100}' { 1.0 } else { 2.0 });
    (columns.sum::<f64>() * CHARACTER).ceil()
}

/// `y` is the middle of the line.
#[inline]
pub(super) fn text(class: &str, (x, y): Point, text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    format!("<text class=\"{class}\" x=\"{x}\" y=\"{}\">{text}</text>\n", y + 4.5)
}

#[inline]
fn rectangle(class: &str, (x, y): Point, (width, height): Point, radius: f64) -> String {
    let size = format!("width=\"{width}\" height=\"{height}\" rx=\"{radius}\"");
    format!("<rect class=\"{class}\" x=\"{x}\" y=\"{y}\" {size}/>\n")
}

#[inline]
fn line(class: &str, from: Point, to: Point) -> String {
    format!("<path class=\"{class}\" d=\"M{} {}L{} {}\"/>\n", from.0, from.1, to.0, to.1)
}

#[inline]
fn dot((x, y): Point) -> String {
    format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"3\"/>\n")
}

#[inline]
fn item_width(item: &Item) -> f64 {
    if let Item::Text(text) = item { text_width(text) } else { 2.0 * CHARACTER }.ceil()
}

impl Shape {
    #[inline]
    fn parent_port(&mut self, parent: Parent, y: f64) {
        if let Parent::Shown(target) = parent {
            self.ports.push(Port { exit: vec![(0.0, y)], target, route: Route::Parent });
        }
    }

    #[inline]
    fn table(
        &mut self,
        class: &str,
        heading: &str,
        note: Option<String>,
        rows: &[Row],
        returned: Option<&Item>,
    ) {
        let rows = rows.iter().map(|(name, item)| ("name", &**name, item));
        let rows: Vec<_> =
            rows.chain(returned.map(|item| ("return", RETURN_VALUE, item))).collect_vec();
        let names = rows.iter().map(|row| text_width(row.1)).fold(0.0, f64::max) + 2.0 * PADDING;
        let values = rows.iter().map(|row| item_width(row.2)).fold(0.0, f64::max) + 2.0 * PADDING;
        let note_width = note.as_ref().map_or(0.0, |note| text_width(note) + PADDING);
        self.width = (names + values).max(text_width(heading) + note_width + 2.0 * PADDING);
        self.height = HEADER + ROW * rows.len() as f64;
        self.markup += &rectangle(class, (0.0, 0.0), (self.width, self.height), 4.0);
        self.markup += &text("heading", (PADDING, HEADER / 2.0), heading);
        if let Some(note) = note {
            self.markup += &text("note", (self.width - note_width, HEADER / 2.0), &note);
        }
        if !rows.is_empty() {
            self.markup += &line("rule", (0.0, HEADER), (self.width, HEADER));
            self.markup += &line("rule", (names, HEADER), (names, self.height));
        }
        for (index, (class, name, item)) in rows.into_iter().enumerate() {
            let y = HEADER + ROW * (index as f64 + 0.5);
            let place = (names + PADDING, y);
            self.markup += &text(class, (PADDING, y), name);
            match *item {
                Item::Text(ref value) => self.markup += &text("value", place, value),
                Item::Nil => self.markup += &text("value", place, "()"),
                Item::Pointer(target) => {
                    let exit = vec![(place.0 + 4.0, y)];
                    self.markup += &dot(exit[0]);
                    self.ports.push(Port { exit, target, route: Route::Value });
                }
            }
        }
    }

    #[inline]
    fn procedure(&mut self, signature: &str, note: Option<String>) {
        let note_width = note.as_deref().map_or(0.0, text_width);
        self.width = text_width(signature).max(note_width) + 2.0 * PADDING;
        self.height = if note.is_some() { HEADER + 16.0 } else { HEADER };
        self.markup += &rectangle("procedure", (0.0, 0.0), (self.width, self.height), 12.0);
        self.markup += &text("value", (PADDING, HEADER / 2.0), signature);
        if let Some(note) = note {
            self.markup += &text("note", (PADDING, HEADER + 2.0), &note);
        }
    }

    /// A vector's items, or with a `cdr` the cars of a run of pairs.
    #[inline]
    fn boxes(&mut self, items: &[Item], cdr: Option<&Item>) {
        let mut tracks = items.iter().filter_map(Item::target).count();
        self.height = HEADER + TRACK * tracks as f64;
        for (index, item) in items.iter().enumerate() {
            let centre = self.cell(item);
            if let Some(target) = item.target() {
                // An earlier pointer runs lower, so that it passes under the later ones.
                let exit = vec![centre, (centre.0, HEADER + TRACK * tracks as f64)];
                self.ports.insert(0, Port { exit, target, route: Route::Value });
                tracks -= 1;
            }
            match cdr {
                Some(_) if index + 1 < items.len() => self.link_to_next_pair(),
                Some(cdr) => {
                    let exit = vec![self.cell(cdr)];
                    if let Some(target) = cdr.target() {
                        self.ports.insert(0, Port { exit, target, route: Route::Value });
                    }
                }
                None => {}
            }
        }
    }

    #[inline]
    fn link_to_next_pair(&mut self) {
        let centre = self.empty_cell(HEADER);
        self.width += GAP;
        self.markup += &(dot(centre) + &line("pointer", centre, (self.width, centre.1)));
    }

    /// Adds a box on the right, and gives its centre.
    #[inline]
    fn empty_cell(&mut self, width: f64) -> Point {
        self.markup += &rectangle("data", (self.width, 0.0), (width, HEADER), 0.0);
        self.width += width;
        (self.width - width / 2.0, HEADER / 2.0)
    }

    #[inline]
    fn cell(&mut self, item: &Item) -> Point {
        let left = self.width;
        let centre = self.empty_cell((item_width(item) + 12.0).max(HEADER));
        self.markup += &match item {
            Item::Text(value) => {
                text("value", (centre.0 - item_width(item) / 2.0, centre.1), value)
            }
            Item::Nil => line("slash", (left, HEADER), (self.width, 0.0)),
            Item::Pointer(_) => dot(centre),
        };
        centre
    }
}
