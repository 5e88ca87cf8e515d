//! Puts the findings of the type analysis into words.

use super::{Group, Warning};
use crate::Options;
use crate::types::{Analysis, Fault, Finding, Origin, Slip, Type, Value};
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::source::{SourceMap, Span};
use std::collections::HashMap;

#[inline]
pub fn describe_findings(
    analysis: &Analysis<'_>,
    sources: &SourceMap,
    options: &Options,
) -> Vec<Warning> {
    let mut counts: HashMap<Span, usize> = HashMap::new();
    for finding in &analysis.findings {
        *counts.entry(finding.span).or_default() += 1;
    }
    let mut warnings = Vec::new();
    for finding in &analysis.findings {
        let (parts, copies) = match analysis.authorship.calls.get(&finding.span) {
            Some(call) => (call.parts, call.copies),
            None => (std::slice::from_ref(&finding.span), 1),
        };
        let is_allowed = matches!(finding.fault, Fault::Count { .. })
            && finding.part == 0
            && options.expansion.allow_arity;
        // If a macro has copied the call, some copies may be right.
        if counts[&finding.span] >= copies && !is_allowed {
            warnings.push(Wording { finding, parts, sources }.warning());
        }
    }
    warnings
}

struct Wording<'a> {
    finding: &'a Finding<'a>,
    parts: &'a [Span],
    sources: &'a SourceMap,
}

impl Wording<'_> {
    #[inline]
    fn warning(&self) -> Warning {
        let Finding { span: call, part, fault } = self.finding;
        let (operator, at) = (self.name(0, "this procedure"), self.parts[*part]);
        let mut group = Group::Types;
        let diagnostic = match fault {
            Fault::Argument { expected, found, needed_at } => {
                let kind = found.kind.as_told_from(expected);
                let message = format!("{operator} expects {expected}, but this is {kind}");
                self.label(self.about(found, message), *needed_at, format!("this needs {expected}"))
            }
            Fault::NotProcedure { found, slip } => {
                let kind = found.kind.as_told_from(&Type::PROCEDURE);
                let message = format!("expected a procedure to call, but this is {kind}");
                self.about(found, message).with_help(self.help_with_call(*slip))
            }
            Fault::Count { passed, takes, found } => {
                let takes: Vec<String> = takes.iter().map(ToString::to_string).collect();
                let (name, takes) = (self.name(*part, "this procedure"), takes.join(" or "));
                let gets = if *part == 0 { "gets".into() } else { format!("{operator} gives it") };
                let warning =
                    self.about(found, format!("{name} takes {takes}, but {gets} {passed}"));
                if *part == 0 { Diagnostic { span: *call, ..warning } } else { warning }
            }
            Fault::TooEarly { name, read_at } => {
                let message = match read_at {
                    None => format!("`{name}` is used before its definition has run"),
                    Some(_) => format!("this call uses `{name}` before its definition has run"),
                };
                self.label(Diagnostic::new(at, message), *read_at, "it is used here".into())
                    .with_help(format!("move the definition of `{name}` above this"))
            }
            Fault::Format(message) => Diagnostic::new(at, message),
            Fault::Identity { found } => {
                group = Group::Suspicious;
                let (what, better) = match found.kind == Type::STRING {
                    true => ("strings", "`string=?` or `equal?`"),
                    false => ("numbers", "`=` or `eqv?`"),
                };
                self.about(found, format!("{operator} may be false for two equal {what}"))
                    .with_help(format!("compare {what} with {better}"))
            }
            Fault::ChangedLiteral { found } => {
                group = Group::Suspicious;
                let copies = [
                    (Type::STRING, "string"),
                    (Type::VECTOR, "vector"),
                    (Type::BYTEVECTOR, "bytevector"),
                ];
                let copy = copies.iter().find(|it| it.0 == found.kind).map_or("list", |it| it.1);
                self.about(found, format!("{operator} changes a literal, which is a constant"))
                    .with_help(format!("change a copy, from `{copy}-copy`"))
            }
        };
        Warning { group, diagnostic }
    }

    /// A part of the call in quotes, if it is a plain name.
    #[inline]
    fn name(&self, part: usize, otherwise: &str) -> String {
        self.word(part).map_or_else(|| otherwise.to_owned(), |word| format!("`{word}`"))
    }

    #[inline]
    fn word(&self, part: usize) -> Option<&str> {
        let text = self.sources.spelling(*self.parts.get(part)?);
        let is_plain = |character: char| !(character.is_whitespace() || character.is_control());
        (text.len() < 64 && !text.ends_with([')', ']', '}']) && text.chars().all(is_plain))
            .then_some(text)
    }

    /// A diagnostic on the part at fault, which says where its value came from.
    #[inline]
    fn about(&self, value: &Value<'_>, message: String) -> Diagnostic {
        let at = self.parts[self.finding.part];
        let (origin, words) = match value.origin {
            Origin::Unknown => return Diagnostic::new(at, message),
            Origin::Made(span) => (span, "the value comes from here"),
            Origin::Tested(span) => (span, "this test shows its type"),
            Origin::Used(span) => (span, "this call has returned, which shows its type"),
        };
        let is_in_sight =
            origin.source == at.source && at.start <= origin.start && origin.end <= at.end;
        self.label(
            Diagnostic::new(at, message),
            Some(origin).filter(|_| !is_in_sight),
            words.into(),
        )
    }

    #[inline]
    fn label(&self, diagnostic: Diagnostic, span: Option<Span>, words: String) -> Diagnostic {
        match span.filter(|span| !self.sources.is_shipped(span.source)) {
            Some(span) => diagnostic.with_label(span, words),
            None => diagnostic,
        }
    }

    #[inline]
    fn help_with_call(&self, slip: Slip) -> String {
        let word = |part: usize| self.word(part).unwrap_or("…");
        let call = self.finding.span;
        let before = self.sources.text(call.source).get(..call.start as usize).unwrap_or_default();
        let ends_name =
            |character: char| character.is_whitespace() || "()[]{}\"'`,;".contains(character);
        let name = before.rsplit(ends_name).next().unwrap_or_default();
        match slip {
            _ if name.len() < 64 && name.starts_with(char::is_alphabetic) => {
                let more = if self.parts.len() > 1 { " …" } else { "" };
                format!("the procedure goes inside the brackets: `({name} {}{more})`", word(0))
            }
            Slip::Infix => {
                format!("the procedure comes first: `({} {} {})`", word(1), word(0), word(2))
            }
            Slip::DoubledBrackets if self.parts.len() > 1 => {
                "brackets make a call: to run several expressions, write `(begin …)`".into()
            }
            Slip::DoubledBrackets => "brackets make a call: remove the outer pair".into(),
            Slip::Other if self.parts.len() == 1 => "brackets make a call: remove them".into(),
            Slip::Other => "brackets make a call: for a list, write `(list …)`".into(),
        }
    }
}
