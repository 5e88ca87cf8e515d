//! What the expander tells of a program that its core forms don't show.

use crate::core::Var;
use scheme_syntax::datum::{Datum, Name};
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::source::Span;
use std::collections::{HashMap, HashSet};

/// They come in the order of expansion. Those with a span are only of what the user wrote.
pub enum Note {
    Binder(Span, Meaning),
    Mention(Span, Meaning),
    /// A macro's reference counts too, and so does an export.
    Read(Var),
    ShouldBeRead {
        variable: Var,
        is_top: bool,
    },
    /// A `define` has ended. If it is that of a procedure, its notes start at `procedure_since`.
    Definition {
        variable: Var,
        span: Span,
        procedure_since: Option<usize>,
    },
    /// With the operator, and then the operands.
    Call(Span, Vec<Span>),
    /// A `lambda` that a macro wrote.
    MacroLambda(Span),
    /// A `syntax-rules` form.
    Rules(Datum),
    /// The list that starts a clause of `case`, and its items.
    CaseData(Span, Vec<Datum>),
    /// The first use of an unbound name in an imported file.
    Unbound(Name, Box<Diagnostic>),
    /// A call in an imported file.
    WrongCount(Box<Diagnostic>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Meaning {
    Variable(Var),
    /// The key of a library, and a cell.
    Linked(u64, usize),
    /// By its `syntax-rules` form.
    Macro(Span),
    /// A name of the snippet's frame.
    Free(Name),
    Other,
}

/// Tells the user's own code from what a macro wrote, by spans.
pub struct Authorship<'a> {
    pub calls: HashMap<Span, WrittenCall<'a>>,
    pub references: HashSet<Span>,
    pub macro_lambdas: HashSet<Span>,
}

pub struct WrittenCall<'a> {
    pub parts: &'a [Span],
    /// How many times it was expanded. A macro may have copied it.
    pub copies: usize,
}

impl<'a> Authorship<'a> {
    #[inline]
    pub fn of(notes: &'a [Note]) -> Self {
        let (mut calls, mut references, mut macro_lambdas) =
            (HashMap::new(), HashSet::new(), HashSet::new());
        for note in notes {
            match note {
                Note::Call(span, parts) => {
                    calls.entry(*span).or_insert(WrittenCall { parts, copies: 0 }).copies += 1;
                }
                Note::Mention(span, _) => _ = references.insert(*span),
                Note::MacroLambda(span) => _ = macro_lambdas.insert(*span),
                _ => {}
            }
        }
        Self { calls, references, macro_lambdas }
    }
}
