//! The textbook's dialect, which `#lang sicp` selects.

use super::binding::{Binding, Top};
use super::expander::Expander;
use super::identifier::Identifier;
use super::keyword::Keyword;
use super::library::Exports;
use super::shape::Fallible;
use super::standard;
use super::syntax::{Syntax, SyntaxKind};
use crate::core::Expr;
use scheme_abi::libraries::{self, inline_scheme_sicp};
use scheme_syntax::datum::DatumKind;
use scheme_syntax::reader::{self, Start};
use scheme_syntax::source::Span;

/// A top level is in the dialect if it binds this name. So a frame learns that as it does a macro.
pub const DIALECT_MARK: &str = "#%sicp";

pub fn add_mark(names: &mut Exports) {
    names.push((DIALECT_MARK.into(), Binding::Keyword(Keyword::Language)));
}

fn word(name: &str, span: Span) -> Syntax {
    Syntax { kind: SyntaxKind::Identifier(Identifier::symbol(name.into())), span }
}

/// `(define name #f)`
fn blank_definition(keyword: Syntax, name: Syntax) -> Syntax {
    let span = name.span;
    let value = Syntax { kind: SyntaxKind::Atom(DatumKind::Boolean(false)), span };
    Syntax::list(vec![keyword, name, value], None, span)
}

impl Expander<'_> {
    pub(super) fn is_in_dialect(&self) -> bool {
        self.resolve(&Identifier::symbol(DIALECT_MARK.into())).binding.is_syntax()
    }

    /// Binds what the dialect has beyond the default names. In `eval`, gives the code for that.
    pub(super) fn enter_dialect(&mut self, span: Span) -> Fallible<Vec<Expr>> {
        // A second file that is loaded into a frame must not undo the first one's definitions.
        if self.is_in_dialect() {
            return Ok(Vec::new());
        }
        let mut names = self.source_exports(&inline_scheme_sicp::LIBRARY, span)?;
        add_mark(&mut names);
        Ok(self.bind_over_imports(names, span))
    }

    /// As `import` does, but that each name replaces an earlier one, and the default names stay.
    pub(super) fn bind_over_imports(&mut self, names: Exports, span: Span) -> Vec<Expr> {
        if self.frames.is_some() && matches!(self.top, Top::Program(..)) {
            return names.into_iter().filter_map(|it| self.import_to_frame(it, span)).collect();
        }
        for (name, binding) in names {
            self.top_scope.replace_import(&Identifier::symbol(name), binding);
        }
        Vec::new()
    }

    /// Whether `this` is the dialect's version of a default name, and `that` the usual one.
    pub(super) fn dialect_replaces(&self, name: &str, this: &Binding, that: &Binding) -> bool {
        libraries::is_default(name)
            && standard::find(name).is_some_and(|usual| usual.is_same(that))
            && self.known_source(&inline_scheme_sicp::LIBRARY).is_some_and(|dialect| {
                dialect.exports.iter().any(|it| &*it.0 == name && it.1.is_same(this))
            })
    }

    /// In Racket a definition holds in all of its file. So if the text around `span` defines a
    /// procedure such as `unless`, the definitions given here make that a variable from the start.
    pub(super) fn keywords_made_variables(&self, span: Span) -> Vec<Syntax> {
        let meter = self.budget.meter;
        let mut names = Vec::new();
        meter.briefly(|| {
            let forms = reader::read_from(self.sources, span.source, Start::default(), meter);
            for form in &forms.unwrap_or_default() {
                let Some(name) = form.defined_name().filter(|name| *name != "define") else {
                    continue;
                };
                if self.resolve(&Identifier::symbol(name.into())).binding.is_syntax() {
                    names.push(blank_definition(word("define", span), word(name, form.span)));
                }
            }
        });
        names
    }

    /// MIT Scheme's `(define name)` and `(define ((name a) b) ...)`, one step nearer the standard.
    pub(super) fn plain_definition(&self, form: &Syntax) -> Option<Syntax> {
        let ([keyword, target, body @ ..], None) = form.parts()? else { return None };
        match target.parts() {
            None if body.is_empty() && self.is_in_dialect() => {
                Some(blank_definition(keyword.clone(), target.clone()))
            }
            Some(([inner, ..], _)) if inner.parts().is_some() && self.is_in_dialect() => {
                let mut lambda = vec![word("lambda", target.span), target.after(1)];
                lambda.extend_from_slice(body);
                let lambda = Syntax::list(lambda, None, form.span);
                Some(Syntax::list(vec![keyword.clone(), inner.clone(), lambda], None, form.span))
            }
            _ => None,
        }
    }
}
