//! The elements of SVG that pictures are made of.

use super::layout::Point;
use scheme_syntax::collecting::CollectVec;

/// The advance of one character in the monospaced font, a little generously.
const CHARACTER: f64 = 7.9;
const CORNER_RADIUS: i32 = 5;

#[inline]
pub(super) fn columns(text: &str) -> usize {
    // Most of what lies beyond the alphabets takes two.
    text.chars().map(|character| if character < '\u{1100}' { 1 } else { 2 }).sum()
}

#[inline]
pub(super) fn text_width(text: &str) -> i32 {
    (columns(text) as f64 * CHARACTER).ceil() as i32
}

/// `y` is the middle of the line.
#[inline]
pub(super) fn text(class: &str, (x, y): Point, text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    format!("<text class=\"{class}\" x=\"{x}\" y=\"{}\">{text}</text>\n", f64::from(y) + 4.5)
}

#[inline]
pub(super) fn rectangle(class: &str, (x, y): Point, (width, height): Point, radius: i32) -> String {
    let size = format!("width=\"{width}\" height=\"{height}\" rx=\"{radius}\"");
    format!("<rect class=\"{class}\" x=\"{x}\" y=\"{y}\" {size}/>\n")
}

#[inline]
pub(super) fn dot((x, y): Point) -> String {
    format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"3\"/>\n")
}

/// A line through `points`. Its corners are round, which tells them from crossings.
#[inline]
pub(super) fn line(class: &str, points: &[Point]) -> String {
    let spell = |(x, y): Point| format!("{x} {y}");
    let bends = points.windows(3).map(|three| {
        let [before, after] = [three[0], three[2]].map(|other| spell(towards(three[1], other)));
        format!("L{before}Q{} {after}", spell(three[1]))
    });
    let (first, last) = (spell(points[0]), spell(points[points.len() - 1]));
    format!("<path class=\"{class}\" d=\"M{first}{}L{last}\"/>\n", bends.collect_vec().concat())
}

/// Where the curve at `corner` ends, on the way to `other`.
#[inline]
fn towards(corner: Point, other: Point) -> Point {
    let step = |from: i32, to: i32| from + ((to - from) / 2).clamp(-CORNER_RADIUS, CORNER_RADIUS);
    (step(corner.0, other.0), step(corner.1, other.1))
}
