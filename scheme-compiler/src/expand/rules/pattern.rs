//! Checks a rule's pattern and numbers its variables.

use super::Vocabulary;
use crate::expand::identifier::{Identifier, IdentifierMap};
use crate::expand::shape::{self, Fallible, Named, Problem};
use crate::expand::syntax::{Syntax, SyntaxKind};
use scheme_syntax::datum::DatumKind;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::source::Span;
use std::ops::Range;

pub enum Pattern {
    Wildcard,
    Variable(usize),
    Literal(Identifier),
    Atom(DatumKind),
    List(Box<Items>),
    Vector(Box<Items>),
}

#[derive(Default)]
pub struct Items {
    pub before: Vec<Pattern>,
    /// The pattern before the ellipsis, and the variables in it.
    pub repeated: Option<(Pattern, Range<usize>)>,
    pub after: Vec<Pattern>,
    pub tail: Option<Pattern>,
}

pub struct Variable {
    pub index: usize,
    /// A number for each ellipsis that it is under, the outermost first.
    pub ellipses: Vec<usize>,
    span: Span,
}

pub type Variables = IdentifierMap<Variable>;

pub fn compile(pattern: &Syntax, vocabulary: &Vocabulary<'_>) -> Fallible<(Pattern, Variables)> {
    let mut compiler =
        Compiler { vocabulary, variables: Variables::default(), ellipses: Vec::new(), count: 0 };
    Ok((compiler.pattern(pattern)?, compiler.variables))
}

struct Compiler<'a> {
    vocabulary: &'a Vocabulary<'a>,
    variables: Variables,
    ellipses: Vec<usize>,
    /// How many ellipses there have been.
    count: usize,
}

impl Compiler<'_> {
    fn pattern(&mut self, syntax: &Syntax) -> Fallible<Pattern> {
        self.vocabulary.expander.budget.spend_on_macro(8, syntax.span)?;
        Ok(match &syntax.kind {
            SyntaxKind::Identifier(identifier) => self.identifier(identifier, syntax)?,
            SyntaxKind::Atom(atom) => Pattern::Atom(atom.clone()),
            SyntaxKind::List(list, start) => {
                Pattern::List(self.items(&list.items[*start..], list.tail.as_ref())?)
            }
            SyntaxKind::Vector(vector) => Pattern::Vector(self.items(&vector.items, None)?),
            SyntaxKind::Cycle(_) => return Err(shape::circular(syntax.span)),
        })
    }

    fn identifier(&mut self, identifier: &Identifier, syntax: &Syntax) -> Fallible<Pattern> {
        let span = syntax.span;
        if self.vocabulary.literals.contains(identifier) {
            return Ok(Pattern::Literal(identifier.clone()));
        }
        if self.vocabulary.is_ellipsis(syntax) {
            return Err(misplaced(span, "this ellipsis follows no pattern"));
        }
        if self.vocabulary.is_standard(identifier, "_") {
            return Ok(Pattern::Wildcard);
        }
        self.vocabulary.expander.budget.spend_on_macro(self.ellipses.len() / 2, span)?;
        let index = self.variables.len();
        let variable = Variable { index, ellipses: self.ellipses.clone(), span };
        match self.variables.insert(identifier.clone(), variable) {
            None => Ok(Pattern::Variable(index)),
            Some(first) => {
                let name = Named { identifier: identifier.clone(), span };
                Err(shape::duplicate("pattern variable", &name, first.span).into())
            }
        }
    }

    fn items(&mut self, mut rest: &[Syntax], tail: Option<&Syntax>) -> Fallible<Box<Items>> {
        let mut items = Box::<Items>::default();
        while let [item, following @ ..] = rest {
            rest = following;
            match following {
                [ellipsis, following @ ..] if self.vocabulary.is_ellipsis(ellipsis) => {
                    if items.repeated.is_some() {
                        return Err(misplaced(ellipsis.span, "a second ellipsis in one list"));
                    }
                    items.repeated = Some(self.repeated(item)?);
                    rest = following;
                }
                _ if items.repeated.is_some() => items.after.push(self.pattern(item)?),
                _ => items.before.push(self.pattern(item)?),
            }
        }
        items.tail = tail.map(|tail| self.pattern(tail)).transpose()?;
        Ok(items)
    }

    fn repeated(&mut self, item: &Syntax) -> Fallible<(Pattern, Range<usize>)> {
        let first = self.variables.len();
        self.count += 1;
        self.ellipses.push(self.count);
        let pattern = self.pattern(item)?;
        self.ellipses.pop();
        Ok((pattern, first..self.variables.len()))
    }
}

fn misplaced(span: Span, message: &str) -> Problem {
    Diagnostic::new(span, message)
        .with_help("each list of a pattern may repeat one of its items: `(_ first more ... last)`")
        .into()
}
