//! Checks a call against what its procedure needs, and learns from it.

use super::flow::{Callee, Facts, Origin, Outcome, Value};
use super::procedures::{Summary, arity_of, is_thunk};
use super::walk::Walker;
use super::{Fault, Signature, Slip, Type};
use crate::core::Expr;
use crate::interface::Formals;
use scheme_abi::builtins::{Arity, Builtin};
use scheme_syntax::source::Span;
use std::mem;
use std::rc::Rc;

/// A call whose parts have been walked.
pub struct Call<'a> {
    pub operands: &'a [Expr],
    pub arguments: Vec<Outcome<'a>>,
    pub span: Span,
}

impl<'a> Walker<'a> {
    #[inline]
    pub fn call(&mut self, operator: &'a Expr, operands: &'a [Expr], span: Span) -> Outcome<'a> {
        let procedure = self.expr(operator).value;
        let mut call = Call { operands, arguments: Vec::with_capacity(operands.len()), span };
        let mut is_reached = !procedure.kind.is_never();
        for (position, operand) in operands.iter().enumerate() {
            if is_reached {
                let is_muted = self.is_muted || may_catch(&procedure, position, operand);
                let was_muted = mem::replace(&mut self.is_muted, is_muted);
                let argument = self.expr(operand);
                self.is_muted = was_muted;
                is_reached = !call.arguments.push_mut(argument).value.kind.is_never();
            }
        }
        if is_reached { self.apply(operator, procedure, call) } else { Outcome::of(Type::NEVER) }
    }

    /// A call that must fail is taken to give anything, so that the code after it is still checked.
    #[inline]
    fn apply(
        &mut self,
        operator: &'a Expr,
        procedure: Value<'a>,
        mut call: Call<'a>,
    ) -> Outcome<'a> {
        if !self.require(operator, &procedure, &Type::PROCEDURE, call.span) {
            let slip = match (operator, &call.arguments[..]) {
                (_, [sign, _, ..]) if sign.value.kind.is_within(&Type::PROCEDURE) => Slip::Infix,
                (Expr::Call(..) | Expr::If(..) | Expr::Let(..) | Expr::Set(..), _) => {
                    Slip::DoubledBrackets
                }
                _ => Slip::Other,
            };
            if !procedure.is_guarded {
                self.report(call.span, 0, Fault::NotProcedure { found: procedure, slip });
            }
            return Outcome::of(Type::ANY);
        }
        if !self.takes(&procedure, call.operands.len(), call.span, 0) {
            return Outcome::of(Type::ANY);
        }
        let summary = self.summary(&procedure, &call);
        if !self.check_arguments(&summary, &call) {
            return Outcome::of(Type::ANY);
        }
        for (variable, read_at) in &summary.reads {
            self.read_early(*variable, call.span, Some(*read_at));
        }
        if let Some(Callee::Builtin(builtin)) = procedure.callee {
            self.check_builtin(builtin, &call);
            if let (Builtin::not, Some(argument)) = (builtin, call.arguments.first_mut()) {
                return negation(argument, call.span);
            }
        }
        if summary.may_exit {
            self.exit();
        }
        self.outcome(&summary, &call)
    }

    /// Whether `value`, which `expr` gave, can have the type. From here on it has it.
    #[inline]
    pub fn require(&mut self, expr: &Expr, value: &Value<'a>, kind: &Type, call: Span) -> bool {
        if !value.kind.overlaps(kind) {
            return false;
        }
        if let Some(variable) = self.constant_in(expr) {
            let narrowed = self.known(variable).narrowed(kind, Origin::Used(call));
            if narrowed.kind != self.known(variable).kind && !narrowed.kind.is_never() {
                self.activation.note_need(variable, call);
                self.path.set(variable, narrowed);
            }
        }
        true
    }

    /// Those of each clause, or none if they are not known.
    #[inline]
    fn arities(&self, procedure: &Value<'a>) -> Vec<Arity> {
        match procedure.callee {
            Some(Callee::Builtin(builtin)) => vec![builtin.arity],
            Some(Callee::Own(it)) => {
                self.procedures[it].lambda.clauses.iter().map(arity_of).collect()
            }
            Some(Callee::Linked(it)) => it.variable().formals.iter().map(Formals::arity).collect(),
            None => Vec::new(),
        }
    }

    /// Whether the procedure, which is that `part` of a call, may take so many arguments.
    #[inline]
    pub fn takes(&mut self, procedure: &Value<'a>, passed: usize, call: Span, part: usize) -> bool {
        let takes = self.arities(procedure);
        let fits = takes.is_empty() || takes.iter().any(|arity| arity.accepts(passed));
        if !fits && !procedure.is_guarded {
            self.report(call, part, Fault::Count { passed, takes, found: procedure.clone() });
        }
        fits
    }

    #[inline]
    fn summary(&self, procedure: &Value<'a>, call: &Call<'a>) -> Rc<Summary<'a>> {
        let count = call.operands.len();
        let clause = self.arities(procedure).iter().position(|arity| arity.accepts(count));
        let known = match (procedure.callee, clause) {
            (Some(Callee::Builtin(builtin)), _) => {
                Some(Rc::new(super::builtins::summary(builtin, call)))
            }
            (Some(Callee::Own(number)), Some(clause)) => {
                self.procedures[number].summaries.as_ref().and_then(|all| all.get(clause)).cloned()
            }
            (Some(Callee::Linked(linked)), Some(clause)) => {
                let signature = linked.variable().signatures.get(clause);
                signature.map(|signature| Rc::new(Summary::of(signature.clone(), true)))
            }
            _ => None,
        };
        known.unwrap_or_else(|| Rc::new(Summary::of(Signature::new(Vec::new(), Type::ANY), true)))
    }

    #[inline]
    fn check_arguments(&mut self, summary: &Summary<'a>, call: &Call<'a>) -> bool {
        let needs = summary.signature.needs.iter().zip(&call.arguments).enumerate();
        for (position, (expected, Outcome { value, .. })) in needs.clone() {
            if !value.kind.overlaps(expected) {
                if !value.is_guarded {
                    let needed_at = summary.needed_at.get(position).copied().flatten();
                    let (expected, found) = (expected.clone(), value.clone());
                    self.report(
                        call.span,
                        position + 1,
                        Fault::Argument { expected, found, needed_at },
                    );
                }
                return false;
            }
        }
        for (position, (expected, argument)) in needs {
            self.require(&call.operands[position], &argument.value, expected, call.span);
        }
        true
    }

    #[inline]
    fn outcome(&mut self, summary: &Summary<'a>, call: &Call<'a>) -> Outcome<'a> {
        let Signature { needs, tests, .. } = &summary.signature;
        let mut outcome =
            Outcome::new(Value { origin: Origin::Made(call.span), ..summary.result.clone() });
        let is_predicate = tests.iter().any(|kind| *kind != Type::ANY);
        for (position, (operand, argument)) in call.operands.iter().zip(&call.arguments).enumerate()
        {
            let value = &argument.value;
            if position == 0 && is_predicate {
                let [yes, no] =
                    [0, 1].map(|it| value.narrowed(&tests[it], Origin::Tested(call.span)));
                if yes.kind.is_never() {
                    outcome.value.kind = outcome.value.kind.meet(&Type::FALSE);
                } else if no.kind.is_never() {
                    outcome.value.kind = outcome.value.kind.without(&Type::FALSE);
                }
                if let Some(variable) = self.constant_in(operand) {
                    outcome.if_true.add(variable, yes);
                    outcome.if_false.add(variable, no);
                }
            } else if let Expr::Get(crate::core::Place::Local(variable), _) = operand {
                // The empty list often stands in for one that has items.
                let is_unchecked = needs.get(position).is_none_or(|kind| *kind == Type::ANY);
                if is_unchecked && value.kind != Type::ANY || value.kind == Type::NULL {
                    self.asked_about.push(*variable);
                }
            }
        }
        outcome
    }
}

#[inline]
fn negation<'a>(argument: &mut Outcome<'a>, span: Span) -> Outcome<'a> {
    let kind = match (argument.given(true), argument.given(false)) {
        (Some(_), None) => Type::FALSE,
        (None, Some(_)) => Type::TRUE,
        _ => Type::BOOLEAN,
    };
    let [if_true, if_false]: [Facts<'a>; 2] =
        [&mut argument.if_false, &mut argument.if_true].map(mem::take);
    Outcome { value: Value::made(kind, span), if_true, if_false }
}

/// Whether the procedure may be there to catch a failure in this operand.
#[inline]
fn may_catch(procedure: &Value<'_>, position: usize, operand: &Expr) -> bool {
    let Expr::Lambda(lambda) = operand else { return false };
    match procedure.callee {
        Some(Callee::Builtin(Builtin::guard)) => position == 0,
        Some(Callee::Builtin(Builtin::with_exception_handler)) => position == 1,
        Some(Callee::Builtin(_)) => false,
        _ => is_thunk(lambda),
    }
}
