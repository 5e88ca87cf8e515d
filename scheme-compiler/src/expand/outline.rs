//! The start of a procedure's body, as tokens that a diagram can indent.
//!
//! It is made from the forms and not from the source, since `eval` of a datum and macros have no
//! text to quote. Its length is bounded, and so is the work, however large the body is.

use super::expander::Expander;
use super::shape::Fallible;
use super::syntax::{Syntax, SyntaxKind};
use crate::Target;
use crate::core::{Expr, LambdaKind};
use scheme_abi::bytecode::{OUTLINE_CUT, OUTLINE_SEPARATOR};
use scheme_syntax::datum::Datum;
use scheme_syntax::reader::write_symbol;
use std::fmt::{self, Write};

/// A little more than a diagram has room for.
const MOST_BYTES: usize = 360;
const LONGEST_ATOM: usize = 64;

impl Expander<'_> {
    /// Gives `procedure` the outline of `body`, if it is the user's.
    pub(super) fn outlined(&mut self, mut procedure: Expr, body: &[Syntax]) -> Fallible<Expr> {
        if let Expr::Lambda(lambda) = &mut procedure
            && matches!(lambda.kind, LambdaKind::Lexical | LambdaKind::Mu)
            && self.target != Target::Builtins
            && !self.sources.is_shipped(lambda.span.source)
        {
            let mut outline = Outline(String::with_capacity(MOST_BYTES + 2 * LONGEST_ATOM));
            if outline.forms(body).is_none() {
                outline.0.push_str(OUTLINE_CUT);
                outline.0.push(OUTLINE_SEPARATOR);
            }
            self.budget.take(outline.0.len(), lambda.span)?;
            lambda.outline = Some(outline.0.into());
        }
        Ok(procedure)
    }
}

/// Its methods give `None` once it is full.
struct Outline(String);

impl Outline {
    fn forms(&mut self, forms: &[Syntax]) -> Option<()> {
        for form in forms {
            self.form(form)?;
        }
        Some(())
    }

    fn form(&mut self, form: &Syntax) -> Option<()> {
        if self.0.len() >= MOST_BYTES {
            return None;
        }
        match &form.kind {
            SyntaxKind::Identifier(identifier) => {
                // A whole name would be searched for what needs bars.
                let name = identifier.name();
                let name = &name[..name.ceil_char_boundary(LONGEST_ATOM + 1)];
                self.atom(&|out| write_symbol(out, name));
            }
            SyntaxKind::Atom(kind) => {
                self.atom(&|out| write!(out, "{}", Datum { kind: kind.clone(), span: form.span }));
            }
            SyntaxKind::Cycle(_) => self.token(OUTLINE_CUT),
            SyntaxKind::Vector(vector) => self.sequence("#(", &vector.items, None)?,
            SyntaxKind::List(list, start) => match (&list.items[*start..], &list.tail) {
                ([keyword, quoted], None) if let Some(mark) = quoting_mark(keyword) => {
                    self.token(mark);
                    self.form(quoted)?;
                }
                (items, tail) => self.sequence("(", items, tail.as_ref())?,
            },
        }
        Some(())
    }

    fn sequence(&mut self, opening: &str, items: &[Syntax], tail: Option<&Syntax>) -> Option<()> {
        self.token(opening);
        self.forms(items)?;
        if let Some(tail) = tail {
            self.token(".");
            self.form(tail)?;
        }
        self.token(")");
        Some(())
    }

    fn atom(&mut self, write: &dyn Fn(&mut Atom<'_>) -> fmt::Result) {
        let is_whole = write(&mut Atom { text: &mut self.0, room: LONGEST_ATOM }).is_ok();
        self.token(if is_whole { "" } else { OUTLINE_CUT });
    }

    fn token(&mut self, token: &str) {
        self.0.push_str(token);
        self.0.push(OUTLINE_SEPARATOR);
    }
}

fn quoting_mark(keyword: &Syntax) -> Option<&'static str> {
    match keyword.word()? {
        "quote" => Some("'"),
        "quasiquote" => Some("`"),
        "unquote" => Some(","),
        "unquote-splicing" => Some(",@"),
        _ => None,
    }
}

/// Fails when its room runs out, which stops the writing of a long atom.
struct Atom<'a> {
    text: &'a mut String,
    room: usize,
}

impl Write for Atom<'_> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        let end = piece.floor_char_boundary(self.room);
        self.text.push_str(&piece[..end]);
        self.room -= end;
        if end == piece.len() { Ok(()) } else { Err(fmt::Error) }
    }
}
