//! Tests for a procedure's base case before each of its recursive calls, where it makes several.
//! Most calls of such a procedure meet the base case, which then costs no call at all.

use super::simplify::inline;
use super::unroll_recursion::{each_inner_call, each_lone_procedure};
use crate::tree::{Clause, Expr, Lambda, Operator, Program, Statement, Var};
use scheme_abi::builtins::Effect;
use scheme_abi::site::Site;

/// The most that is copied to each call, by [`Expr::size`].
const LARGEST: usize = 6;
const MOST_CALLS: usize = 12;

#[inline]
pub(crate) fn peel_base_cases(program: &mut Program) {
    let Program { variables, sites, main, .. } = program;
    each_lone_procedure(main, &mut |var, lambda| {
        let Some(opening) = opening(var, lambda) else { return };
        let caller = Lambda {
            clauses: Vec::new(),
            name: lambda.name.clone(),
            parameters: "".into(),
            outline: None,
            kind: lambda.kind,
        };
        each_inner_call(
            &mut lambda.clauses[0].body,
            true,
            var,
            opening.parameters.len(),
            &mut |call| {
                let Expr::Apply(_, operands, site) = call else { return };
                let site = *site;
                *call =
                    inline(&caller, opening.copy(variables), operands.split_off(1), site, sites);
                call.walk(&mut |expr| {
                    if let Expr::Apply(Operator::Call, _, rest) = expr {
                        *rest = site;
                    }
                });
            },
        );
    });
}

/// The clause with all but its base cases replaced by a call of the procedure, if that is worth it.
#[inline]
fn opening(var: Var, lambda: &mut Lambda) -> Option<Clause> {
    let [Clause { rest: false, body, parameters }] = &mut lambda.clauses[..] else { return None };
    if lambda.kind.needs_site() {
        return None;
    }
    let call = Expr::call(Expr::Get(var), parameters.iter().map(|it| Expr::Get(*it)), Site::HOST);
    let opening = base_cases(body, &call, LARGEST)?;
    let mut calls = 0;
    body.walk(&mut |expr| calls += usize::from(matches!(expr, Expr::Get(used) if *used == var)));
    let clause = Clause { parameters: parameters.clone(), rest: false, body: opening };
    ((2..=MOST_CALLS).contains(&calls) && most_on_one_path(body, var) > 1).then_some(clause)
}

#[inline]
fn most_on_one_path(expr: &mut Expr, var: Var) -> usize {
    match expr {
        Expr::Get(used) => usize::from(*used == var),
        Expr::If(parts) => {
            let [test, then, otherwise] = parts.each_mut().map(|part| most_on_one_path(part, var));
            test + then.max(otherwise)
        }
        _ => {
            let mut sum = 0;
            expr.each_child(&mut |child| sum += most_on_one_path(child, var));
            sum
        }
    }
}

/// A copy of the tests at the start of `body` and of the cases that call nothing, with `rest` in
/// place of the others. The procedure makes the tests again, so they must change nothing.
#[inline]
fn base_cases(body: &mut Expr, rest: &Expr, room: usize) -> Option<Expr> {
    match body {
        Expr::Block(statements, value) => {
            let mut room = room;
            for statement in &mut *statements {
                let Statement::Let(_, value) = statement else { return None };
                room = room_after(value, room)?;
            }
            let value = base_cases(value, rest, room)?;
            Some(Expr::block(statements.clone(), value))
        }
        Expr::If(parts) => {
            let [test, then, otherwise] = &mut **parts;
            let room = room_after(test, room.checked_sub(1)?)?;
            let further =
                |other, room| base_cases(other, rest, room).unwrap_or_else(|| rest.clone());
            if let Some(room) = room_after(then, room) {
                return Some(Expr::branch(test.clone(), then.clone(), further(otherwise, room)));
            }
            let room = room_after(otherwise, room)?;
            Some(Expr::branch(test.clone(), further(then, room), otherwise.clone()))
        }
        _ => None,
    }
}

/// What is left of `room`, if `expr` fits, is all written in line and changes nothing.
#[inline]
fn room_after(expr: &mut Expr, room: usize) -> Option<usize> {
    let left = room.checked_sub(expr.size(room)).filter(|_| !expr.is_rare())?;
    let mut is_plain = true;
    expr.walk(&mut |expr| {
        is_plain &= match expr {
            Expr::Apply(Operator::Builtin(builtin), operands, _) => {
                matches!(builtin.effect, Effect::Total | Effect::Partial)
                    && builtin.inline_case(operands.len()).is_some()
            }
            Expr::Apply(operator, ..) => matches!(operator, Operator::Load(_)),
            other => !matches!(other, Expr::Lambda(_)),
        }
    });
    is_plain.then_some(left)
}
