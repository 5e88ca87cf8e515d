//! Rebuilds the Scheme text that Rust has cut into tokens.

use super::Anchors;
use super::bars;
use super::offsets::{self, Extent};
use super::pieces::{self, Piece, PieceKind};
use super::spacing::{self, Gap};
use crate::editor;
use crate::report::error_at;
use proc_macro2::TokenStream;
use quote::quote;
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::reader;
use scheme_syntax::source::{Mark, SourceId, SourceMap};
use std::collections::HashMap;

pub struct Rebuilt {
    pub source: SourceId,
    pub anchors: Anchors,
    pub hosts: Vec<TokenStream>,
    pub positions_missing: bool,
}

/// Adds the text of `tokens` to `sources`.
pub fn rebuild(tokens: TokenStream, sources: &mut SourceMap) -> Result<Rebuilt, TokenStream> {
    let pieces = pieces::flatten(tokens);
    let (gaps, positions_missing) = gaps(&pieces);
    if !positions_missing {
        reject_fragments_in_comments(&pieces, &gaps)?;
        bars::reject_respelled(&pieces, &gaps)?;
    }

    let (source, starts) = add_text(&pieces, &gaps, sources);

    let has_braces = pieces.iter().any(|piece| matches!(piece.kind, PieceKind::Host(..)));
    let hosts = if !has_braces || positions_missing && !editor::is_running() {
        hosts(pieces.iter())?
    } else {
        hosts(read_braces(sources, source, &starts).into_iter().map(|index| &pieces[index]))?
    };
    let tokens = starts.into_iter().zip(pieces.iter().map(|piece| piece.span)).collect();
    Ok(Rebuilt { source, anchors: Anchors::of_tokens(source, tokens), hosts, positions_missing })
}

/// Gives the text, and the offset of each piece in it.
pub fn add_text(pieces: &[Piece], gaps: &[Gap], sources: &mut SourceMap) -> (SourceId, Vec<u32>) {
    let (mut text, mut files, mut marks) = (String::new(), Vec::new(), Vec::new());
    for (piece, gap) in pieces.iter().zip(gaps) {
        let file = files
            .iter()
            .position(|file: &String| *file == *piece.place.file)
            .unwrap_or_else(|| {
                files.push(piece.place.file.to_string());
                files.len() - 1
            });
        let (line, column) = (piece.place.start.line as u32, piece.place.start.column as u32 + 1);
        marks.push(Mark { offset: text.len() as u32, file: file as u32, line, column });
        text.push_str(&piece.text);
        match *gap {
            Gap::Spaces(count) => text.extend(std::iter::repeat_n(' ', count)),
            Gap::LineEnd => text.push('\n'),
        }
    }
    let starts: Vec<u32> = marks.iter().map(|mark| mark.offset).collect_vec();
    (sources.add_tokens(text, files, marks), starts)
}

/// The indices of the pieces that are braces. Only the reader knows which are in comments.
pub fn read_braces(sources: &SourceMap, source: SourceId, starts: &[u32]) -> Vec<usize> {
    let index = |start: u32| starts.partition_point(|&other| other <= start) - 1;
    reader::host_spans(sources, source).iter().map(|span| index(span.start)).collect_vec()
}

/// The gap after each piece, and whether any that matters is a guess.
pub fn gaps(pieces: &[Piece]) -> (Vec<Gap>, bool) {
    if editor::withholds_places()
        && let Some(extents) = pieces.iter().map(Extent::of).collect::<Option<Vec<_>>>()
    {
        return (offsets::gaps(pieces, &extents, editor::package::saved_comments), true);
    }
    let every_gap_matters = pieces.iter().any(|piece| piece.text == ";" || piece.text == "|");
    let mut guessed = false;
    let gap = |pair: &[Piece]| {
        let (before, after) = (&pair[0], &pair[1]);
        let may_infer = !every_gap_matters || spacing::is_joint(before, after);
        let inferred = || spacing::infer(before, after).filter(|_| may_infer);
        let gap = spacing::measure(before, after).or_else(inferred);
        guessed |= gap.is_none();
        gap.unwrap_or(Gap::Spaces(1))
    };
    let gaps = pieces.windows(2).map(gap).chain([Gap::LineEnd]).collect_vec();
    (gaps, guessed)
}

fn hosts<'a>(pieces: impl Iterator<Item = &'a Piece>) -> Result<Vec<TokenStream>, TokenStream> {
    let (mut hosts, mut errors) = (Vec::new(), TokenStream::new());
    for piece in pieces {
        match &piece.kind {
            // They may be in a comment whose end was guessed wrongly.
            PieceKind::Host(tokens, _) if tokens.is_empty() && editor::withholds_places() => {
                hosts.push(quote!(false));
            }
            PieceKind::Host(tokens, _) if tokens.is_empty() => errors.extend(error_at(
                piece.span,
                "expected a Rust expression between the braces",
                "`{count + 1}` puts a Rust value into Scheme",
            )),
            PieceKind::Host(tokens, _) => hosts.push(tokens.clone()),
            _ => {}
        }
    }
    if errors.is_empty() { Ok(hosts) } else { Err(errors) }
}

/// `macro_rules!` fills in a `$name` even in a `;` comment. Its tokens come from another line, and
/// so would end the comment and be taken for code. Only the Rust file shows that this happened.
fn reject_fragments_in_comments(pieces: &[Piece], gaps: &[Gap]) -> Result<(), TokenStream> {
    let mut files: HashMap<&str, Vec<String>> = HashMap::new();
    let (mut in_comment, mut after_hash) = (false, false);
    for (piece, &gap) in pieces.iter().zip(gaps) {
        in_comment |= piece.text == ";" && !after_hash;
        after_hash = piece.text == "#" && gap == Gap::Spaces(0);
        if gap != Gap::LineEnd || !std::mem::take(&mut in_comment) {
            continue;
        }
        let lines = files.entry(&piece.place.file).or_insert_with(|| {
            let text = piece.span.local_file().and_then(|path| std::fs::read_to_string(path).ok());
            text.unwrap_or_default().lines().map(str::to_owned).collect_vec()
        });
        let line = lines.get(piece.place.end.line.wrapping_sub(1)).map_or("", String::as_str);
        if line.chars().skip(piece.place.end.column).find(|next| !next.is_whitespace()) == Some('$')
        {
            let message = "a `;` comment can't hold a `macro_rules!` fragment";
            return Err(error_at(piece.span, message, "start this comment with `//`"));
        }
    }
    Ok(())
}
