//! Decides what stood between two tokens. Rust drops it, but `a-b` is not `a - b` in Scheme.

use super::pieces::{Piece, PieceKind};
use proc_macro2::Spacing;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    Spaces(usize),
    LineEnd,
}

/// The gap that positions show. There are none if a macro made both tokens, or in some editors.
pub fn measure(before: &Piece, after: &Piece) -> Option<Gap> {
    let (left, right) = (&before.place, &after.place);
    let same_file = left.file == right.file;
    let same_span = same_file && (left.start, left.end) == (right.start, right.end);
    let joint = is_joint(before, after);
    // A `macro_rules!` repetition gives one token again and again.
    let repeated = left.is_own && before.text == after.text && !joint;
    if left.start == left.end || right.start == right.end || same_span && !repeated {
        return None;
    }
    if !same_file || left.end.line != right.start.line || right.start < left.end {
        return Some(Gap::LineEnd);
    }
    // A span that a macro borrowed from other text says nothing of what its token touches.
    let may_touch = joint || left.is_own && right.is_own;
    Some(Gap::Spaces((right.start.column - left.end.column).max(usize::from(!may_touch))))
}

/// The gap without positions, where only one reading makes sense or all readings agree.
/// That holds only outside comments and bars.
pub fn infer(before: &Piece, after: &Piece) -> Option<Gap> {
    let touching = match (&before.kind, &after.kind) {
        _ if before.text == "#" || after.text == "(" || is_joint(before, after) => true,
        _ if before.text == "," && after.text == "@" => return None,
        _ if before.text == "," || after.text.starts_with([',', '\'']) => false,
        (PieceKind::Closed | PieceKind::Host(..), _)
        | (_, PieceKind::Closed | PieceKind::Host(..)) => false,
        (PieceKind::Word, PieceKind::Word) => false,
        // Rust reserves `name#`, but `0#` may end a datum label.
        (PieceKind::Word, _) if after.text == "#" && !before.text.starts_with(char::is_numeric) => {
            false
        }
        _ => return None,
    };
    Some(Gap::Spaces(usize::from(!touching)))
}

/// Whether Rust itself says that the two marks touch, as in `<=`.
pub fn is_joint(before: &Piece, after: &Piece) -> bool {
    matches!((&before.kind, &after.kind), (PieceKind::Punct(Spacing::Joint), PieceKind::Punct(_)))
}
