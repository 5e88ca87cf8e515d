//! Copies a small recursive procedure into its own non-tail calls, once. Most calls of such a
//! procedure meet the base case, which then costs no call at all.

use super::simplify::inline;
use crate::tree::{Clause, Expr, Lambda, Operator, Program, Statement, Var};

const LARGEST: usize = 22;
const MOST_CALLS: usize = 2;

#[inline]
pub(crate) fn unroll_recursion(program: &mut Program) {
    let Program { variables, sites, main, .. } = program;
    let mut unroll = |var: Var, lambda: &mut Lambda| {
        let [Clause { rest: false, body, parameters }] = &mut lambda.clauses[..] else { return };
        let (count, mut calls, mut has_lambda) = (parameters.len(), 0, false);
        if body.size(LARGEST) > LARGEST {
            return;
        }
        body.walk(&mut |expr| has_lambda |= matches!(expr, Expr::Lambda(_)));
        each_inner_call(body, true, var, count, &mut |_| calls += 1);
        if has_lambda || !(1..=MOST_CALLS).contains(&calls) {
            return;
        }
        let original = lambda.clone();
        each_inner_call(&mut lambda.clauses[0].body, true, var, count, &mut |call| {
            if let Expr::Apply(_, operands, site) = call {
                *call = inline(
                    &original,
                    original.clauses[0].copy(variables),
                    operands.split_off(1),
                    *site,
                    sites,
                );
            }
        });
    };
    each_lone_procedure(main, &mut unroll);
}

/// Visits each named procedure that is recursive with no other.
#[inline]
pub(super) fn each_lone_procedure(main: &mut Expr, visit: &mut dyn FnMut(Var, &mut Lambda)) {
    main.walk(&mut |expr| {
        let Expr::Block(statements, _) = expr else { return };
        for statement in statements {
            if let Statement::Fix(group) = statement
                && let [(var, Expr::Lambda(lambda))] = &mut group[..]
            {
                visit(*var, lambda);
            }
        }
    });
}

/// Visits the calls of `callee` with `count` arguments that are in no tail position.
#[inline]
pub(super) fn each_inner_call(
    expr: &mut Expr,
    tail: bool,
    callee: Var,
    count: usize,
    visit: &mut dyn FnMut(&mut Expr),
) {
    let mut inner = |expr: &mut Expr, tail: bool| each_inner_call(expr, tail, callee, count, visit);
    match expr {
        Expr::Apply(Operator::Call, operands, _)
            if !tail
                && operands.len() == count + 1
                && matches!(operands[0], Expr::Get(var) if var == callee) =>
        {
            visit(expr);
        }
        Expr::If(parts) => {
            parts.iter_mut().enumerate().for_each(|(place, part)| inner(part, tail && place > 0))
        }
        Expr::Block(statements, value) => {
            statements
                .iter_mut()
                .for_each(|statement| statement.each_child(&mut |child| inner(child, false)));
            inner(value, tail);
        }
        _ => expr.each_child(&mut |child| inner(child, false)),
    }
}
