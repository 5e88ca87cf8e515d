//! What the rows of the built-ins say about a call.

use super::calls::Call;
use super::flow::{Origin, Value};
use super::procedures::Summary;
use super::walk::Walker;
use super::{Fault, Signature, Type, format};
use crate::core::Expr;
use scheme_abi::builtins::{self, Builtin, Habit, Passes};
use scheme_syntax::datum::DatumKind;

#[inline]
pub fn summary<'a>(builtin: Builtin, call: &Call<'a>) -> Summary<'a> {
    let row = &builtin.signature;
    // A comparison may stop at the first two operands that are out of order.
    let may_stop = row.result == builtins::Type::Boolean && row.rest.is_some();
    let checked = if may_stop { call.operands.len().min(2) } else { call.operands.len() };
    let needs = (0..checked).filter_map(|position| row.parameter(position)).map(Type::of_row);
    let mut signature = Signature::new(needs.collect(), Type::of_row(row.result));
    match builtin.habit {
        Some(Habit::Tests(kind)) => {
            signature.tests = [Type::of_row(kind), Type::ANY.without(&Type::of_row(kind))];
        }
        Some(Habit::Implies(kind)) => signature.tests[0] = Type::of_row(kind),
        _ if builtin == Builtin::list => {
            signature.result = if call.operands.is_empty() { Type::NULL } else { Type::PAIR };
        }
        _ => {}
    }
    let may_exit = builtin.effect.may_suspend() || signature.result.is_never();
    Summary::of(signature, may_exit || builtin == Builtin::assert)
}

impl<'a> Walker<'a> {
    /// Checks what the types of the arguments alone don't show.
    #[inline]
    pub fn check_builtin(&mut self, builtin: Builtin, call: &Call<'a>) {
        let first = call.arguments.first().map(|argument| &argument.value);
        match (builtin.habit, first) {
            (Some(Habit::Calls(passes)), _) => self.check_callback(builtin, passes, call),
            (Some(Habit::Mutates), Some(found)) if found.literal.is_some() => {
                self.report(call.span, 1, Fault::ChangedLiteral { found: found.clone() });
            }
            _ if builtin == Builtin::format => {
                if let Some((part, fault)) = format::check(&call.arguments) {
                    self.report(call.span, part, fault);
                }
            }
            _ if builtin == Builtin::is_eq => self.check_identity(call, true),
            _ if builtin == Builtin::is_eqv => self.check_identity(call, false),
            _ => {}
        }
    }

    #[inline]
    fn check_callback(&mut self, builtin: Builtin, passes: Passes, call: &Call<'a>) {
        let position = builtin.signature.callbacks().trailing_zeros() as usize;
        let Some(callback) = call.arguments.get(position).map(|it| &it.value) else { return };
        let is_sequence = |position| {
            use builtins::Type::{Any, List, String, Vector};
            let parameter = builtin.signature.parameter(position);
            matches!(parameter, Some(List | Vector | String))
                || parameter == Some(Any) && position != 1
        };
        let mut arguments = call.arguments.iter().enumerate();
        if arguments.any(|(other, it)| is_sequence(other) && is_empty(&it.value))
            && passes != Passes::Unknown
        {
            return;
        }
        if !callback.kind.overlaps(&Type::PROCEDURE) && !callback.is_guarded {
            let (expected, found) = (Type::PROCEDURE, callback.clone());
            return self.report(
                call.span,
                position + 1,
                Fault::Argument { expected, found, needed_at: None },
            );
        }
        let passed = match passes {
            Passes::Exactly(count) => usize::from(count),
            Passes::OneForEachOperand => call.operands.len() - 1,
            Passes::Unknown => return,
        };
        self.takes(callback, passed, call.span, position + 1);
    }

    /// A string in a variable may be a marker, so it counts only beside another. So may a small
    /// integer, so a variable is not a number just because arithmetic was done on it.
    #[inline]
    fn check_identity(&mut self, call: &Call<'a>, numbers_too: bool) {
        let is_string =
            |position: usize| call.arguments[position].value.kind.is_within(&Type::STRING);
        for (position, argument) in call.arguments.iter().enumerate() {
            let is_fresh = matches!(call.operands[position], Expr::Constant(_))
                || matches!(&call.operands[position], Expr::Call(it, ..) if matches!(**it, Expr::Builtin(_)));
            let is_plain = matches!(argument.value.origin, Origin::Made(_) | Origin::Tested(_));
            if numbers_too && is_plain && argument.value.kind.is_within(&Type::NUMBER)
                || is_string(position) && (is_fresh || is_string(1 - position))
            {
                let found = argument.value.clone();
                return self.report(call.span, position + 1, Fault::Identity { found });
            }
        }
    }
}

#[inline]
fn is_empty(sequence: &Value<'_>) -> bool {
    sequence.kind == Type::NULL
        || sequence.literal.is_some_and(|datum| match &datum.kind {
            DatumKind::Vector(items) => items.is_empty(),
            DatumKind::String(text) => text.is_empty(),
            _ => false,
        })
}
