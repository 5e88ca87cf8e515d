//! Drops the bindings and effect-free forms that nothing needs, and counts the uses of the rest.
//! It walks backwards, so that a variable's uses are all seen before its binding.

use crate::tree::{Expr, Operator, Program, Statement, Usage, Var, Variables};
use scheme_abi::builtins::Effect;
use scheme_syntax::collecting::CollectVec;

#[inline]
pub(crate) fn remove_dead(program: &mut Program) {
    program.variables.0.iter_mut().for_each(|variable| variable.usage = Some(Usage::default()));
    Sweeper(&mut program.variables).expr(&mut program.main);
}

struct Sweeper<'a>(&'a mut Variables);

/// Looks only a little way in, to stay linear.
#[inline]
fn is_droppable(expr: &Expr, depth: usize) -> bool {
    let all = |parts: &[Expr]| depth > 0 && parts.iter().all(|part| is_droppable(part, depth - 1));
    match expr {
        Expr::Apply(Operator::Builtin(builtin), operands, _) => {
            builtin.effect == Effect::Total
                && builtin.arity.accepts(operands.len())
                && all(operands)
        }
        Expr::Apply(Operator::Box | Operator::Load(_), operands, _) => all(operands),
        Expr::If(parts) => all(&parts[..]),
        other => other.is_atom() || matches!(other, Expr::Lambda(_)),
    }
}

impl Sweeper<'_> {
    #[inline]
    fn usage(&mut self, var: Var) -> &mut Usage {
        self.0[var].usage.get_or_insert_default()
    }

    #[inline]
    fn expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Get(var) => self.usage(*var).uses += 1,
            Expr::Block(statements, value) => {
                self.expr(value);
                let mut kept: Vec<Statement> =
                    statements.drain(..).rev().filter_map(|s| self.statement(s)).collect_vec();
                kept.reverse();
                *expr = Expr::block(kept, value.take());
            }
            _ => {
                if let Expr::Apply(Operator::Call, operands, _) = expr
                    && let Expr::Get(callee) = operands[0]
                {
                    self.usage(callee).calls += 1;
                }
                expr.each_child(&mut |child| self.expr(child));
            }
        }
    }

    #[inline]
    fn statement(&mut self, mut statement: Statement) -> Option<Statement> {
        match statement {
            // A record also serves the variables that it keeps, which don't mention it yet.
            Statement::Let(_, Expr::Apply(Operator::Scope, ..)) => {}
            Statement::Let(var, value) if self.usage(var).uses == 0 => {
                return self.statement(Statement::Do(value));
            }
            Statement::Do(ref effect) if is_droppable(effect, 3) => return None,
            Statement::Fix(ref mut group) => {
                let outside: Vec<u32> =
                    group.iter().map(|(var, _)| self.usage(*var).uses).collect_vec();
                if outside.iter().all(|&uses| uses == 0) {
                    return None;
                }
                group.iter_mut().for_each(|(_, lambda)| self.expr(lambda));
                for ((var, _), outside) in group.iter().zip(outside) {
                    let usage = self.usage(*var);
                    usage.recursive = usage.uses > outside;
                }
            }
            _ => statement.each_child(&mut |child| self.expr(child)),
        }
        Some(statement)
    }
}
