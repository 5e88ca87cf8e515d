//! A diagram as an SVG document.

use super::layout::{self, PITCH, Placed, Point};
use super::{Diagram, links, markup};

const MARGIN: i32 = 16;
const NOTE_HEIGHT: i32 = 24;
const LABELS_NOTE: &str = "Some pointers are not drawn: →A1 points to the box under the label A1.";

const DEFINITIONS: &str = r##"<style>
text { font: 13px "DejaVu Sans Mono", Menlo, Consolas, monospace; fill: #1f2328; white-space: pre }
.heading { font-weight: bold }
.body { fill: #24452a }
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
    let mut diagram = diagram.clone();
    let columns = links::columns(&diagram, &links::links(&diagram));
    let labels = links::label_excess(&mut diagram, &columns);
    let has_labels = labels.iter().any(Option::is_some);
    let headroom = if has_labels { 3 * PITCH } else { PITCH };
    let layout = layout::arrange(&diagram, &links::links(&diagram), &columns, headroom);

    let mut page = Page { body: String::new(), least: (i32::MAX, 0), most: (0, 0) };
    for Placed { id, corner: (x, y), shape } in layout.boxes {
        page.include((x, y));
        page.include((x + shape.width, y + shape.height));
        let class = if diagram.current == Some(id) { " class=\"current\"" } else { "" };
        let markup = shape.markup;
        page.body += &format!("<g{class} transform=\"translate({x} {y})\">\n{markup}</g>\n");
        if let Some(label) = &labels[id] {
            page.write("note", (x, y - 9), label);
        }
    }
    for arrow in layout.arrows {
        arrow.points.iter().for_each(|point| page.include(*point));
        let class = if arrow.link.exit.is_some() { "pointer" } else { "parent" };
        page.body += &markup::line(class, &arrow.points);
    }
    for note in has_labels.then_some(LABELS_NOTE).into_iter().chain(diagram.cut_note().as_deref()) {
        page.write("heading", (page.least.0, page.least.1 - NOTE_HEIGHT), note);
    }
    page.finish()
}

struct Page {
    body: String,
    /// The corners of all that has been drawn.
    least: Point,
    most: Point,
}

impl Page {
    #[inline]
    fn include(&mut self, (x, y): Point) {
        self.least = (self.least.0.min(x), self.least.1.min(y));
        self.most = (self.most.0.max(x), self.most.1.max(y));
    }

    #[inline]
    fn write(&mut self, class: &str, place: Point, text: &str) {
        self.include((place.0 + markup::text_width(text), place.1));
        self.body += &markup::text(class, place, text);
    }

    #[inline]
    fn finish(self) -> String {
        let Self { body, least, most } = self;
        let (x, y) = (least.0 - MARGIN, least.1 - MARGIN);
        let (width, height) = (most.0 + MARGIN - x, most.1 + MARGIN - y);
        let size = format!("width=\"{width}\" height=\"{height}\"");
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" xml:space=\"preserve\" {size} \
             viewBox=\"{x} {y} {width} {height}\">\n<title>Environment diagram</title>\n\
             {DEFINITIONS}<rect x=\"{x}\" y=\"{y}\" {size} fill=\"white\"/>\n{body}</svg>\n"
        )
    }
}
