//! From an object in the heap to the datum that the expander takes.

use super::limits::take;
use scheme_runtime::machine::Category;
use scheme_runtime::{Machine, Outcome, Vector, Word, numbers};
use scheme_syntax::datum::{Datum, DatumKind, Number};
use scheme_syntax::meter::{Meter, narrow};
use scheme_syntax::source::Span;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// Gives the datum, all of which has `span`, and its *hosts*: the objects with no written form.
pub(super) fn from_heap(
    machine: &Machine,
    form: Word,
    span: Span,
    meter: &Meter<'_>,
) -> Outcome<(Datum, Vec<Word>)> {
    let labels = shared_parts(machine, form, meter)?.into_iter().map(|part| (part, None)).collect();
    let mut converter =
        Converter { machine, meter, span, labels, label_count: 0, hosts: Vec::new() };
    Ok((converter.datum(form, 0)?, converter.hosts))
}

/// The pairs and vectors that are reached twice. Labels for them keep a cycle finite, and a tower
/// of shared halves small.
fn shared_parts(machine: &Machine, form: Word, meter: &Meter<'_>) -> Outcome<HashSet<u64>> {
    /// About what one item takes here and as a datum.
    const ITEM_BYTES: usize = 128;
    let (mut seen, mut shared, mut waiting) = (HashSet::new(), HashSet::new(), vec![form]);
    while let Some(part) = waiting.pop() {
        let (pair, vector) = (part.as_pair(), part.as_vector());
        if pair.is_none() && vector.is_none() {
            continue;
        }
        if seen.insert(part.bits()) {
            take(machine, meter, vector.map_or(1, Vector::length).saturating_mul(ITEM_BYTES))?;
            waiting.extend(pair.into_iter().flat_map(|pair| [pair.cdr(), pair.car()]));
            waiting.extend(vector.into_iter().flat_map(|vector| vector.items()));
        } else {
            shared.insert(part.bits());
        }
    }
    Ok(shared)
}

struct Converter<'a> {
    machine: &'a Machine,
    meter: &'a Meter<'a>,
    span: Span,
    /// The label of each shared part, from its first appearance on.
    labels: HashMap<u64, Option<u32>>,
    label_count: u32,
    hosts: Vec<Word>,
}

impl Converter<'_> {
    fn datum(&mut self, word: Word, depth: usize) -> Outcome<Datum> {
        let limit = self.meter.nesting_limit();
        if depth > limit {
            let message = format!("this datum nests more than {limit} deep");
            return Err(self.machine.fault(Category::Syntax, message, &[]));
        }
        let kind = match self.labels.get_mut(&word.bits()) {
            None => self.kind(word, depth)?,
            Some(Some(label)) => DatumKind::Reference(*label),
            Some(unnumbered) => {
                let label = *unnumbered.insert(self.label_count);
                self.label_count += 1;
                let inner = Datum { kind: self.kind(word, depth)?, span: self.span };
                DatumKind::Labelled(label, Rc::new(inner))
            }
        };
        Ok(Datum { kind, span: self.span })
    }

    fn kind(&mut self, word: Word, depth: usize) -> Outcome<DatumKind> {
        if word.as_pair().is_some() || word == Word::NIL {
            self.list(word, depth)
        } else if let Some(vector) = word.as_vector() {
            let items = vector.items().map(|item| self.datum(item, depth + 1));
            items.collect::<Outcome<_>>().map(DatumKind::Vector)
        } else {
            self.atom(word)
        }
    }

    fn list(&mut self, mut rest: Word, depth: usize) -> Outcome<DatumKind> {
        let mut items = Vec::new();
        while let Some(pair) = rest.as_pair()
            && (items.is_empty() || !self.labels.contains_key(&rest.bits()))
        {
            items.push(self.datum(pair.car(), depth + 1)?);
            rest = pair.cdr();
        }
        Ok(match rest {
            Word::NIL => DatumKind::List(items.into()),
            tail => DatumKind::Dotted(items.into(), Rc::new(self.datum(tail, depth + 1)?)),
        })
    }

    fn atom(&mut self, word: Word) -> Outcome<DatumKind> {
        let take = |bytes: usize| take(self.machine, self.meter, bytes);
        take(0)?;
        Ok(if let Some(symbol) = word.as_symbol() {
            let name = symbol.name(self.machine);
            self.meter.work(name.len() / 64);
            DatumKind::Symbol(name)
        } else if let Some(integer) = word.as_fixnum() {
            DatumKind::Number(Number::Integer(integer))
        } else if let Some(float) = word.as_float() {
            DatumKind::Number(Number::Float(float))
        } else if numbers::is_number(word) {
            let mut text = String::new();
            numbers::write(self.machine, word, 10, &mut text)?;
            take(2 * text.len())?;
            let number = text.parse().map_or_else(|_| Number::Other(text.into()), Number::Integer);
            DatumKind::Number(number)
        } else if let Some(truth) = word.as_boolean() {
            DatumKind::Boolean(truth)
        } else if let Some(character) = word.as_char() {
            DatumKind::Character(character)
        } else if let Some(text) = word.as_text() {
            take(text.length().saturating_mul(4))?;
            DatumKind::String(text.to_rust().into())
        } else if let Some(bytes) = word.as_bytes() {
            take(bytes.length().saturating_mul(2))?;
            DatumKind::Bytevector(bytes.to_rust().into())
        } else {
            self.hosts.push(word);
            DatumKind::Host(narrow(self.hosts.len() - 1))
        })
    }
}
