//! From places in Scheme text back to the Rust tokens that they came from.

use proc_macro2::Span;
use scheme_syntax::source::{self, SourceId, SourceMap};

pub struct Anchors {
    /// Takes the blame for whatever has no token of its own.
    whole: Span,
    rebuilt: Option<SourceId>,
    /// Each token of the rebuilt text, by the offset where it starts.
    tokens: Vec<(u32, Span)>,
    /// Further texts, each of which is one token.
    names: Vec<(SourceId, Span)>,
}

impl Anchors {
    /// For a text that has only one token: its string, or its path.
    pub(super) fn at(whole: Span) -> Self {
        Self { whole, rebuilt: None, tokens: Vec::new(), names: Vec::new() }
    }

    pub(super) fn of_tokens(rebuilt: SourceId, tokens: Vec<(u32, Span)>) -> Self {
        Self { whole: Span::call_site(), rebuilt: Some(rebuilt), tokens, names: Vec::new() }
    }

    pub fn add_name(&mut self, text: SourceId, token: Span) {
        self.names.push((text, token));
    }

    /// The token that is all of `text`, if it was added as a name.
    pub fn name(&self, text: SourceId) -> Option<Span> {
        self.names.iter().find(|name| name.0 == text).map(|name| name.1)
    }

    pub(super) fn first(&self) -> Option<Span> {
        self.tokens.first().map(|token| token.1)
    }

    /// The first and the last token of `span`. A place in an included file gives those of the form
    /// that included it.
    pub fn tokens(&self, mut span: source::Span, sources: &SourceMap) -> (Span, Span) {
        while let Some(includer) = sources.loaded_at(span.source) {
            span = includer;
        }
        if self.rebuilt != Some(span.source) {
            return (self.whole, self.whole);
        }
        (self.token_at(span.start), self.token_at(span.end.saturating_sub(1).max(span.start)))
    }

    /// Each token of `span`, if that lies in the rebuilt text.
    pub fn each_token(&self, span: source::Span) -> impl Iterator<Item = Span> {
        let first = self.tokens.partition_point(|token| token.0 < span.start);
        let end = if self.rebuilt == Some(span.source) { span.end } else { 0 };
        self.tokens[first..].iter().take_while(move |token| token.0 < end).map(|token| token.1)
    }

    fn token_at(&self, offset: u32) -> Span {
        let count = self.tokens.partition_point(|token| token.0 <= offset);
        self.tokens[..count].last().map_or(self.whole, |token| token.1)
    }
}
