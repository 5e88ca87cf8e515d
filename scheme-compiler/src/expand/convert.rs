//! From data to syntax and back, keeping shared and circular structure.

use super::budget::Budget;
use super::expander::Expander;
use super::identifier::{Identifier, unique_number};
use super::shape::{Fallible, Problem, problem};
use super::syntax::{Sequence, Syntax, SyntaxKind};
use scheme_syntax::datum::{Datum, DatumKind, Name};
use scheme_syntax::meter::narrow;
use scheme_syntax::source::Span;
use std::collections::HashMap;
use std::rc::Rc;

/// Turns data into syntax. A reference to a finished datum becomes that datum, so only true
/// cycles stay references.
#[derive(Default)]
pub struct Labels {
    written: HashMap<u64, Syntax>,
    /// What each [`SyntaxKind::Cycle`] stands for, should a macro take it out of its list.
    targets: HashMap<u64, Syntax>,
}

impl Labels {
    /// Data are new unless they come from a file that has been read before.
    pub fn convert(
        &mut self,
        data: &[Datum],
        budget: &Budget<'_>,
        is_new: bool,
    ) -> Fallible<Vec<Syntax>> {
        let nesting_limit = budget.meter.nesting_limit();
        let identify = &|name: &Name| Identifier::symbol(name.clone());
        Converter { labels: self, budget, nesting_limit, is_new, identify }.each(data)
    }

    /// For data whose symbols stand for the identifiers that `identify` gives.
    pub fn convert_as(
        &mut self,
        data: &[Datum],
        budget: &Budget<'_>,
        identify: &dyn Fn(&Name) -> Identifier,
    ) -> Fallible<Vec<Syntax>> {
        let nesting_limit = budget.meter.nesting_limit();
        Converter { labels: self, budget, nesting_limit, is_new: true, identify }.each(data)
    }
}

struct Converter<'a> {
    labels: &'a mut Labels,
    budget: &'a Budget<'a>,
    nesting_limit: usize,
    is_new: bool,
    identify: &'a dyn Fn(&Name) -> Identifier,
}

impl Converter<'_> {
    fn syntax(&mut self, datum: &Datum) -> Fallible<Syntax> {
        let span = datum.span;
        if self.is_new {
            self.budget.allow_for_item(datum.kind.spelt_bytes());
        }
        self.budget.meter.work(datum.kind.spelt_bytes() / 64);
        self.budget.take(0, span)?;
        let syntax = match &datum.kind {
            DatumKind::Symbol(name) => {
                let kind = SyntaxKind::Identifier((self.identify)(name));
                return Ok(Syntax { kind, span });
            }
            DatumKind::List(items) => Syntax::list(self.each(items)?, None, span),
            DatumKind::Dotted(items, tail) => {
                let (items, tail) = (self.each(items)?, self.syntax(tail)?);
                Syntax::list(items, Some(tail), span)
            }
            DatumKind::Vector(items) => Syntax::vector(self.each(items)?, span),
            DatumKind::Labelled(number, inner) => self.labelled(*number, inner)?,
            DatumKind::Reference(number) => match self.labels.written.get(&u64::from(*number)) {
                Some(target) => Syntax { kind: target.kind.clone(), span },
                None => return Err(problem(span, format!("undefined datum label `#{number}#`"))),
            },
            atom => return Ok(Syntax { kind: SyntaxKind::Atom(atom.clone()), span }),
        };
        if let Some(sequence) = syntax.sequence() {
            if sequence.depth > self.nesting_limit + 1 {
                return Err(too_deep(self.nesting_limit, span));
            }
            // A labelled tail is copied into each list that ends in it.
            if sequence.shared_tail.is_some() {
                self.budget.meter.work(sequence.items.len());
            }
            sequence.is_written.set(self.is_new);
            sequence.may_open_account.set(self.is_new);
        }
        Ok(syntax)
    }

    fn each(&mut self, data: &[Datum]) -> Fallible<Vec<Syntax>> {
        let mut items = Vec::with_capacity(data.len());
        for datum in data {
            items.push(self.syntax(datum)?);
        }
        Ok(items)
    }

    fn labelled(&mut self, number: u32, datum: &Datum) -> Fallible<Syntax> {
        let mut inner = datum;
        let mut numbers = vec![number];
        while let DatumKind::Labelled(number, next) = &inner.kind {
            numbers.push(*number);
            inner = next;
        }
        let label = unique_number();
        let cycle = Syntax { kind: SyntaxKind::Cycle(label), span: datum.span };
        self.labels.written.extend(numbers.iter().map(|&number| (number.into(), cycle.clone())));
        let mut syntax = self.syntax(inner)?;
        if let SyntaxKind::List(sequence, _) | SyntaxKind::Vector(sequence) = &mut syntax.kind
            && let Some(sequence) = Rc::get_mut(sequence)
        {
            sequence.label = Some(label);
            self.labels.targets.insert(label, syntax.clone());
        }
        self.labels.written.extend(numbers.iter().map(|&number| (number.into(), syntax.clone())));
        Ok(syntax)
    }
}

