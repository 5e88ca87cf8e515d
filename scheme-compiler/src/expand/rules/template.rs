//! Checks a rule's template, and settles which ellipsis steps through which variable.
//!
//! The ellipses around a place in a template are its levels, numbered from the outside in. A
//! variable that was matched under n ellipses is stepped by the innermost n levels. The exception
//! is one that stands beside a deeper variable of the same part of the pattern, as `key` does in
//! `((key value) ... ...)`: it keeps in step with that variable's outer levels.

use super::Vocabulary;
use super::pattern::{Variable, Variables};
use crate::expand::identifier::{Identifier, IdentifierMap};
use crate::expand::shape::{self, Fallible, Problem};
use crate::expand::syntax::{Syntax, SyntaxKind};
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::source::Span;
use std::path::Path;
use std::rc::Rc;

pub struct Template {
    pub root: Node,
    /// The names that each use renames.
    pub identifiers: Vec<Identifier>,
    pub occurrences: Vec<Occurrence>,
}

pub enum Node {
    Occurrence(usize),
    Identifier(usize, Span),
    /// An atom, or circular data.
    Verbatim(Syntax),
    /// In `eval`, a string and the folder of its file, which an `include` of it would search.
    FiledString(Syntax, Rc<Path>),
    List(Vec<Element>, Option<Box<Node>>, Span),
    Vector(Vec<Element>, Span),
}

pub struct Element {
    pub node: Node,
    /// For each ellipsis after it, the outermost first, the occurrences that it steps through.
    pub repeats: Vec<Vec<usize>>,
}

/// A pattern variable at one place in the template.
pub struct Occurrence {
    pub variable: usize,
    pub levels: Vec<usize>,
}

pub fn compile(
    syntax: &Syntax,
    variables: &Variables,
    words: &Vocabulary<'_>,
) -> Fallible<Template> {
    let mut compiler = Compiler {
        vocabulary: words,
        variables,
        numbers: IdentifierMap::default(),
        identifiers: Vec::new(),
        occurrences: Vec::new(),
        sources: Vec::new(),
    };
    let root = compiler.node(syntax, 0, false)?;
    Ok(Template { root, identifiers: compiler.identifiers, occurrences: compiler.occurrences })
}

struct Compiler<'a> {
    vocabulary: &'a Vocabulary<'a>,
    variables: &'a Variables,
    numbers: IdentifierMap<usize>,
    identifiers: Vec<Identifier>,
    occurrences: Vec<Occurrence>,
    /// The variable of each occurrence, and how many levels are around it.
    sources: Vec<(&'a Variable, usize)>,
}

