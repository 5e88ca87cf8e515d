//! The boxes, texts and arrows of a diagram, read back from its SVG.

use inline_scheme::Diagram;
use roxmltree::{Document, Node};

pub type Point = (f64, f64);

/// A rectangle, or a level or upright stretch of an arrow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Area {
    pub least: Point,
    pub most: Point,
}

/// A frame, a procedure, a record, a vector or a run of pairs.
#[derive(Debug)]
pub struct Group {
    pub rectangles: Vec<Area>,
    pub texts: Vec<Text>,
    pub dots: Vec<Point>,
}

#[derive(Debug)]
pub struct Text {
    pub class: String,
    pub text: String,
    pub area: Area,
}

#[derive(Debug)]
pub struct Arrow {
    pub leads_to_parent: bool,
    /// Its start, its corners and its end.
    pub points: Vec<Point>,
}

pub struct Picture {
    pub page: Area,
    pub groups: Vec<Group>,
    /// Those outside the groups.
    pub notes: Vec<Text>,
    pub arrows: Vec<Arrow>,
}

impl Area {
    pub fn between(a: Point, b: Point) -> Self {
        Self { least: (a.0.min(b.0), a.1.min(b.1)), most: (a.0.max(b.0), a.1.max(b.1)) }
    }

    /// Whether they come closer than `distance`. At zero, they must do more than touch.
    pub fn is_within(self, distance: f64, other: Self) -> bool {
        let reaches =
            |a: Self, b: Self| a.least.0 < b.most.0 + distance && a.least.1 < b.most.1 + distance;
        reaches(self, other) && reaches(other, self)
    }

    pub fn holds(self, (x, y): Point) -> bool {
        (self.least.0..=self.most.0).contains(&x) && (self.least.1..=self.most.1).contains(&y)
    }

    pub fn is_level(self) -> bool {
        self.least.1 == self.most.1
    }
}

impl Group {
    pub fn heading(&self) -> &str {
        self.texts.first().map_or("", |text| &text.text)
    }
}

impl Arrow {
    pub fn stretches(&self) -> Vec<Area> {
        self.points.windows(2).map(|ends| Area::between(ends[0], ends[1])).collect()
    }

    pub fn end(&self) -> Point {
        self.points[self.points.len() - 1]
    }
}

impl Picture {
    pub fn of(diagram: &Diagram) -> Self {
        let svg = diagram.to_svg();
        let document = Document::parse(&svg).unwrap();
        let children =
            |tag| document.root_element().children().filter(move |it| it.has_tag_name(tag));
        Self {
            page: rectangle(children("rect").next().unwrap(), (0.0, 0.0)),
            groups: children("g").map(group).collect(),
            notes: children("text").map(|node| text(node, (0.0, 0.0))).collect(),
            arrows: children("path").map(arrow).collect(),
        }
    }

    /// The group that has a rectangle with `point` in it or on its edge.
    #[track_caller]
    pub fn group_at(&self, point: Point) -> &Group {
        let found = self.groups.iter().find(|it| it.rectangles.iter().any(|it| it.holds(point)));
        found.unwrap_or_else(|| panic!("no box is at {point:?}"))
    }
}

fn point(text: &str) -> Point {
    let mut numbers = text.split(' ').map(|number| number.parse().unwrap());
    (numbers.next().unwrap(), numbers.next().unwrap())
}

/// The point that two attributes give, from `origin`.
fn place(node: Node, [x, y]: [&str; 2], origin: Point) -> Point {
    let number = |name| node.attribute(name).unwrap().parse::<f64>().unwrap();
    (origin.0 + number(x), origin.1 + number(y))
}

fn rectangle(node: Node, origin: Point) -> Area {
    let least = place(node, ["x", "y"], origin);
    Area { least, most: place(node, ["width", "height"], least) }
}

fn text(node: Node, origin: Point) -> Text {
    let ((x, y), text) = (place(node, ["x", "y"], origin), node.text().unwrap_or_default());
    let area = Area::between((x, y - 10.0), (x + 7.8 * text.chars().count() as f64, y + 3.0));
    Text { class: node.attribute("class").unwrap().to_owned(), text: text.to_owned(), area }
}

fn group(node: Node) -> Group {
    let transform = node.attribute("transform").unwrap();
    let origin = point(transform.trim_start_matches("translate(").trim_end_matches(')'));
    let all = |tag| node.descendants().filter(move |it| it.has_tag_name(tag));
    Group {
        rectangles: all("rect").map(|node| rectangle(node, origin)).collect(),
        texts: all("text").map(|node| text(node, origin)).collect(),
        dots: all("circle").map(|node| place(node, ["cx", "cy"], origin)).collect(),
    }
}

/// A corner is the control point of the curve that rounds it.
fn arrow(node: Node) -> Arrow {
    let path = node.attribute("d").unwrap().strip_prefix('M').unwrap();
    let points = path.split('L').map(|piece| point(piece.rsplit('Q').next().unwrap()));
    Arrow { leads_to_parent: node.attribute("class") == Some("parent"), points: points.collect() }
}
