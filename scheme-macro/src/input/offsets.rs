//! The gaps between tokens in an editor that tells no lines or columns.
//!
//! rust-analyzer's spans still show their byte offsets when printed, and so which tokens touch.
//! Line ends matter only to `;` comments, and are taken from the saved file or else guessed.

use super::pieces::{Piece, PieceKind};
use super::spacing::Gap;
use proc_macro2::Span;

/// A gap of this many bytes is taken for a line end and an indent.
const LINE_END_BYTES: usize = 3;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Extent {
    /// What the offsets count from.
    anchor: String,
    start: usize,
    end: usize,
}

impl Extent {
    /// From `Span { range: 4..7, anchor: …, ctx: … }`, which no release promises to keep.
    fn parse(printed: &str) -> Option<Self> {
        let (range, rest) = printed.split_once("range: ")?.1.split_once(", anchor: ")?;
        let ((start, end), (anchor, _)) = (range.split_once("..")?, rest.split_once(", ctx: ")?);
        Some(Self { anchor: anchor.to_owned(), start: start.parse().ok()?, end: end.parse().ok()? })
    }

    pub fn of(piece: &Piece) -> Option<Self> {
        let parse = |span: Span| Self::parse(&format!("{span:?}"));
        let mut extent = parse(piece.span)?;
        match piece.kind {
            PieceKind::Host(_, closer) => extent.end = parse(closer)?.end,
            // The span of `'name` leaves out the quote.
            PieceKind::Word => extent.start = extent.end.saturating_sub(piece.text.len()),
            _ => {}
        }
        Some(extent)
    }

    /// The bytes from the start of `self` to that of `later`, if that is later.
    fn offset_of(&self, later: &Self) -> Option<usize> {
        later.start.checked_sub(self.start).filter(|_| self.anchor == later.anchor)
    }

    fn len(&self) -> usize {
        self.end.saturating_sub(self.start)
    }
}

/// The gap after each piece. `saved` gives the comments that are known to end their lines.
pub fn gaps(pieces: &[Piece], extents: &[Extent], saved: impl Fn() -> Vec<String>) -> Vec<Gap> {
    let gap = |pair: &[Extent]| {
        let bytes = pair[0].offset_of(&pair[1]).and_then(|it| it.checked_sub(pair[0].len()));
        bytes.map_or(Gap::LineEnd, Gap::Spaces)
    };
    let mut gaps = Vec::from_iter(extents.windows(2).map(gap).chain([Gap::LineEnd]));
    let (mut comments, mut index) = (None, 0);
    while let Some(piece) = pieces.get(index) {
        let after_hash = index > 0 && pieces[index - 1].text == "#";
        if piece.text == ";" && !(after_hash && gaps[index - 1] == Gap::Spaces(0)) {
            let comments: &Vec<String> = comments.get_or_insert_with(&saved);
            let (pieces, extents, rest) = (&pieces[index..], &extents[index..], &gaps[index..]);
            let known = comments.iter().filter_map(|it| last_piece(it, pieces, extents)).max();
            let is_wide = |gap: &Gap| !matches!(gap, Gap::Spaces(..LINE_END_BYTES));
            let known = known.filter(|last| rest[*last] != Gap::Spaces(0));
            index += known.or_else(|| rest.iter().position(is_wide)).unwrap_or_default();
            gaps[index] = Gap::LineEnd;
        }
        index += 1;
    }
    gaps
}

/// If the first of `pieces` spell `comment`, the last of those.
fn last_piece(comment: &str, pieces: &[Piece], extents: &[Extent]) -> Option<usize> {
    let mut end = 0;
    for (index, (piece, extent)) in pieces.iter().zip(extents).enumerate() {
        let start = extents[0].offset_of(extent)?;
        let (gap, rest) = (comment.get(end..start)?, comment.get(start..)?);
        let is_spelt = match piece.kind {
            PieceKind::Host(..) => rest.starts_with('{'),
            PieceKind::Closed if piece.text.len() > 1 => rest.starts_with(['"', '\'', 'r']),
            _ => rest.starts_with(&piece.text),
        };
        if !is_spelt || !gap.trim().is_empty() {
            return None;
        }
        end = start + extent.len();
        let rest = comment.get(end..)?.trim_start();
        if rest.is_empty() || rest.starts_with("//") {
            return Some(index);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::pieces::flatten;

    /// `text` as it is rebuilt from its offsets.
    fn rebuilt(text: &str, saved: &[&str]) -> String {
        let pieces = flatten(text.parse().unwrap());
        let extent = |piece: &Piece| {
            let range = piece.span.byte_range();
            Extent { anchor: String::new(), start: range.start, end: range.end }
        };
        let extents = Vec::from_iter(pieces.iter().map(extent));
        let gaps = gaps(&pieces, &extents, || saved.iter().map(|it| it.to_string()).collect());
        let spell = |(piece, gap): (&Piece, Gap)| match gap {
            Gap::Spaces(count) => piece.text.clone() + &" ".repeat(count.min(1)),
            Gap::LineEnd => piece.text.clone() + "\n",
        };
        pieces.iter().zip(gaps).map(spell).collect()
    }

    #[test]
    fn a_printed_span_gives_its_offsets() {
        let printed = "Span { range: 4..7, anchor: SpanAnchor(File(1), 2), ctx: Context(3) }";
        let anchor = "SpanAnchor(File(1), 2)".to_owned();
        assert_eq!(Extent::parse(printed), Some(Extent { anchor, start: 4, end: 7 }));
        assert_eq!(Extent::parse("#0 bytes(4..7)"), None);
    }

    #[test]
    fn offsets_tell_which_tokens_touch() {
        assert_eq!(rebuilt("(a-b? - c\n    #;{x} 'd)", &[]), "(a-b? - c #;{} 'd)\n");
    }

    #[test]
    fn an_unsaved_comment_ends_at_a_wide_gap() {
        assert_eq!(rebuilt("(a ;; b.  {x}\n    {y})", &["; c"]), "(a ;; b. {}\n{})\n");
    }

    #[test]
    fn a_saved_comment_ends_where_its_line_does() {
        let saved = ["; b", "; b     {x} \"s\" // c", "; d     {x} \"s\" {y}"];
        assert_eq!(rebuilt("(a ; b     {x} \"s\" // c\n{y})", &saved), "(a ; b {} \"s\"\n{})\n");
    }
}
