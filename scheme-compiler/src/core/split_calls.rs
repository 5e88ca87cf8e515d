//! Splits wide calls, which would keep all their operands waiting at once and so be too much for
//! native code. Such a call gathers its operands in a tree of short lists, and applies the callee.

use crate::core::{Body, Expr, Item, Program};
use scheme_abi::builtins::Builtin;
use scheme_syntax::source::Span;
use std::mem;

const WIDEST_CALL: usize = 128;
const BRANCHES: usize = 16;

pub(crate) fn split_wide_calls(program: &mut Program) {
    split_in_body(&mut program.top_level);
}

fn split_in_body(body: &mut Body) {
    for Item::Define(_, expr) | Item::Expr(expr) in &mut body.items {
        split(expr);
    }
}

fn split(expr: &mut Expr) {
    match expr {
        Expr::Call(operator, operands, span) => {
            split(operator);
            operands.iter_mut().for_each(split);
            if operands.len() > WIDEST_CALL {
                let callee = mem::replace(&mut **operator, Expr::Builtin(Builtin::apply));
                *operands = vec![callee, gathered(mem::take(operands), *span)];
            }
        }
        Expr::Let(bindings, body) => {
            bindings.iter_mut().for_each(|(_, value)| split(value));
            split_in_body(body);
        }
        Expr::Lambda(lambda) => {
            lambda.clauses.iter_mut().for_each(|clause| split_in_body(&mut clause.body));
        }
        Expr::If(test, then, otherwise) => {
            split(test);
            split(then);
            split(otherwise);
        }
        Expr::Sequence(parts) => parts.iter_mut().for_each(split),
        Expr::Set(_, value, _) | Expr::DefineFree(_, value) => split(value),
        Expr::Unspecified
        | Expr::Constant(_)
        | Expr::Host(_)
        | Expr::Builtin(_)
        | Expr::Get(..)
        | Expr::Import(..)
        | Expr::Share(..)
        | Expr::Publish { .. }
        | Expr::TheEnvironment => {}
    }
}

/// An expression that evaluates `operands` in order, and gives their list.
fn gathered(mut operands: Vec<Expr>, span: Span) -> Expr {
    let mut joiner = Builtin::list;
    while operands.len() > 1 {
        let mut rest = operands.into_iter().peekable();
        operands = Vec::new();
        while rest.peek().is_some() {
            let group = rest.by_ref().take(BRANCHES).collect();
            operands.push(Expr::Call(Box::new(Expr::Builtin(joiner)), group, span));
        }
        joiner = Builtin::append;
    }
    operands.remove(0)
}
