//! Where a recursive procedure calls a parameter and always hands it on unchanged, as `map` does, moves
//! the recursion into an inner procedure without that parameter. The outer one is then not recursive,
//! so "simplify" can copy it to a caller whose argument is known.
//!
//! This is the static argument transformation.

use super::simplify::{SPECIALIZED_SIZE, calls_parameter};
use super::unroll_recursion::each_lone_procedure;
use crate::tree::{Clause, Expr, Lambda, Operator, Program, Statement, Var, Variables};
use scheme_abi::site::Site;
use scheme_syntax::collecting::CollectVec;

#[inline]
pub(crate) fn fix_arguments(program: &mut Program) {
    let Program { variables, main, .. } = program;
    each_lone_procedure(main, &mut |var, lambda| {
        if let Some(fixed) = fixed_parameters(var, lambda) {
            split(var, lambda, &fixed, variables);
        }
    });
}

/// For each parameter, whether it is called and never changes. `None` if none is like that.
#[inline]
fn fixed_parameters(var: Var, lambda: &mut Lambda) -> Option<Vec<bool>> {
    let [clause @ Clause { rest: false, .. }] = &mut lambda.clauses[..] else { return None };
    if lambda.kind.needs_site() || clause.body.size(SPECIALIZED_SIZE) > SPECIALIZED_SIZE {
        return None;
    }
    let mut fixed =
        (0..clause.parameters.len()).map(|at| calls_parameter(clause, at)).collect_vec();
    let (Clause { parameters, body, .. }, mut uses, mut calls) = (clause, 0, 0);
    body.walk(&mut |expr| match expr {
        Expr::Get(used) if *used == var => uses += 1,
        Expr::Apply(Operator::Call, operands, _)
            if matches!(operands[0], Expr::Get(callee) if callee == var)
                && operands.len() == 1 + parameters.len() =>
        {
            calls += 1;
            for (at, parameter) in parameters.iter().enumerate() {
                fixed[at] &= matches!(operands[1 + at], Expr::Get(given) if given == *parameter);
            }
        }
        _ => {}
    });
    (calls > 0 && calls == uses && fixed.contains(&true)).then_some(fixed)
}

#[inline]
fn split(var: Var, outer: &mut Lambda, fixed: &[bool], variables: &mut Variables) {
    let (name, mut body) = (variables.twin(var), outer.clauses[0].body.take());
    body.walk(&mut |expr| {
        if let Expr::Apply(Operator::Call, operands, _) = expr
            && matches!(operands[0], Expr::Get(callee) if callee == var)
        {
            operands[0] = Expr::Get(name);
            let mut is_fixed = [false].iter().chain(fixed);
            operands.retain(|_| is_fixed.next() == Some(&false));
        }
    });
    let (mut inner, clause) = (outer.clone(), &mut outer.clauses[0]);
    let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
    for (parameter, _) in clause.parameters.iter_mut().zip(fixed).filter(|(_, fixed)| !**fixed) {
        parameters.push(*parameter);
        *parameter = variables.twin(*parameter);
        arguments.push(Expr::Get(*parameter));
    }
    inner.clauses[0] = Clause { parameters, rest: false, body };
    let fix = Statement::Fix(vec![(name, Expr::Lambda(Box::new(inner)))]);
    clause.body = Expr::block(vec![fix], Expr::call(Expr::Get(name), arguments, Site::HOST));
}
