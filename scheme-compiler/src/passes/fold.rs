//! Calls of built-ins whose result is known from their operands alone.

use crate::data::Literal;
use crate::tree::Expr;
use scheme_abi::word;

pub(super) fn fold(name: &str, operands: &[Expr]) -> Option<Expr> {
    let boolean = |truth| Some(if truth { Expr::TRUE } else { Expr::FALSE });
    let immediate = |position: usize| match operands.get(position)? {
        Expr::Literal(Literal::Immediate(bits)) => Some(*bits),
        _ => None,
    };
    // Two of these are one value exactly if they are one literal.
    let atom = |position: usize| match operands[position] {
        Expr::Literal(literal @ (Literal::Immediate(_) | Literal::Symbol(_))) => Some(literal),
        _ => None,
    };
    let integer =
        |position| immediate(position).filter(|bits| bits & 7 == 0).map(|bits| bits as i64 >> 3);
    let fixnum = |integer: Option<i64>| word::fixnum(integer?).map(Expr::immediate);
    match (name, operands.len()) {
        ("list", 0) => Some(Expr::NIL),
        ("values", 1) => Some(operands[0].clone()),
        ("not", 1) => boolean(atom(0)? == Literal::Immediate(word::FALSE)),
        ("null?", 1) => boolean(atom(0)? == Literal::Immediate(word::NIL)),
        ("pair?", 1) => atom(0).and(boolean(false)),
        ("eq?", 2) => boolean(atom(0)? == atom(1)?),
        ("+", 2) => fixnum(integer(0)?.checked_add(integer(1)?)),
        ("-", 2) => fixnum(integer(0)?.checked_sub(integer(1)?)),
        ("-", 1) => fixnum(integer(0)?.checked_neg()),
        ("*", 2) => fixnum(integer(0)?.checked_mul(integer(1)?)),
        ("quotient", 2) => fixnum(integer(0)?.checked_div(integer(1)?)),
        ("=", 2) => boolean(integer(0)? == integer(1)?),
        ("<", 2) => boolean(integer(0)? < integer(1)?),
        (">", 2) => boolean(integer(0)? > integer(1)?),
        _ => None,
    }
}
