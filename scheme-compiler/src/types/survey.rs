//! What must be known of a whole program before it is walked in order.

use super::Type;
use crate::core::{Expr, Item, LambdaKind, Place, Program, visit_reached};
use scheme_abi::builtins::Builtin;

pub struct Survey {
    /// By variable: the type of whatever is assigned to it, if anything is.
    pub assigned: Vec<Option<Type>>,
    /// The program names `call/cc`, so code may run again after what follows it has.
    pub may_reenter: bool,
    pub shows_frames: bool,
}

impl Survey {
    #[inline]
    pub fn of(program: &Program, mut shows_frames: bool) -> Self {
        let mut assigned: Vec<Option<Type>> = vec![None; program.variables.len()];
        let mut may_reenter = false;
        let items = program.top_level.items.iter();
        let roots = items.map(|(Item::Define(_, expr) | Item::Expr(expr))| expr).collect();
        visit_reached(roots, &mut [], &mut |expr| match expr {
            Expr::Set(Place::Local(variable), value, _) => {
                let all = assigned[variable.0 as usize].get_or_insert(Type::NEVER);
                *all = all.join(&type_at_sight(value));
            }
            Expr::Publish { variable, is_assigned: true, .. } => {
                assigned[variable.0 as usize] = Some(Type::ANY);
            }
            Expr::TheEnvironment => shows_frames = true,
            Expr::Lambda(lambda) => shows_frames |= lambda.kind == LambdaKind::Mu,
            Expr::Builtin(Builtin::call_cc | Builtin::call_with_current_continuation) => {
                may_reenter = true;
            }
            _ => {}
        });
        if shows_frames {
            assigned.fill(Some(Type::ANY));
        }
        Self { assigned, may_reenter, shows_frames }
    }
}

/// What can be said of an expression without knowing any variable.
#[inline]
fn type_at_sight(expr: &Expr) -> Type {
    match expr {
        Expr::Constant(datum) => Type::of_constant(&datum.kind),
        Expr::Lambda(_) | Expr::Builtin(_) => Type::PROCEDURE,
        Expr::Call(operator, ..) => match **operator {
            Expr::Builtin(builtin) => Type::of_row(builtin.signature.result),
            _ => Type::ANY,
        },
        _ => Type::ANY,
    }
}
