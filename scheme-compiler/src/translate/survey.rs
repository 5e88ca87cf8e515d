//! What translation must know of a whole program before it starts.

use crate::core::{Body, Expr, Item, LambdaKind, Place};
use scheme_syntax::datum::Name;
use std::collections::HashMap;

#[derive(Default)]
pub(super) struct Survey {
    pub has_mu: bool,
    pub has_the_environment: bool,
    /// How often the program defines or assigns each of the frame's names.
    pub writes: HashMap<Name, usize>,
}

pub(super) fn survey(top_level: &Body) -> Survey {
    let mut survey = Survey::default();
    survey.body(top_level);
    survey
}

impl Survey {
    fn body(&mut self, body: &Body) {
        for Item::Define(_, expr) | Item::Expr(expr) in &body.items {
            self.expr(expr);
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match expr {
            Expr::DefineFree(free, value) | Expr::Set(Place::Free(free), value, _) => {
                *self.writes.entry(free.name.clone()).or_default() += 1;
                self.expr(value);
            }
            Expr::Set(_, value, _) => self.expr(value),
            Expr::If(test, then, otherwise) => {
                [test, then, otherwise].into_iter().for_each(|part| self.expr(part))
            }
            Expr::Lambda(lambda) => {
                self.has_mu |= lambda.kind == LambdaKind::Mu;
                lambda.clauses.iter().for_each(|clause| self.body(&clause.body));
            }
            Expr::Call(operator, operands, _) => {
                self.expr(operator);
                operands.iter().for_each(|operand| self.expr(operand));
            }
            Expr::Sequence(exprs) => exprs.iter().for_each(|expr| self.expr(expr)),
            Expr::Let(bindings, body) => {
                bindings.iter().for_each(|(_, value)| self.expr(value));
                self.body(body);
            }
            Expr::TheEnvironment => self.has_the_environment = true,
            Expr::Unspecified
            | Expr::Constant(_)
            | Expr::Host(_)
            | Expr::Builtin(_)
            | Expr::Get(..)
            | Expr::Import(..)
            | Expr::Share(..)
            | Expr::Publish { .. } => {}
        }
    }
}
