//! Turns `memq` or `memv` on a short literal list into comparisons, where it is only a test. `case`
//! is made of those. A list that the program also uses in another way stays, as it might be changed.

use super::open_code::has_one_word;
use crate::data::Literal;
use crate::tree::{Expr, Operator, Program};
use scheme_abi::builtins::Builtin;

const MOST_ITEMS: usize = 128;

#[inline]
pub(crate) fn open_searches(program: &mut Program) {
    let Program { data, main, .. } = program;
    let mut is_shared = vec![false; data.objects.len()];
    each_literal(main, false, &mut |expr| {
        if let Expr::Literal(Literal::Object(index)) = expr {
            is_shared[*index as usize] = true;
        }
    });
    each_literal(main, false, &mut |expr| {
        let Expr::Apply(_, operands, site) = expr else { return };
        let [wanted, Expr::Literal(Literal::Object(list))] = &operands[..] else { return };
        let Some(items) = data.atoms_of_list(*list, MOST_ITEMS) else { return };
        let items = items.into_iter().map(Expr::Literal);
        if !is_shared[*list as usize] && items.clone().all(|item| has_one_word(&item)) {
            *expr = items.rev().fold(Expr::FALSE, |rest, item| {
                let is_item = Expr::builtin(Builtin::is_eq, vec![wanted.clone(), item], *site);
                Expr::branch(is_item, Expr::TRUE, rest)
            });
        }
    });
}

/// Visits each test that searches a literal for an atom, and each other literal.
#[inline]
fn each_literal(expr: &mut Expr, is_test: bool, visit: &mut dyn FnMut(&mut Expr)) {
    match expr {
        Expr::Apply(Operator::Builtin(Builtin::memq | Builtin::memv), operands, _)
            if is_test && matches!(operands[..], [Expr::Get(_), Expr::Literal(_)]) =>
        {
            visit(expr)
        }
        Expr::Literal(_) => visit(expr),
        Expr::If(parts) => {
            for (place, part) in parts.iter_mut().enumerate() {
                each_literal(part, is_test || place == 0, visit);
            }
        }
        Expr::Block(statements, value) => {
            for statement in statements {
                statement.each_child(&mut |child| each_literal(child, false, visit));
            }
            each_literal(value, is_test, visit);
        }
        _ => expr.each_child(&mut |child| each_literal(child, false, visit)),
    }
}
