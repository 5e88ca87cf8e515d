//! A diagram as an SVG document.

use super::layout::{self, Arrow, Point, Route};
use super::shapes::{self, Shape};
use super::{Diagram, Node};
use scheme_syntax::collecting::CollectVec;

const MARGIN: f64 = 16.0;
/// How far an arrow swings out to turn round.
const TURN: f64 = 22.0;
const NOTE_HEIGHT: f64 = 32.0;

const DEFINITIONS: &str = r##"<style>
text { font: 13px "DejaVu Sans Mono", Menlo, Consolas, monospace; fill: #1f2328; white-space: pre }
.heading { font-weight: bold }
.note { fill: #59636e }
.return { fill: #b3261e; font-style: italic }
.frame { fill: #e8f1fb; stroke: #4a7ab0 }
.current .frame { fill: #cfe4ff; stroke: #0a56c2; stroke-width: 3 }
.procedure { fill: #eaf6ea; stroke: #4f8f55 }
.data { fill: #fff8dc; stroke: #8a7a3b }
.vector .data { fill: #f3e9fb; stroke: #8250a8 }
.rule { stroke: #00000028 }
.slash { stroke: #8a7a3b }
circle { fill: #30363d }
.pointer { fill: none; stroke: #30363d; stroke-width: 1.2; marker-end: url(#head) }
.parent { fill: none; stroke: #4a7ab0; stroke-dasharray: 5 3; marker-end: url(#parent-head) }
</style>
<defs>
<marker id="head" markerUnits="userSpaceOnUse" markerWidth="9" markerHeight="8" refX="9" refY="4" orient="auto"><path d="M0 0L9 4L0 8z" fill="#30363d"/></marker>
<marker id="parent-head" markerUnits="userSpaceOnUse" markerWidth="9" markerHeight="8" refX="9" refY="4" orient="auto"><path d="M0 0L9 4L0 8z" fill="#4a7ab0"/></marker>
</defs>
"##;

#[inline]
pub(super) fn document(diagram: &Diagram) -> String {
    let draw = |node: &Option<Node>| match node {
        Some(node) => shapes::shape(diagram, node),
        None => Shape::default(),
    };
    let (shapes, shown): (Vec<_>, _) =
        (diagram.nodes.iter().map(draw).collect_vec(), diagram.ids());
    let layout = layout::arrange(&shapes, &shown);
    let (mut body, mut bounds) = (String::new(), Bounds::default());
    for id in shown {
        let (shape, (x, y)) = (&shapes[id], layout.corners[id]);
        bounds.include((x, y));
        bounds.include((x + shape.width, y + shape.height));
        let class = if diagram.current == Some(id) { " class=\"current\"" } else { "" };
        body += &format!("<g{class} transform=\"translate({x} {y})\">\n{}</g>\n", shape.markup);
    }
    for arrow in &layout.arrows {
        let class = if arrow.route == Route::Parent { "parent" } else { "pointer" };
        body += &format!("<path class=\"{class}\" d=\"{}\"/>\n", path(arrow, &mut bounds));
    }
    if let Some(note) = diagram.cut_note() {
        let place = (0.0, bounds.least.1 - NOTE_HEIGHT);
        bounds.include((shapes::text_width(&note), place.1));
        body += &shapes::text("heading", place, &note);
    }
    let (x, y) = (bounds.least.0 - MARGIN, bounds.least.1 - MARGIN);
    let (width, height) = (bounds.most.0 + MARGIN - x, bounds.most.1 + MARGIN - y);
    let size = format!("width=\"{width}\" height=\"{height}\"");
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xml:space=\"preserve\" {size} \
         viewBox=\"{x} {y} {width} {height}\">\n<title>Environment diagram</title>\n{DEFINITIONS}\
         <rect x=\"{x}\" y=\"{y}\" {size} fill=\"white\"/>\n{body}</svg>\n"
    )
}

#[inline]
fn path(arrow: &Arrow, bounds: &mut Bounds) -> String {
    let corners: Vec<String> = arrow.exit.iter().map(|(x, y)| format!("{x} {y}")).collect_vec();
    let mut path = format!("M{}H{}", corners.join("L"), arrow.stretches[0].1.end);
    for ((from_y, from), (to_y, to)) in arrow.stretches.iter().zip(&arrow.stretches[1..]) {
        let (leaving, arriving) = ((from.end - from.start).signum(), (to.end - to.start).signum());
        let reach = if leaving == arriving { (to.start - from.end).abs() / 2.0 } else { TURN };
        let (first, second) = (from.end + leaving * reach, to.start - arriving * reach);
        bounds.include((first, *from_y));
        bounds.include((second, *to_y));
        path += &format!("C{first} {from_y} {second} {to_y} {} {to_y}H{}", to.start, to.end);
    }
    path
}

struct Bounds {
    least: Point,
    most: Point,
}

impl Default for Bounds {
    #[inline]
    fn default() -> Self {
        Self { least: (f64::MAX, f64::MAX), most: (f64::MIN, f64::MIN) }
    }
}

impl Bounds {
    #[inline]
    fn include(&mut self, (x, y): Point) {
        self.least = (self.least.0.min(x), self.least.1.min(y));
        self.most = (self.most.0.max(x), self.most.1.max(y));
    }
}
