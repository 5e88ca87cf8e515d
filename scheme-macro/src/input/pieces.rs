//! Flattens Rust tokens into pieces of Scheme text, each with the place where it was written.

use super::header::next_option;
use super::is_punct;
use super::places::{Locator, Place};
use proc_macro2::{Delimiter, Group, Literal, Spacing, Span, TokenStream, TokenTree};
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::reader::{has_line_break, write_character, write_escaped, write_string};
use std::fmt;
use syn::Lit;

pub struct Piece {
    /// In Scheme's spelling.
    pub text: String,
    pub kind: PieceKind,
    pub span: Span,
    pub place: Place,
}

pub enum PieceKind {
    /// An identifier, a number, or a lifetime.
    Word,
    Punct(Spacing),
    /// A bracket, a string or a character: it never runs into its neighbours.
    Closed,
    /// `{…}`, with what it holds and its closing brace.
    Host(TokenStream, Span),
}

/// The tokens of one group, and how far the walk has come in them.
struct Level {
    tokens: Vec<TokenTree>,
    next: usize,
    closer: Option<(&'static str, Span)>,
}

impl Level {
    fn new(tokens: TokenStream, closer: Option<(&'static str, Span)>) -> Self {
        Self { tokens: tokens.into_iter().collect_vec(), next: 0, closer }
    }
}

pub fn flatten(tokens: TokenStream) -> Vec<Piece> {
    let mut output = Output::default();
    let mut levels = vec![Level::new(tokens, None)];
    while let Some(level) = levels.last_mut() {
        let rest = &level.tokens[level.next..];
        if let Some(length) = doc_comment_length(rest) {
            level.next += length;
            continue;
        }
        level.next += 1;
        match rest {
            [] => {
                if let Some((closer, span)) = levels.pop().and_then(|level| level.closer) {
                    output.push(closer.into(), PieceKind::Closed, span);
                }
            }
            [quote, TokenTree::Ident(name), ..] if is_punct(quote, '\'') => {
                level.next += 1;
                let span = quote.span().join(name.span()).unwrap_or(name.span());
                output.push(format!("'{name}"), PieceKind::Word, span);
            }
            [TokenTree::Ident(name), ..] => {
                output.push(name.to_string(), PieceKind::Word, name.span())
            }
            [TokenTree::Punct(mark), ..] => {
                output.push(mark.as_char().into(), PieceKind::Punct(mark.spacing()), mark.span());
            }
            [TokenTree::Literal(token), ..] => output.literal(token),
            [TokenTree::Group(group), ..] => {
                let inner = output.open(group);
                levels.extend(inner);
            }
        }
    }
    output.pieces
}

#[derive(Default)]
struct Output {
    pieces: Vec<Piece>,
    locator: Locator,
}

impl Output {
    /// Adds a piece that Rust and Scheme spell alike.
    fn push(&mut self, text: String, kind: PieceKind, span: Span) {
        let place = self.locator.place(&text, span);
        self.pieces.push(Piece { text, kind, span, place });
    }

    /// Adds the piece that starts a group, and gives its inside if that is Scheme.
    fn open(&mut self, group: &Group) -> Option<Level> {
        let (opener, closer) = match group.delimiter() {
            Delimiter::Parenthesis => ("(", ")"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::None => return Some(Level::new(group.stream(), None)),
            Delimiter::Brace => {
                self.host(group);
                return None;
            }
        };
        let span = group.span_open();
        let place = self.locator.enter(opener, span, group.span());
        self.pieces.push(Piece { text: opener.into(), kind: PieceKind::Closed, span, place });
        Some(Level::new(group.stream(), Some((closer, group.span_close()))))
    }

    fn host(&mut self, group: &Group) {
        let span = group.span();
        let written = span.source_text().filter(|text| text.starts_with('{'));
        let place = self.locator.place(written.as_deref().unwrap_or("{}"), span);
        // A `;` comment must not swallow the later lines of a group that starts in it.
        let text = if place.start.line == place.end.line { "{}" } else { "{\n}" }.into();
        let kind = PieceKind::Host(group.stream(), group.span_close());
        self.pieces.push(Piece { text, kind, span, place });
    }

    /// Strings and characters have Rust's escapes. Any other literal is Scheme text as it stands.
    fn literal(&mut self, token: &Literal) {
        let (written, span) = (token.to_string(), token.span());
        let quoted = written.starts_with(['"', '\'', 'r']).then(|| Lit::new(token.clone()));
        let mut text = String::new();
        let keeps_break =
            written.contains('\n') && (written.starts_with('r') || has_line_break(&written));
        // Writing to a `String` can't fail.
        let _ = match &quoted {
            Some(Lit::Str(string)) if keeps_break => write_lines(&mut text, &string.value()),
            Some(Lit::Str(string)) => write_string(&mut text, string.value().chars()),
            Some(Lit::Char(character)) => write_character(&mut text, character.value()),
            _ => return self.push(written, PieceKind::Word, span),
        };
        if written.starts_with('\'') {
            // Or the next word would become part of the character's name.
            text.push(' ');
        } else if written.contains('\n') && !keeps_break {
            // For the same reason as with braces, a string that spans lines keeps a line end.
            text.insert_str(text.len() - 1, "\\\n");
        }
        text.push_str(quoted.as_ref().map_or("", Lit::suffix));
        let place = self.locator.place(&written, span);
        self.pieces.push(Piece { text, kind: PieceKind::Closed, span, place });
    }
}

/// Writes a string with its line breaks as they are, so that the compiler can warn of them.
fn write_lines(out: &mut String, text: &str) -> fmt::Result {
    out.push('"');
    for line in text.split('\n') {
        write_escaped(out, '"', line.chars())?;
        out.push('\n');
    }
    out.pop();
    out.push('"');
    Ok(())
}

/// How many tokens rustc made of the doc comment that starts `tokens`, if one does.
pub fn doc_comment_length(tokens: &[TokenTree]) -> Option<usize> {
    let (brackets, length) = next_option(tokens)?;
    matches!(brackets.stream().into_iter().next()?, TokenTree::Ident(name) if name == "doc")
        .then_some(length)
}
