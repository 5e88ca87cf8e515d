//! Traversals that the passes share.

use super::{Clause, Expr, Operator, Statement, Var, Variables};
use crate::number_map::NumberMap;
use scheme_abi::builtins::Builtin;

impl Statement {
    pub fn each_child(&mut self, visit: &mut dyn FnMut(&mut Expr)) {
        match self {
            Self::Let(_, value) | Self::Define(_, value) | Self::Do(value) => visit(value),
            Self::Fix(group) => group.iter_mut().for_each(|(_, value)| visit(value)),
        }
    }

    pub fn each_binder(&mut self, visit: &mut dyn FnMut(&mut Var)) {
        match self {
            Self::Let(var, _) | Self::Define(var, _) => visit(var),
            Self::Fix(group) => group.iter_mut().for_each(|(var, _)| visit(var)),
            Self::Do(_) => {}
        }
    }
}

impl Expr {
    /// Visits the expressions directly inside this one, in the order of evaluation.
    pub fn each_child(&mut self, visit: &mut dyn FnMut(&mut Self)) {
        match self {
            Self::Set(_, value) => visit(value),
            Self::If(parts) => parts.iter_mut().for_each(visit),
            Self::Lambda(lambda) => {
                lambda.clauses.iter_mut().for_each(|clause| visit(&mut clause.body))
            }
            Self::Apply(_, operands, _) => operands.iter_mut().for_each(visit),
            Self::Block(statements, value) => {
                statements.iter_mut().for_each(|statement| statement.each_child(visit));
                visit(value);
            }
            _ => {}
        }
    }

    /// Visits the variables that this form itself binds.
    pub fn each_binder(&mut self, visit: &mut dyn FnMut(&mut Var)) {
        match self {
            Self::Lambda(lambda) => {
                lambda.clauses.iter_mut().flat_map(|clause| &mut clause.parameters).for_each(visit);
            }
            Self::Block(statements, _) => {
                statements.iter_mut().for_each(|statement| statement.each_binder(visit));
            }
            _ => {}
        }
    }

    /// Visits this expression and all within it, outer ones first.
    pub fn walk(&mut self, visit: &mut dyn FnMut(&mut Self)) {
        visit(self);
        self.each_child(&mut |child| child.walk(visit));
    }

    pub fn is_rare(&self) -> bool {
        matches!(self, Self::Block(statements, _)
            if matches!(statements[0], Statement::Do(Self::Apply(Operator::Rare, ..))))
    }

    /// Roughly the operations in its native code, counted no further than `most`.
    /// A body's record counts as too many, since it can't be copied.
    pub fn size(&mut self, most: usize) -> usize {
        let mut size = match self {
            _ if self.is_rare() => return 0,
            Self::Apply(Operator::Scope, ..) => return most + 1,
            Self::Apply(Operator::Keep, ..) => 0,
            Self::Apply(Operator::Builtin(Builtin::is_intact), ..) => 0,
            Self::Apply(Operator::Call | Operator::CallInFrame | Operator::Linked(..), ..) => 2,
            Self::Lambda(_) => 6,
            Self::Apply(..) | Self::If(_) => 1,
            _ => 0,
        };
        self.each_child(&mut |child| {
            if size <= most {
                size += child.size(most - size);
            }
        });
        size
    }
}

impl Clause {
    /// A copy whose own variables are new.
    #[inline]
    pub fn copy(&self, variables: &mut Variables) -> Self {
        let mut copy = self.clone();
        let mut twins: NumberMap<Var, Var> = NumberMap::new();
        for parameter in &mut copy.parameters {
            *parameter = *twins.entry(*parameter).get_or_insert(variables.twin(*parameter));
        }
        copy.body.walk(&mut |expr| {
            expr.each_binder(&mut |var| {
                *var = *twins.entry(*var).get_or_insert(variables.twin(*var))
            });
            if let Expr::Get(var) = expr {
                *var = twins.get(var).copied().unwrap_or(*var);
            }
        });
        copy
    }
}
