//! `if`, `when`, `unless`, `and`, `or`, `cond` and `case`.
//!
//! A long form is first a flat list of links, which a loop then nests from the last to the first.

use crate::core::{Expr, Var};
use crate::expand::build;
use crate::expand::expander::Expander;
use crate::expand::keyword::Keyword;
use crate::expand::shape::{Fallible, Parts, Problem};
use crate::expand::syntax::Syntax;
use scheme_abi::builtins::Builtin;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::source::Span;

struct Link {
    /// Holds the test's value, where the consequent needs it.
    held: Option<(Var, Span)>,
    test: Expr,
    consequent: Expr,
}

fn chain(links: Vec<Link>, last: Expr) -> Expr {
    links.into_iter().rfold(last, |rest, Link { held, test, consequent }| match held {
        None => build::branch(test, consequent, rest),
        Some((variable, span)) => {
            build::bind(variable, test, build::branch(build::get(variable, span), consequent, rest))
        }
    })
}

impl Expander<'_> {
    pub(super) fn if_form(&mut self, mut parts: Parts<'_>) -> Fallible<Expr> {
        let (test, consequent) = (parts.next("a test")?, parts.next("a consequent")?);
        let alternative = parts.optional();
        parts.end("the alternative")?;
        let (test, consequent) = (self.expression(test), self.expression(consequent));
        let alternative = match alternative {
            Some(alternative) => self.expression(alternative),
            None => Expr::Unspecified,
        };
        Ok(build::branch(test, consequent, alternative))
    }

    pub(super) fn when(&mut self, mut parts: Parts<'_>, wanted: bool) -> Fallible<Expr> {
        let test = self.expression(parts.next("a test")?);
        let action = self.sequence(parts.some("an expression after the test")?);
        Ok(if wanted {
            build::branch(test, action, Expr::Unspecified)
        } else {
            build::branch(test, Expr::Unspecified, action)
        })
    }

    pub(super) fn and(&mut self, parts: Parts<'_>) -> Fallible<Expr> {
        let span = parts.span;
        self.deepen(parts.rest.len(), span)?;
        let mut tests = self.expressions(parts.rest);
        let last = tests.pop().unwrap_or_else(|| build::boolean(true, span));
        let link = |rest, test| build::branch(test, rest, build::boolean(false, span));
        Ok(tests.into_iter().rfold(last, link))
    }

    pub(super) fn or(&mut self, parts: Parts<'_>) -> Fallible<Expr> {
        let [tests @ .., last] = parts.rest else { return Ok(build::boolean(false, parts.span)) };
        let mut links = Vec::new();
        for test in tests {
            links.push(self.holding_link(test, None)?);
        }
        Ok(chain(links, self.expression(last)))
    }

    /// A link whose value is the test's, or what `receiver` makes of that.
    fn holding_link(&mut self, test: &Syntax, receiver: Option<&Syntax>) -> Fallible<Link> {
        self.deepen(2, test.span)?;
        let variable = self.temporary("test");
        let (held, value) = (Some((variable, test.span)), build::get(variable, test.span));
        let test = self.expression(test);
        let consequent = match receiver {
            Some(receiver) => self.pass_to(receiver, value),
            None => value,
        };
        Ok(Link { held, test, consequent })
    }

    fn pass_to(&mut self, receiver: &Syntax, value: Expr) -> Expr {
        let operator = self.expression(receiver);
        self.note_call(&operator, 1, receiver.span);
        build::call(operator, vec![value], receiver.span)
    }

    /// The procedure after `=>`, if that is what is left of a clause.
    fn receiver<'s>(&self, clause: &Parts<'s>) -> Fallible<Option<&'s Syntax>> {
        match clause.rest {
            [arrow, rest @ ..] if self.is_keyword(arrow, Keyword::Arrow) => {
                Parts { rest, span: clause.span }.last("a procedure to receive the value").map(Some)
            }
            _ => Ok(None),
        }
    }

    /// Takes the `else` off the clause at `index`, if it has one.
    fn takes_else(&self, clause: &mut Parts<'_>, all: &[Syntax], index: usize) -> Fallible<bool> {
        if !clause.rest.first().is_some_and(|first| self.is_keyword(first, Keyword::Else)) {
            return Ok(false);
        }
        clause.optional();
        all.get(index + 1).map_or(Ok(true), |next| Err(clause_after_else(clause.span, next)))
    }

    pub(super) fn cond(&mut self, clauses: &[Syntax], mut last: Expr) -> Fallible<Expr> {
        let mut links = Vec::new();
        for (index, clause) in clauses.iter().enumerate() {
            let mut clause = Parts::of(clause, "a clause `(test expression ...)`")?;
            if self.takes_else(&mut clause, clauses, index)? {
                last = self.sequence(clause.some("an expression after `else`")?);
            } else {
                links.push(self.cond_link(clause)?);
            }
        }
        Ok(chain(links, last))
    }

    fn cond_link(&mut self, mut clause: Parts<'_>) -> Fallible<Link> {
        let test = clause.next("a test in this clause")?;
        let receiver = self.receiver(&clause)?;
        if receiver.is_some() || clause.rest.is_empty() {
            return self.holding_link(test, receiver);
        }
        self.deepen(1, clause.span)?;
        Ok(Link { held: None, test: self.expression(test), consequent: self.sequence(clause.rest) })
    }

    pub(super) fn case(&mut self, mut parts: Parts<'_>) -> Fallible<Expr> {
        let value = self.expression(parts.next("a key")?);
        let key = self.temporary("key");
        let clauses = parts.some("a clause")?;
        let (mut links, mut last) = (Vec::new(), Expr::Unspecified);
        for (index, clause) in clauses.iter().enumerate() {
            let mut clause = Parts::of(clause, "a clause `((datum ...) expression ...)`")?;
            self.deepen(1, clause.span)?;
            if self.takes_else(&mut clause, clauses, index)? {
                last = self.case_result(clause, key)?;
            } else {
                let test = self.case_test(&mut clause, key)?;
                links.push(Link { held: None, test, consequent: self.case_result(clause, key)? });
            }
        }
        Ok(build::bind(key, value, chain(links, last)))
    }

    fn case_test(&mut self, clause: &mut Parts<'_>, key: Var) -> Fallible<Expr> {
        let data = clause.next("a list of data")?;
        Parts::of(data, "a list of data")?;
        self.note_case_data(data);
        let operands = vec![build::get(key, data.span), self.literal(data)?];
        Ok(build::call_builtin(Builtin::memv, operands, data.span))
    }

    fn case_result(&mut self, clause: Parts<'_>, key: Var) -> Fallible<Expr> {
        Ok(match self.receiver(&clause)? {
            Some(receiver) => self.pass_to(receiver, build::get(key, clause.span)),
            None => self.sequence(clause.some("an expression in this clause")?),
        })
    }
}

pub fn clause_after_else(span: Span, next: &Syntax) -> Problem {
    Diagnostic::new(span, "expected `else` to be the last clause")
        .with_label(next.span, "this clause can never be reached")
        .into()
}
