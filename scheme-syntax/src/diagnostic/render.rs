//! Shows a diagnostic as text, with excerpts, in rustc's manner.
//!
//! `annotate-snippets` would add about 9 s of CPU time to a user's release build, which compiles
//! this crate twice. `codespan-reporting` would add 2 s, and shows a line whole however long it is.

use crate::collecting::CollectVec;
use crate::diagnostic::Diagnostic;
use crate::source::{SourceMap, Span};

/// How many characters of a long line show before a fault, and from its start on.
const BEFORE: usize = 50;
const AFTER: usize = 70;
const ELLIPSIS: &str = "...";

impl Diagnostic {
    /// The message, the place and excerpt of each span, then the help. It has no `error:` before
    /// it and no line end after it.
    pub fn render(&self, sources: &SourceMap) -> String {
        self.render_parts(sources, true)
    }

    /// As [`Self::render`], for a reader who is shown the text at fault by other means.
    pub fn render_without_place(&self, sources: &SourceMap) -> String {
        self.render_parts(sources, false)
    }

    fn render_parts(&self, sources: &SourceMap, with_place: bool) -> String {
        let own_span = with_place.then_some(self.span);
        let spans = self.labels.iter().map(|label| label.0).chain(own_span);
        let last_line = spans.filter_map(|span| sources.locate(span)).map(|at| at.line).max();
        let gutter = " ".repeat(last_line.unwrap_or(0).to_string().len());
        let mut lines = vec![self.message.clone()];
        if let Some(place) = own_span.and_then(|span| sources.locate(span)) {
            lines.push(format!("{gutter}--> {place}"));
            lines.extend(excerpt(sources, self.span, &gutter, "^", ""));
        }
        for (span, label) in &self.labels {
            match (sources.locate(*span), excerpt(sources, *span, &gutter, "-", label)) {
                (Some(place), Some(excerpt)) => {
                    lines.push(format!("{gutter}::: {place}\n{excerpt}"))
                }
                (Some(place), None) => lines.push(format!("{gutter} = note: {place}: {label}")),
                (None, _) => lines.push(format!("{gutter} = note: {label}")),
            }
        }
        let continuation = format!("\n{gutter}         ");
        for help in &self.help {
            lines.push(format!("{gutter} = help: {}", help.replace('\n', &continuation)));
        }
        lines.join("\n")
    }
}

/// The first line of `span`, underlined. Text rebuilt from tokens is not fit to show.
fn excerpt(
    sources: &SourceMap,
    span: Span,
    gutter: &str,
    marker: &str,
    label: &str,
) -> Option<String> {
    let line = sources.locate(span).filter(|_| !sources.is_rebuilt(span.source))?.line;
    let (before, after) = sources.text(span.source).split_at_checked(span.start as usize)?;
    let in_line = |character: &char| !matches!(character, '\n' | '\r');

    let mut left: Vec<char> =
        before.chars().rev().take_while(in_line).take(BEFORE + 1).collect_vec();
    if left.len() > BEFORE {
        left.truncate(BEFORE);
        left.extend(ELLIPSIS.chars());
    }
    let left = visible(left.into_iter().rev());
    let mut right: Vec<char> = after.chars().take_while(in_line).take(AFTER + 1).collect_vec();
    if right.len() > AFTER {
        right.truncate(AFTER);
        right.extend(ELLIPSIS.chars());
    }
    let length = span.end.saturating_sub(span.start) as usize;
    let marked = after.char_indices().take(AFTER).take_while(|(at, _)| *at < length).count();
    let underline = marker.repeat(width(&visible(right.iter().copied().take(marked))).max(1));

    let text = format!("{line:>0$} | {left}{1}", gutter.len(), visible(right.into_iter()));
    let pointer = format!("{gutter} | {}{underline} {label}", " ".repeat(width(&left)));
    Some(format!("{gutter} |\n{}\n{}", text.trim_end(), pointer.trim_end()))
}

/// Replaces what would move a terminal's cursor.
fn visible(characters: impl Iterator<Item = char>) -> String {
    let mut text = String::new();
    for character in characters {
        match character {
            '\t' => text.push_str("    "),
            '\u{C}' => text.push(' '),
            '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => text.push('\u{FFFD}'),
            _ if character.is_control() => text.push('\u{FFFD}'),
            _ => text.push(character),
        }
    }
    text
}

/// Columns on a terminal, by the main blocks of combining, East Asian and emoji characters.
/// The full tables would cost every program that has `eval` more than a caret is worth.
fn width(text: &str) -> usize {
    let columns = |character| match u32::from(character) {
        0x300..=0x36F | 0x200B..=0x200F | 0x2060 | 0xFE00..=0xFE0F | 0xFEFF => 0,
        0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF => 2,
        0xFF00..=0xFF60 | 0x1F300..=0x1FAFF | 0x20000..=0x3FFFD => 2,
        _ => 1,
    };
    text.chars().map(columns).sum()
}
