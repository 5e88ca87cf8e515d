//! `lambda`, `case-lambda`, `mu` and `the-environment`.

use crate::core::{Body, Clause, Expr, LambdaKind};
use crate::expand::build;
use crate::expand::expander::Expander;
use crate::expand::shape::{Fallible, Formals, Parts};
use scheme_syntax::collecting::CollectVec;

impl Expander<'_> {
    pub(super) fn lambda(&mut self, mut parts: Parts<'_>, kind: LambdaKind) -> Fallible<Expr> {
        let span = parts.span;
        let formals = Formals::of(parts.next("a list of parameters")?)?;
        if kind == LambdaKind::Mu {
            self.calls.has_mu = true;
            self.mu_level = self.locals.level() + 1;
        }
        let body = parts.rest;
        let clause = self.clause(&formals, parts)?;
        self.outlined(build::lambda(kind, vec![clause], span), body)
    }

    pub(super) fn case_lambda(&mut self, parts: Parts<'_>) -> Fallible<Expr> {
        let mut clauses = self.room_for(parts.rest.len(), parts.span);
        for clause in parts.rest {
            let mut clause = Parts::of(clause, "a clause `((parameter ...) body ...)`")?;
            let formals = Formals::of(clause.next("a list of parameters")?)?;
            clauses.push(self.clause(&formals, clause)?);
        }
        self.outlined(build::lambda(LambdaKind::Lexical, clauses, parts.span), parts.rest)
    }

    pub(super) fn clause(&mut self, formals: &Formals, body: Parts<'_>) -> Fallible<Clause> {
        self.budget.take(formals.required.len() * super::PART_BYTES, body.span)?;
        let level = self.locals.level();
        self.locals.open();
        let mut clause = self.bind_formals(formals);
        clause.body = self.body(body)?;
        self.locals.close_to(level);
        Ok(clause)
    }

    /// Binds parameters in the innermost scope, and gives a clause that lacks only its body.
    pub(super) fn bind_formals(&mut self, formals: &Formals) -> Clause {
        let mut bind = |name| self.bind_variable(name, "parameter");
        let parameters = formals.required.iter().map(&mut bind).collect_vec();
        Clause { parameters, rest: formals.rest.as_ref().map(bind), body: Body::default() }
    }

    pub(super) fn the_environment(&mut self, parts: Parts<'_>) -> Fallible<Expr> {
        parts.end("the keyword")?;
        self.calls.frames_escape = true;
        Ok(Expr::TheEnvironment)
    }
}
