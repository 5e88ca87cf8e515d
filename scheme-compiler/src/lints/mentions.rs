//! Pairs each name with its definition, for editors.

use super::{Meaning, Note};
use crate::interface::{self, Interface};
use scheme_syntax::source::Span;
use std::collections::HashMap;
use std::rc::Rc;

/// A name in the source, and what it stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mention {
    pub span: Span,
    pub referent: Referent,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Referent {
    /// The name where it is bound.
    Own(Span),
    /// A variable of a linked library: a position in each `#![use]` on the way to it, and its cell.
    Linked { route: Vec<usize>, cell: usize },
}

#[inline]
pub fn mentions(notes: &[Note], uses: &[Rc<Interface>]) -> Vec<Mention> {
    let (mut binders, mut mentions) = (HashMap::new(), Vec::new());
    for note in notes {
        if let Note::Binder(span, meaning) = note {
            binders.entry(meaning).or_insert(*span);
        }
    }
    for note in notes {
        let Note::Mention(span, meaning) = note else { continue };
        let referent = match *meaning {
            Meaning::Linked(key, cell) => {
                interface::route_to(uses, key).map(|route| Referent::Linked { route, cell })
            }
            Meaning::Other => None,
            _ => binders.get(meaning).copied().map(Referent::Own),
        };
        mentions.extend(referent.map(|referent| Mention { span: *span, referent }));
    }
    mentions
}
