//! `do`, `guard`, `parameterize`, `delay` and `delay-force`.

use super::lets::loop_of;
use crate::core::{Expr, LambdaKind};
use crate::expand::build;
use crate::expand::expander::Expander;
use crate::expand::shape::{self, Fallible, Named, Parts};
use crate::expand::syntax::Syntax;
use scheme_abi::builtins::Builtin;
use scheme_syntax::collecting::CollectVec;

/// A variable of a `do` loop, with its first value and its step.
fn loop_variable(binding: &Syntax) -> Fallible<(Named, &Syntax, Option<&Syntax>)> {
    let mut parts = Parts::of(binding, "a binding `(name start step)`")?;
    let variable =
        (parts.name("a variable's name")?, parts.next("a first value")?, parts.optional());
    parts.end("the step")?;
    Ok(variable)
}

impl Expander<'_> {
    pub(super) fn do_loop(&mut self, mut parts: Parts<'_>) -> Fallible<Expr> {
        let span = parts.span;
        let bindings = parts.list("a list of bindings")?.rest;
        let bindings = shape::try_map(bindings, loop_variable)?;
        let mut exit = parts.list("a clause `(test result ...)`")?;
        let test = exit.next("a test")?;
        let starts: Vec<Syntax> = bindings.iter().map(|&(_, start, _)| start.clone()).collect_vec();
        let starts = self.expressions(&starts);
        self.budget.check(span)?;
        self.locals.open();
        let variables: Vec<_> =
            bindings.iter().map(|(name, ..)| self.bind_variable(name, "variable")).collect_vec();
        let mut steps = Vec::new();
        for ((name, _, step), variable) in bindings.iter().zip(&variables) {
            self.budget.check(span)?;
            steps.push(match step {
                Some(step) => self.expression(step),
                None => build::get(*variable, name.span),
            });
        }
        let (test, result) = (self.expression(test), self.sequence(exit.rest));
        let again = self.temporary("do");
        let mut commands = self.expressions(parts.rest);
        commands.push(build::call(build::get(again, span), steps, span));
        let body = build::body(build::branch(test, result, build::sequence(commands)));
        let procedure = build::procedure(LambdaKind::Derived, variables, body, span);
        Ok(loop_of(again, procedure, starts, span))
    }

    pub(super) fn guard(&mut self, mut parts: Parts<'_>) -> Fallible<Expr> {
        let span = parts.span;
        let mut handler = parts.list("a name and clauses `(name clause ...)`")?;
        let name = handler.name("a name for the raised object")?;
        let body = build::thunk(self.body(parts)?, span);
        self.locals.open();
        let parameters = vec![self.bind_variable(&name, "variable"), self.temporary("reraise")];
        let reraise = build::call(build::get(parameters[1], span), Vec::new(), span);
        let clauses = build::body(self.cond(handler.rest, reraise)?);
        let handler = build::procedure(LambdaKind::Derived, parameters, clauses, span);
        Ok(build::call_builtin(Builtin::guard, vec![body, handler], span))
    }

    pub(super) fn parameterize(&mut self, mut parts: Parts<'_>) -> Fallible<Expr> {
        let span = parts.span;
        let (mut parameters, mut values) = (Vec::new(), Vec::new());
        for binding in parts.list("a list of bindings")?.rest {
            let mut binding = Parts::of(binding, "a binding `(parameter value)`")?;
            let (parameter, value) = (binding.next("a parameter")?, binding.last("a value")?);
            self.budget.check(span)?;
            parameters.push(self.expression(parameter));
            values.push(self.expression(value));
        }
        let list = |items| build::call_builtin(Builtin::list, items, span);
        let operands = vec![list(parameters), list(values), build::thunk(self.body(parts)?, span)];
        Ok(build::call_builtin(Builtin::parameterize, operands, span))
    }

    /// `delay`, whose expression gives a value, or `delay-force`, whose expression gives a promise.
    pub(super) fn delay(&mut self, parts: Parts<'_>, gives_value: bool) -> Fallible<Expr> {
        let span = parts.span;
        let mut promise = self.expression(parts.last("an expression")?);
        if gives_value {
            promise = build::call_builtin(Builtin::make_forced, vec![promise], span);
        }
        Ok(build::call_builtin(
            Builtin::make_lazy,
            vec![build::thunk(build::body(promise), span)],
            span,
        ))
    }
}
