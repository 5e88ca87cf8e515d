//! Forms during expansion: data whose symbols are identifiers and whose parts are shared.

use super::identifier::Identifier;
use super::memory::Weight;
use scheme_syntax::datum::{Datum, DatumKind};
use scheme_syntax::source::Span;
use std::cell::Cell;
use std::fmt::{self, Write};
use std::rc::Rc;

#[derive(Clone)]
pub struct Syntax {
    pub kind: SyntaxKind,
    pub span: Span,
}

#[derive(Clone)]
pub enum SyntaxKind {
    Identifier(Identifier),
    /// Anything that has no parts and is not a symbol.
    Atom(DatumKind),
    /// The items from this index on, so that taking a list's tail copies nothing.
    List(Rc<Sequence>, usize),
    Vector(Rc<Sequence>),
    /// The enclosing list or vector that has this label.
    Cycle(u64),
}

#[derive(Default)]
pub struct Sequence {
    pub items: Vec<Syntax>,
    /// What follows the dot; never a list.
    pub tail: Option<Syntax>,
    pub label: Option<u64>,
    /// The labelled list that the items from this index on came from. Only `quote` cares.
    pub shared_tail: Option<(usize, Syntax)>,
    pub depth: usize,
    pub holds_host: bool,
    pub holds_cycle: bool,
    /// It stands in the source as it is: no macro put it together.
    pub is_written: Cell<bool>,
    /// The user wrote it, and it has not been expanded yet.
    pub may_open_account: Cell<bool>,
    _weight: Weight,
}

impl Sequence {
    /// A tail that is a list is spliced in.
    pub fn new(mut items: Vec<Syntax>, mut tail: Option<Syntax>) -> Self {
        let mut sequence = Self::default();
        if let Some(list @ Syntax { kind: SyntaxKind::List(rest, start), .. }) = &tail {
            if rest.is_shared() {
                sequence.shared_tail = Some((items.len(), list.clone()));
                sequence.depth = rest.depth;
            }
            items.extend_from_slice(&rest.items[*start..]);
            tail = rest.tail.clone();
        }
        for item in &items {
            sequence.account_for(item);
        }
        if let Some(tail) = &tail {
            sequence.account_for(tail);
        }
        let _weight = Weight::new(Self::bytes_for(items.capacity()));
        Self { items, tail, depth: sequence.depth + 1, _weight, ..sequence }
    }

    /// No items, and then `tail`, which is no list.
    pub fn ending_in(tail: Syntax) -> Self {
        Self { tail: Some(tail), ..Self::default() }
    }

    pub fn bytes_for(items: usize) -> usize {
        size_of::<Self>() + 32 + items * size_of::<Syntax>()
    }

    fn account_for(&mut self, part: &Syntax) {
        match &part.kind {
            SyntaxKind::List(inner, _) | SyntaxKind::Vector(inner) => {
                self.depth = self.depth.max(inner.depth);
                self.holds_host |= inner.holds_host;
                self.holds_cycle |= inner.holds_cycle;
            }
            SyntaxKind::Atom(DatumKind::Host(_)) => self.holds_host = true,
            SyntaxKind::Cycle(_) => self.holds_cycle = true,
            SyntaxKind::Identifier(_) | SyntaxKind::Atom(_) => {}
        }
    }

    fn is_shared(&self) -> bool {
        self.label.is_some() || self.shared_tail.is_some()
    }

    /// Whether rebuilding it from its items could cut a cycle.
    pub fn is_circular(&self) -> bool {
        self.holds_cycle && self.is_shared()
    }
}

impl Syntax {
    pub fn list(items: Vec<Syntax>, tail: Option<Syntax>, span: Span) -> Self {
        match tail {
            Some(tail) if items.is_empty() => tail,
            _ => Self { kind: SyntaxKind::List(Rc::new(Sequence::new(items, tail)), 0), span },
        }
    }

    pub fn vector(items: Vec<Syntax>, span: Span) -> Self {
        Self { kind: SyntaxKind::Vector(Rc::new(Sequence::new(items, None))), span }
    }

    pub fn identifier(&self) -> Option<&Identifier> {
        match &self.kind {
            SyntaxKind::Identifier(identifier) => Some(identifier),
            _ => None,
        }
    }

    /// The text of an identifier, for the words of forms that know no scope, such as `import`.
    pub fn word(&self) -> Option<&str> {
        self.identifier().map(|identifier| &**identifier.name())
    }

    pub fn is_false(&self) -> bool {
        matches!(self.kind, SyntaxKind::Atom(DatumKind::Boolean(false)))
    }

    pub fn sequence(&self) -> Option<&Rc<Sequence>> {
        match &self.kind {
            SyntaxKind::List(sequence, _) | SyntaxKind::Vector(sequence) => Some(sequence),
            _ => None,
        }
    }

    /// A list's items, and what follows its dot.
    pub fn parts(&self) -> Option<(&[Syntax], Option<&Syntax>)> {
        match &self.kind {
            SyntaxKind::List(list, start) => Some((&list.items[*start..], list.tail.as_ref())),
            _ => None,
        }
    }

    /// The identifier that a list starts with.
    pub fn head(&self) -> Option<&Identifier> {
        match &self.kind {
            SyntaxKind::List(list, start) if *start < list.items.len() => {
                list.items[*start].identifier()
            }
            _ => None,
        }
    }

    /// What follows the first `count` items of a list that has that many.
    pub fn after(&self, count: usize) -> Self {
        let SyntaxKind::List(list, start) = &self.kind else { return self.clone() };
        match &list.tail {
            Some(tail) if start + count == list.items.len() => tail.clone(),
            _ => Self { kind: SyntaxKind::List(list.clone(), start + count), span: self.span },
        }
    }

    pub fn holds_host(&self) -> bool {
        matches!(self.kind, SyntaxKind::Atom(DatumKind::Host(_)))
            || self.sequence().is_some_and(|sequence| sequence.holds_host)
    }

    /// The span of the macro use that the user wrote, if a macro made this form.
    pub fn origin(&self) -> Span {
        self.head().and_then(Identifier::alias).map_or(self.span, |alias| alias.origin)
    }

    fn write(&self, text: &mut String) -> fmt::Result {
        let (open, items, tail) = match &self.kind {
            SyntaxKind::Identifier(identifier) => return write!(text, "{identifier}"),
            SyntaxKind::Atom(kind) => {
                return write!(text, "{}", Datum { kind: kind.clone(), span: self.span });
            }
            SyntaxKind::Cycle(_) => return text.write_char('…'),
            SyntaxKind::List(list, start) => ("(", &list.items[*start..], list.tail.as_ref()),
            SyntaxKind::Vector(vector) => ("#(", &vector.items[..], None),
        };
        text.push_str(open);
        for (index, item) in items.iter().enumerate() {
            if text.len() > SHOWN_CHARACTERS * char::MAX.len_utf8() {
                return Ok(());
            }
            text.push_str(if index == 0 { "" } else { " " });
            item.write(text)?;
        }
        if let Some(tail) = tail {
            text.push_str(" . ");
            tail.write(text)?;
        }
        text.write_char(')')
    }
}

const SHOWN_CHARACTERS: usize = 72;

/// For messages: a long form is cut short.
impl fmt::Display for Syntax {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        self.write(&mut text)?;
        match text.char_indices().nth(SHOWN_CHARACTERS) {
            Some((end, _)) => write!(f, "{}…", &text[..end]),
            None => f.write_str(&text),
        }
    }
}