impl Compiler<'_> {
    fn node(&mut self, syntax: &Syntax, depth: usize, escaped: bool) -> Fallible<Node> {
        let span = syntax.span;
        self.vocabulary.expander.budget.spend_on_macro(8, span)?;
        if syntax.sequence().is_some_and(|sequence| sequence.is_circular()) {
            return Ok(Node::Verbatim(syntax.clone()));
        }
        match &syntax.kind {
            SyntaxKind::Identifier(_) if !escaped && self.vocabulary.is_ellipsis(syntax) => {
                let help = "to put an ellipsis in the output, write `(... ...)`";
                Err(Diagnostic::new(span, "this ellipsis follows no template")
                    .with_help(help)
                    .into())
            }
            SyntaxKind::Identifier(identifier) => self.identifier(identifier, depth, span),
            SyntaxKind::Atom(_) | SyntaxKind::Cycle(_) => {
                let expander = self.vocabulary.expander;
                Ok(match expander.frames.and_then(|_| expander.folder_of(syntax)) {
                    Some(folder) => Node::FiledString(syntax.clone(), folder),
                    None => Node::Verbatim(syntax.clone()),
                })
            }
            SyntaxKind::Vector(vector) => {
                Ok(Node::Vector(self.elements(&vector.items, depth, escaped)?, span))
            }
            SyntaxKind::List(list, start) => match (&list.items[*start..], &list.tail) {
                ([first, inner], None) if !escaped && self.vocabulary.is_ellipsis(first) => {
                    self.node(inner, depth, true)
                }
                (items, tail) => {
                    let elements = self.elements(items, depth, escaped)?;
                    let tail = tail.as_ref().map(|tail| self.node(tail, depth, escaped));
                    Ok(Node::List(elements, tail.transpose()?.map(Box::new), span))
                }
            },
        }
    }

    fn identifier(&mut self, identifier: &Identifier, depth: usize, span: Span) -> Fallible<Node> {
        let Some(variable) = self.variables.get(identifier) else {
            let number = *self.numbers.entry(identifier.clone()).or_insert_with(|| {
                self.identifiers.push(identifier.clone());
                self.identifiers.len() - 1
            });
            return Ok(Node::Identifier(number, span));
        };
        let Some(first) = depth.checked_sub(variable.ellipses.len()) else {
            return Err(too_few_ellipses(identifier, variable.ellipses.len(), span));
        };
        self.vocabulary.expander.budget.spend_on_macro(variable.ellipses.len() / 2, span)?;
        self.occurrences
            .push(Occurrence { variable: variable.index, levels: (first..depth).collect_vec() });
        self.sources.push((variable, depth));
        Ok(Node::Occurrence(self.occurrences.len() - 1))
    }

    fn elements(
        &mut self,
        mut rest: &[Syntax],
        depth: usize,
        escaped: bool,
    ) -> Fallible<Vec<Element>> {
        let mut elements = self
            .vocabulary
            .expander
            .room_for(rest.len(), rest.first().map(|it| it.span).unwrap_or_default());
        while let [item, following @ ..] = rest {
            let is_ellipsis = |next: &&Syntax| !escaped && self.vocabulary.is_ellipsis(next);
            let count = following.iter().take_while(is_ellipsis).count();
            if depth + count > self.vocabulary.expander.budget.meter.nesting_limit() {
                return Err(shape::problem(item.span, "too many ellipses follow this template"));
            }
            let first = self.occurrences.len();
            let node = self.node(item, depth + count, escaped)?;
            let repeats = self.repeats(first, depth, &following[..count])?;
            elements.push(Element { node, repeats });
            rest = &following[count..];
        }
        Ok(elements)
    }

    /// What each of these ellipses steps through, among the occurrences from `first` on.
    fn repeats(
        &mut self,
        first: usize,
        depth: usize,
        ellipses: &[Syntax],
    ) -> Fallible<Vec<Vec<usize>>> {
        let Some(last) = ellipses.last() else { return Ok(Vec::new()) };
        let inside = first..self.occurrences.len();
        self.vocabulary.expander.budget.spend_on_macro(inside.len() * ellipses.len(), last.span)?;
        for index in inside.clone() {
            let (Variable { ellipses: own, .. }, around) = self.sources[index];
            if around == depth + ellipses.len() && (1..around).contains(&own.len()) {
                self.vocabulary.expander.budget.spend_on_macro(inside.len(), last.span)?;
                let is_deeper = |other: &[usize]| other.len() > own.len() && other.starts_with(own);
                let leader = inside.clone().find(|&other| {
                    is_deeper(&self.sources[other].0.ellipses)
                        && self.occurrences[other].levels[own.len() - 1] < around
                });
                if let Some(leader) = leader {
                    self.occurrences[index].levels =
                        self.occurrences[leader].levels[..own.len()].to_vec();
                }
            }
        }
        let stepped = |(level, ellipsis): (usize, &Syntax)| {
            let is_stepped = |&index: &usize| self.occurrences[index].levels.contains(&level);
            let stepped: Vec<usize> = inside.clone().filter(is_stepped).collect_vec();
            if stepped.is_empty() { Err(nothing_to_repeat(ellipsis.span)) } else { Ok(stepped) }
        };
        (depth..).zip(ellipses).map(stepped).collect()
    }
}

fn too_few_ellipses(identifier: &Identifier, count: usize, span: Span) -> Problem {
    let message = format!("the pattern variable `{identifier}` needs more ellipses here");
    let ellipses = " ...".repeat(count);
    Diagnostic::new(span, message)
        .with_help(format!("it repeats in the pattern, so write `{identifier}{ellipses}`"))
        .into()
}

fn nothing_to_repeat(span: Span) -> Problem {
    Diagnostic::new(span, "this ellipsis has nothing to repeat")
        .with_help("the template before it needs a variable that repeats as deeply in the pattern")
        .into()
}
