//! Finds the uses of `call/cc` whose continuation is only called while the receiver runs, as for an
//! early return. Those leave the native stack in place.
//!
//! A procedure is *retained* if it may be called after the code that was given it has returned. It
//! is not if it is only called, handed to parameters that are not retained, and captured by
//! procedures that are not.
//!
//! If all of those calls are tail calls too, the continuation is the one that is current anyway. The
//! receiver then gets `values`.

use crate::number_map::{NumberMap, NumberSet};
use crate::tree::{Expr, Lambda, Operator, Program, Statement, Var};
use scheme_abi::builtins::{Builtin, Type};

#[inline]
pub(crate) fn find_escapes(program: &mut Program) {
    let mut captures = false;
    program.main.walk(&mut |expr| captures |= receiver(expr).is_some());
    if !captures {
        return;
    }
    let [mut any_call, mut tail_call] = [false, true].map(|tails_only| {
        let mut flow = Flow { tails_only, ..Flow::default() };
        flow.expr(&mut program.main, true);
        flow
    });
    let (retained, not_current) = (any_call.solve(), tail_call.solve());
    program.main.walk(&mut |expr| {
        let continuation = receiver(expr).and_then(|it| any_call.parameter(it, 1, 0));
        let (Some(continuation), Expr::Apply(operator, operands, _)) = (continuation, expr) else {
            return;
        };
        if !not_current.contains(&continuation) {
            *operator = Operator::Call;
            operands.push(Expr::Builtin(Builtin::values));
        } else if !retained.contains(&continuation) {
            *operator = Operator::Builtin(Builtin::call_with_escape);
        }
    });
}

#[inline]
fn receiver(expr: &Expr) -> Option<Var> {
    let Expr::Apply(Operator::Builtin(builtin), operands, _) = expr else { return None };
    match (*builtin, &operands[..]) {
        (Builtin::call_cc | Builtin::call_with_current_continuation, [Expr::Get(var)]) => {
            Some(*var)
        }
        _ => None,
    }
}

/// Whether the built-in has done with this operand by the time that it returns.
#[inline]
fn only_calls(builtin: Builtin, position: usize) -> bool {
    builtin.is_downward && builtin.signature.parameter(position) == Some(Type::Callback)
}

#[derive(Default)]
struct Flow {
    /// Whether any use outside a tail call counts as retaining.
    tails_only: bool,
    /// Those of each named procedure with one clause and no rest.
    parameters: NumberMap<Var, Vec<Var>>,
    /// The procedures around the present code, each with its name if it has one.
    enclosing: Vec<Option<Var>>,
    /// How many procedures are around the binding of each parameter and named procedure.
    depths: NumberMap<Var, usize>,
    /// What is retained whenever the key is.
    dependents: NumberMap<Var, Vec<Var>>,
    retained: Vec<Var>,
}

impl Flow {
    #[inline]
    fn parameter(&self, callee: Var, count: usize, position: usize) -> Option<Var> {
        let parameters = self.parameters.get(&callee).filter(|all| all.len() == count)?;
        Some(parameters[position])
    }

    /// Notes that `var` is retained if `holder` is, or in any case if there is none.
    #[inline]
    fn depend(&mut self, var: Var, holder: Option<Var>) {
        match holder {
            Some(holder) => self.dependents.entry(holder).get_or_insert_default().push(var),
            None => self.retained.push(var),
        }
    }

    /// A use that retains nothing itself. The procedures around it still capture the variable.
    #[inline]
    fn mention(&mut self, var: Var) {
        let Some(&depth) = self.depths.get(&var) else { return };
        for position in depth..self.enclosing.len() {
            self.depend(var, self.enclosing[position]);
        }
    }

    #[inline]
    fn lambda(&mut self, lambda: &mut Lambda, name: Option<Var>) {
        self.enclosing.push(name);
        for clause in &mut lambda.clauses {
            self.depths.extend(clause.parameters.iter().map(|var| (*var, self.enclosing.len())));
            self.expr(&mut clause.body, true);
        }
        self.enclosing.pop();
    }

    #[inline]
    fn fix(&mut self, group: &mut [(Var, Expr)]) {
        for (var, value) in &*group {
            self.depths.insert(*var, self.enclosing.len());
            if let Expr::Lambda(lambda) = value
                && let [only] = &lambda.clauses[..]
                && !only.rest
            {
                self.parameters.insert(*var, only.parameters.clone());
            }
        }
        for (var, value) in group {
            match value {
                Expr::Lambda(lambda) => self.lambda(lambda, Some(*var)),
                other => self.expr(other, false),
            }
        }
    }

    #[inline]
    fn apply(&mut self, operator: Operator, operands: &mut [Expr], is_tail: bool) {
        let count = operands.len();
        let callee = match (operator, operands.first()) {
            (Operator::Call, Some(Expr::Get(callee))) => Some(*callee),
            _ => None,
        };
        for (position, operand) in operands.iter_mut().enumerate() {
            let Expr::Get(var) = *operand else {
                self.expr(operand, false);
                continue;
            };
            self.mention(var);
            match operator {
                _ if self.tails_only && !(is_tail && operator == Operator::Call) => {
                    self.depend(var, None)
                }
                Operator::Call if position == 0 => {}
                Operator::Builtin(builtin) if only_calls(builtin, position) => {}
                _ => self
                    .depend(var, callee.and_then(|it| self.parameter(it, count - 1, position - 1))),
            }
        }
    }

    #[inline]
    fn expr(&mut self, expr: &mut Expr, is_tail: bool) {
        match expr {
            Expr::Get(var) => self.depend(*var, None),
            Expr::Lambda(lambda) => self.lambda(lambda, None),
            Expr::Apply(operator, operands, _) => self.apply(*operator, operands, is_tail),
            Expr::If(parts) => {
                for (place, part) in parts.iter_mut().enumerate() {
                    self.expr(part, is_tail && place > 0);
                }
            }
            Expr::Block(statements, value) => {
                for statement in statements {
                    match statement {
                        Statement::Fix(group) => self.fix(group),
                        _ => statement.each_child(&mut |child| self.expr(child, false)),
                    }
                }
                self.expr(value, is_tail);
            }
            _ => expr.each_child(&mut |child| self.expr(child, false)),
        }
    }

    #[inline]
    fn solve(&mut self) -> NumberSet<Var> {
        let mut retained = NumberSet::new();
        while let Some(var) = self.retained.pop() {
            retained.insert(var);
            self.retained.append(&mut self.dependents.remove(&var).unwrap_or_default());
        }
        retained
    }
}
