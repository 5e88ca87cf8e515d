//! Calls of built-ins whose result is known from their operands alone.

use crate::data::Literal;
use crate::tree::Expr;
use scheme_abi::builtins::{Builtin, Fold};
use scheme_abi::word;

#[inline]
pub(super) fn fold(builtin: Builtin, operands: &[Expr]) -> Option<Expr> {
    let boolean = |truth: bool| if truth { Expr::TRUE } else { Expr::FALSE };
    let fixnum = |integer: i64| word::fixnum(integer).map(Expr::immediate);
    match (builtin, operands) {
        (Builtin::list, []) => return Some(Expr::NIL),
        (Builtin::values, [only]) => return Some(only.clone()),
        (Builtin::subtract, [only]) => return fixnum(-integer(only)?),
        _ => {}
    }
    Some(match (builtin.fold?, operands) {
        (Fold::Integers(compute), [a, b]) => fixnum(compute(integer(a)?, integer(b)?)?)?,
        (Fold::Order(holds), [a, b]) => boolean(holds(&integer(a)?, &integer(b)?)),
        (Fold::Is(bits), [only]) => boolean(atom(only)? == Literal::Immediate(bits)),
        (Fold::Identical, [a, b]) => boolean(atom(a)? == atom(b)?),
        (Fold::False, [only]) => atom(only).map(|_| Expr::FALSE)?,
        _ => return None,
    })
}

/// Two of these are one value exactly if they are one literal.
#[inline]
fn atom(operand: &Expr) -> Option<Literal> {
    match *operand {
        Expr::Literal(literal @ (Literal::Immediate(_) | Literal::Symbol(_))) => Some(literal),
        _ => None,
    }
}

#[inline]
pub(super) fn integer(operand: &Expr) -> Option<i64> {
    let Literal::Immediate(bits) = atom(operand)? else { return None };
    word::as_fixnum(bits)
}
