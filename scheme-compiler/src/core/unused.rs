//! Drops the definitions of shipped source that a program can't reach, before any pass works on them.

use super::{Body, Expr, Item, Place, Program, Var};

/// The first `shipped` items are at stake. Their values are taken to have no effects.
pub(crate) fn drop_unused(program: &mut Program, shipped: usize) {
    if shipped == 0 {
        return;
    }
    let items = &mut program.top_level.items;
    let (mut unreached, mut waiting) = (vec![None; program.variables.len()], Vec::new());
    for (position, item) in items.iter().enumerate() {
        match item {
            Item::Define(var, value) if position < shipped => {
                unreached[var.0 as usize] = Some(value)
            }
            Item::Define(_, expr) | Item::Expr(expr) => waiting.push(expr),
        }
    }
    while let Some(expr) = waiting.pop() {
        if let Some(var) = push_parts(expr, &mut waiting) {
            waiting.extend(unreached[var.0 as usize].take());
        }
    }
    let is_dead: Vec<bool> = unreached.iter().map(Option::is_some).collect();
    items.retain(|item| !matches!(item, Item::Define(var, _) if is_dead[var.0 as usize]));
}

/// Gives the variable that `expr` itself names.
fn push_parts<'a>(expr: &'a Expr, parts: &mut Vec<&'a Expr>) -> Option<Var> {
    match expr {
        Expr::Get(Place::Local(var), _) | Expr::Publish { variable: var, .. } => return Some(*var),
        Expr::Set(place, value, _) => {
            parts.push(value);
            if let Place::Local(var) = place {
                return Some(*var);
            }
        }
        Expr::DefineFree(_, value) => parts.push(value),
        Expr::If(test, then, otherwise) => parts.extend([&**test, then, otherwise]),
        Expr::Lambda(lambda) => lambda.clauses.iter().for_each(|it| push_items(&it.body, parts)),
        Expr::Call(operator, operands, _) => {
            parts.push(operator);
            parts.extend(operands);
        }
        Expr::Sequence(exprs) => parts.extend(exprs),
        Expr::Let(bindings, body) => {
            bindings.iter().for_each(|(_, value)| parts.push(value));
            push_items(body, parts);
        }
        Expr::Unspecified
        | Expr::Constant(_)
        | Expr::Host(_)
        | Expr::Builtin(_)
        | Expr::Get(..)
        | Expr::Import(..)
        | Expr::Share(..)
        | Expr::TheEnvironment => {}
    }
    None
}

fn push_items<'a>(body: &'a Body, parts: &mut Vec<&'a Expr>) {
    for Item::Define(_, expr) | Item::Expr(expr) in &body.items {
        parts.push(expr);
    }
}
