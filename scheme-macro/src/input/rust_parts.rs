//! Finds the Rust in a macro's input for an editor, where the input often has faults.

use super::pieces::{self, Piece, PieceKind};
use super::spacing::Gap;
use super::{header, tokens};
use proc_macro2::TokenStream;
use quote::quote;
use scheme_syntax::reader;
use scheme_syntax::source::SourceMap;

/// A reference to the frame, then what stands in each pair of braces. Each comes with whether it is
/// code, and not in a comment.
pub fn rust_parts(input: TokenStream) -> Vec<(TokenStream, bool)> {
    let (header, body) = header::parse(input.clone()).unwrap_or((Default::default(), input));
    let pieces = pieces::flatten(body);
    let has_braces = pieces.iter().any(|piece| matches!(piece.kind, PieceKind::Host(..)));
    let code = if has_braces { braces_in_code(&pieces) } else { Vec::new() };
    let braces = pieces.into_iter().enumerate().filter_map(|(index, piece)| match piece.kind {
        PieceKind::Host(rust, _) => Some((rust, code.binary_search(&index).is_ok())),
        _ => None,
    });
    header.frame.map(|frame| (quote!(&(#frame)), true)).into_iter().chain(braces).collect()
}

/// Their indices.
fn braces_in_code(pieces: &[Piece]) -> Vec<usize> {
    let ((gaps, _), mut sources) = (tokens::gaps(pieces), SourceMap::default());
    let (source, starts) = tokens::add_text(pieces, &gaps, &mut sources);
    match reader::read_all(&sources, source) {
        Ok(_) => tokens::read_braces(&sources, source, &starts),
        // The reader may have stopped before the last braces.
        Err(_) => outside_comments(pieces, &gaps),
    }
}

/// This may leave out braces that are code: it gives up at a `#;` or `#|` comment.
fn outside_comments(pieces: &[Piece], gaps: &[Gap]) -> Vec<usize> {
    let (mut braces, mut in_comment, mut after_hash) = (Vec::new(), false, false);
    for (index, (piece, &gap)) in pieces.iter().zip(gaps).enumerate() {
        match piece.kind {
            _ if in_comment => {}
            _ if after_hash && (piece.text == ";" || piece.text == "|") => break,
            PieceKind::Host(..) => braces.push(index),
            _ => in_comment = piece.text == ";",
        }
        after_hash = piece.text == "#" && gap == Gap::Spaces(0);
        in_comment &= gap != Gap::LineEnd;
    }
    braces
}
