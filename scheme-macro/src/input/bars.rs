//! Between bars every character is part of a symbol's name. Braces, strings and characters reach
//! the reader in another spelling, so there they would give another symbol.

use super::pieces::{Piece, PieceKind};
use super::spacing::Gap;
use crate::report::error_at;
use proc_macro2::TokenStream;

#[derive(Clone, Copy)]
enum Within {
    Code,
    Bars,
    LineComment,
    /// With its depth.
    BlockComment(usize),
}

pub fn reject_respelled(pieces: &[Piece], gaps: &[Gap]) -> Result<(), TokenStream> {
    use Within::{Bars, BlockComment, Code, LineComment};
    let (mut within, mut index) = (Code, 0);
    while let Some(piece) = pieces.get(index) {
        let touching = pieces.get(index + 1).filter(|_| gaps[index] == Gap::Spaces(0));
        let taken;
        (within, taken) = match (within, &*piece.text, touching.map_or("", |next| &next.text)) {
            (Code, "#", "|") => (BlockComment(1), 2),
            (Code, "#", ";") => (Code, 2),
            (Code, ";", _) => (LineComment, 1),
            (Code, "|", _) => (Bars, 1),
            (Bars, "|", _) => (Code, 1),
            (Bars, ..) if is_respelled(piece) => {
                let message = "in tokens, braces and quotes can't stand between bars";
                let help = "write `(string->symbol \"a{b}\")`, or the snippet as a raw string";
                return Err(error_at(piece.span, message, help));
            }
            (BlockComment(depth), "#", "|") => (BlockComment(depth + 1), 2),
            (BlockComment(1), "|", "#") => (Code, 2),
            (BlockComment(depth), "|", "#") => (BlockComment(depth - 1), 2),
            _ => (within, 1),
        };
        index += taken;
        if matches!(within, LineComment) && gaps[index - 1] == Gap::LineEnd {
            within = Code;
        }
    }
    Ok(())
}

fn is_respelled(piece: &Piece) -> bool {
    match piece.kind {
        PieceKind::Host(..) => true,
        PieceKind::Closed => piece.text.starts_with(['"', '#']),
        PieceKind::Word | PieceKind::Punct(_) => false,
    }
}
