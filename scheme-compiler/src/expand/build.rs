//! Short ways to spell core forms.

use crate::core::{Body, Clause, Expr, Item, Lambda, LambdaKind, Place, Var};
use scheme_abi::builtins::Builtin;
use scheme_syntax::datum::{Datum, DatumKind, Name, Number};
use scheme_syntax::source::Span;

pub fn constant(kind: DatumKind, span: Span) -> Expr {
    Expr::Constant(Datum { kind, span })
}

pub fn boolean(value: bool, span: Span) -> Expr {
    constant(DatumKind::Boolean(value), span)
}

pub fn index(value: usize, span: Span) -> Expr {
    constant(DatumKind::Number(Number::Integer(value as i64)), span)
}

pub fn symbol(name: &Name, span: Span) -> Expr {
    constant(DatumKind::Symbol(name.clone()), span)
}

pub fn get(variable: Var, span: Span) -> Expr {
    Expr::Get(Place::Local(variable), span)
}

pub fn call(operator: Expr, operands: Vec<Expr>, span: Span) -> Expr {
    Expr::Call(Box::new(operator), operands, span)
}

pub fn call_builtin(builtin: Builtin, operands: Vec<Expr>, span: Span) -> Expr {
    call(Expr::Builtin(builtin), operands, span)
}

pub fn vector_item(vector: Var, position: usize, span: Span) -> Expr {
    call_builtin(Builtin::vector_ref, vec![get(vector, span), index(position, span)], span)
}

pub fn branch(test: Expr, consequent: Expr, alternative: Expr) -> Expr {
    Expr::If(Box::new(test), Box::new(consequent), Box::new(alternative))
}

pub fn sequence(mut expressions: Vec<Expr>) -> Expr {
    match expressions.len() {
        0 | 1 => expressions.pop().unwrap_or(Expr::Unspecified),
        _ => Expr::Sequence(expressions),
    }
}

pub fn body(expression: Expr) -> Body {
    Body { items: vec![Item::Expr(expression)] }
}

pub fn bind(variable: Var, value: Expr, inner: Expr) -> Expr {
    Expr::Let(vec![(variable, value)], Box::new(body(inner)))
}

pub fn lambda(kind: LambdaKind, clauses: Vec<Clause>, span: Span) -> Expr {
    Expr::Lambda(Box::new(Lambda { name: None, kind, clauses, outline: None, span }))
}

/// A procedure of one clause, with no rest parameter.
pub fn procedure(kind: LambdaKind, parameters: Vec<Var>, body: Body, span: Span) -> Expr {
    lambda(kind, vec![Clause { parameters, rest: None, body }], span)
}

pub fn thunk(body: Body, span: Span) -> Expr {
    procedure(LambdaKind::Derived, Vec::new(), body, span)
}

/// Passes the values of `producer` to `consumer`.
pub fn receive(producer: Expr, consumer: Clause, span: Span) -> Expr {
    let consumer = lambda(LambdaKind::Derived, vec![consumer], span);
    call_builtin(Builtin::call_with_values, vec![thunk(body(producer), span), consumer], span)
}

/// Gives a procedure that has no name yet the name that it is being bound to.
pub fn named(mut value: Expr, name: &Name) -> Expr {
    if let Expr::Lambda(lambda) = &mut value {
        lambda.name.get_or_insert_with(|| name.clone());
    }
    value
}