fn too_deep(limit: usize, span: Span) -> Problem {
    problem(span, format!("this datum nests more than {limit} deep"))
}

impl Expander<'_> {
    /// The datum that `syntax` quotes, with labels of its own. All its parts get the one span.
    pub(super) fn datum(&self, syntax: &Syntax) -> Fallible<Datum> {
        self.datum_as(syntax, &mut |identifier| identifier.name().clone())
    }

    /// Likewise, with the symbol that `spell` gives for each identifier.
    pub(super) fn datum_as(
        &self,
        syntax: &Syntax,
        spell: &mut dyn FnMut(&Identifier) -> Name,
    ) -> Fallible<Datum> {
        Stripper { expander: self, span: syntax.span, numbers: HashMap::new(), spell }
            .datum(syntax, 0)
    }
}

struct Stripper<'a> {
    expander: &'a Expander<'a>,
    span: Span,
    numbers: HashMap<u64, u32>,
    spell: &'a mut dyn FnMut(&Identifier) -> Name,
}

impl Stripper<'_> {
    fn datum(&mut self, syntax: &Syntax, depth: usize) -> Fallible<Datum> {
        let limit = self.expander.budget.meter.nesting_limit();
        if depth > limit {
            return Err(too_deep(limit, self.span));
        }
        let kind = match &syntax.kind {
            SyntaxKind::Identifier(identifier) => DatumKind::Symbol((self.spell)(identifier)),
            SyntaxKind::Atom(atom) => atom.clone(),
            SyntaxKind::Cycle(label) => match (self.numbers.get(label), self.target(*label)) {
                (Some(number), _) => DatumKind::Reference(*number),
                (None, Some(target)) => return self.datum(&target, depth),
                (None, None) => return Err(problem(self.span, "this datum is only its own label")),
            },
            SyntaxKind::List(sequence, 0) | SyntaxKind::Vector(sequence)
                if sequence.label.is_some() =>
            {
                self.labelled(syntax, sequence, depth)?
            }
            SyntaxKind::List(sequence, _) | SyntaxKind::Vector(sequence) => {
                self.compound(syntax, sequence, depth)?
            }
        };
        self.expander.budget.spend_on_copy(kind.spelt_bytes(), self.span);
        Ok(Datum { kind, span: self.span })
    }

    fn target(&self, label: u64) -> Option<Syntax> {
        self.expander.labels.targets.get(&label).cloned()
    }

    fn labelled(&mut self, syntax: &Syntax, parts: &Sequence, depth: usize) -> Fallible<DatumKind> {
        let label = parts.label.unwrap_or_default();
        if let Some(number) = self.numbers.get(&label) {
            return Ok(DatumKind::Reference(*number));
        }
        let number = narrow(self.numbers.len());
        self.numbers.insert(label, number);
        let kind = self.compound(syntax, parts, depth)?;
        Ok(DatumKind::Labelled(number, Rc::new(Datum { kind, span: self.span })))
    }

    fn compound(&mut self, syntax: &Syntax, parts: &Sequence, depth: usize) -> Fallible<DatumKind> {
        let start = if let SyntaxKind::List(_, start) = syntax.kind { start } else { 0 };
        let (items, tail) = match &parts.shared_tail {
            Some((end, tail)) if start <= *end => (&parts.items[start..*end], Some(tail)),
            _ => (&parts.items[start..], parts.tail.as_ref()),
        };
        self.expander.budget.spend(4 + 3 * items.len(), self.span)?;
        let mut data = Vec::with_capacity(items.len());
        for item in items {
            data.push(self.datum(item, depth + 1)?);
        }
        let Some(tail) = tail else {
            let is_vector = matches!(syntax.kind, SyntaxKind::Vector(_));
            return Ok(if is_vector { DatumKind::Vector } else { DatumKind::List }(data.into()));
        };
        let tail = self.datum(tail, depth + 1)?;
        if let DatumKind::List(more) | DatumKind::Dotted(more, _) = &tail.kind {
            self.expander.budget.meter.work(more.len());
            self.expander.budget.check(self.span)?;
        }
        Ok(match tail.kind {
            kind if data.is_empty() => kind,
            DatumKind::List(more) => DatumKind::List([&data[..], &more].concat().into()),
            DatumKind::Dotted(more, end) => {
                DatumKind::Dotted([&data[..], &more].concat().into(), end)
            }
            _ => DatumKind::Dotted(data.into(), Rc::new(tail)),
        })
    }
}
