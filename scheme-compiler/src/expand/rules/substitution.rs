//! Fills in a template with what its pattern matched.

use super::Macro;
use super::matching::Match;
use super::template::{Element, Node, Template};
use crate::expand::expander::Expander;
use crate::expand::identifier::Identifier;
use crate::expand::limits::{LENGTH_LIMIT, RENAMING_LIMIT};
use crate::expand::shape::{Fallible, Problem};
use crate::expand::syntax::{Syntax, SyntaxKind};
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::source::Span;

pub fn apply(
    owner: &Macro,
    template: &Template,
    matches: &[Match],
    expander: &Expander<'_>,
    form: &Syntax,
) -> Fallible<Syntax> {
    let origin = form.origin();
    let mut aliases = Vec::with_capacity(template.identifiers.len());
    for identifier in &template.identifiers {
        expander.budget.spend_on_macro(6 + 4 * identifier.generation(), origin)?;
        if identifier.generation() >= RENAMING_LIMIT {
            let message = format!("macros define macros more than {RENAMING_LIMIT} deep here");
            return expander.budget.halt_at_limit(origin, message);
        }
        aliases.push(identifier.rename(owner.environment.clone(), origin));
    }
    let only_span = (!owner.has_spans_in(expander)).then_some(form.span);
    let indices = Vec::new();
    Filler { template, matches, expander, aliases, indices, origin, only_span }.node(&template.root)
}

struct Filler<'a> {
    template: &'a Template,
    matches: &'a [Match],
    expander: &'a Expander<'a>,
    aliases: Vec<Identifier>,
    /// How far each level has got.
    indices: Vec<usize>,
    origin: Span,
    /// The span of the use, if the template's own spans point into other sources.
    only_span: Option<Span>,
}

/// A [`Match`], or a part of one.
enum Found<'a> {
    Forms(&'a [Syntax]),
    Matches(&'a [Match]),
}

impl<'a> Filler<'a> {
    fn node(&mut self, node: &Node) -> Fallible<Syntax> {
        let only_span = self.only_span;
        let placed = |span: &Span| only_span.unwrap_or(*span);
        let made = match node {
            Node::Occurrence(index) => {
                return Ok(match self.find(*index) {
                    Found::Forms([form]) => form.clone(),
                    _ => unreachable!("a variable stands under as many ellipses as it needs"),
                });
            }
            Node::Identifier(index, span) => {
                let kind = SyntaxKind::Identifier(self.aliases[*index].clone());
                return Ok(Syntax { kind, span: placed(span) });
            }
            Node::Verbatim(Syntax { kind, span }) => {
                return Ok(Syntax { kind: kind.clone(), span: placed(span) });
            }
            Node::FiledString(string, folder) => {
                if only_span.is_some() {
                    self.expander.note_folder(string, folder);
                }
                return Ok(Syntax { kind: string.kind.clone(), span: placed(&string.span) });
            }
            Node::Vector(elements, span) => Syntax::vector(self.elements(elements)?, placed(span)),
            Node::List(elements, tail, span) => {
                let items = self.elements(elements)?;
                let tail = tail.as_ref().map(|tail| self.node(tail)).transpose()?;
                if let Some((spliced, _)) = tail.as_ref().and_then(Syntax::parts) {
                    self.make_room(items.len(), spliced.len())?;
                }
                Syntax::list(items, tail, placed(span))
            }
        };
        let limit = self.expander.budget.meter.nesting_limit();
        if made.sequence().is_some_and(|sequence| sequence.depth > limit) {
            let message = format!("this macro's output nests more than {limit} deep");
            return self.expander.budget.halt_at_limit(self.origin, message);
        }
        Ok(made)
    }

    fn elements(&mut self, elements: &[Element]) -> Fallible<Vec<Syntax>> {
        self.expander.budget.spend_on_macro(8 + 2 * elements.len(), self.origin)?;
        let mut items = Vec::with_capacity(elements.len());
        for element in elements {
            self.repeat(&element.node, &element.repeats, &mut items)?;
        }
        Ok(items)
    }

    fn repeat(
        &mut self,
        node: &Node,
        repeats: &[Vec<usize>],
        items: &mut Vec<Syntax>,
    ) -> Fallible<()> {
        let [stepped, inner @ ..] = repeats else {
            items.push(self.node(node)?);
            return Ok(());
        };
        if let (Node::Occurrence(index), []) = (node, inner)
            && let Found::Forms(forms) = self.find(*index)
        {
            self.make_room(items.len(), forms.len())?;
            items.extend_from_slice(forms);
            return Ok(());
        }
        let count = self.length(stepped[0]);
        if let Some(&other) = stepped.iter().find(|&&other| self.length(other) != count) {
            return Err(self.uneven(count, self.length(other)));
        }
        self.make_room(items.len(), count)?;
        self.expander.budget.spend_on_macro(3 * count + 2 * stepped.len(), self.origin)?;
        for index in 0..count {
            self.indices.push(index);
            self.repeat(node, inner, items)?;
            self.indices.pop();
        }
        Ok(())
    }

    /// An occurrence's match, narrowed by those of its levels that are under way.
    fn find(&self, occurrence: usize) -> Found<'a> {
        let whole = |found: &'a Match| match found {
            Match::One(form) => Found::Forms(std::slice::from_ref(form)),
            Match::Run(list, run) => Found::Forms(&list.items[run.clone()]),
            Match::Many(matches) => Found::Matches(matches),
        };
        let occurrence = &self.template.occurrences[occurrence];
        let mut found = whole(&self.matches[occurrence.variable]);
        for &level in &occurrence.levels {
            let Some(&index) = self.indices.get(level) else { break };
            found = match found {
                Found::Forms(forms) => Found::Forms(&forms[index..=index]),
                Found::Matches(matches) => whole(&matches[index]),
            };
        }
        found
    }

    fn length(&self, occurrence: usize) -> usize {
        match self.find(occurrence) {
            Found::Forms(forms) => forms.len(),
            Found::Matches(matches) => matches.len(),
        }
    }

    fn make_room(&self, length: usize, more: usize) -> Fallible<()> {
        if length + more > LENGTH_LIMIT {
            let message = format!("this macro makes a list of more than {LENGTH_LIMIT} items");
            return self.expander.budget.halt_at_limit(self.origin, message);
        }
        self.expander.budget.spend_on_macro(more, self.origin)
    }

    fn uneven(&self, this: usize, that: usize) -> Problem {
        let message = format!("this macro pairs up lists of unequal lengths, {this} and {that}");
        Diagnostic::new(self.origin, message)
            .with_help("variables under one ellipsis of a template must match equally many forms")
            .into()
    }
}
