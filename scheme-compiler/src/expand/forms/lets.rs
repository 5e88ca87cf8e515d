//! The `let` family.

use crate::core::{Body, Clause, Expr, Item, LambdaKind, Var};
use crate::expand::build;
use crate::expand::expander::Expander;
use crate::expand::shape::{self, Fallible, Formals, Named, Parts};
use crate::expand::syntax::Syntax;
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::source::Span;

/// Takes `((name value) ...)` off the front of a form.
pub fn bindings<'a>(parts: &mut Parts<'a>) -> Fallible<Vec<(Named, &'a Syntax)>> {
    let binding = |binding| {
        let mut parts = Parts::of(binding, "a binding `(name value)`")?;
        Ok((parts.name("a name to bind")?, parts.last("a value")?))
    };
    shape::try_map(parts.list("a list of bindings")?.rest, binding)
}

/// Binds `variable` to `procedure`, which may call it, and calls it.
pub fn loop_of(variable: Var, procedure: Expr, operands: Vec<Expr>, span: Span) -> Expr {
    let call = build::call(build::get(variable, span), operands, span);
    scope_of(Body { items: vec![Item::Define(variable, procedure), Item::Expr(call)] })
}

pub fn scope_of(body: Body) -> Expr {
    Expr::Let(Vec::new(), Box::new(body))
}

/// Nests `body` in one form for each step, the first step outermost.
fn nest<T>(mut steps: Vec<T>, body: Body, wrap: impl Fn(T, Body) -> Expr) -> Expr {
    let Some(last) = steps.pop() else { return scope_of(body) };
    steps.into_iter().rfold(wrap(last, body), |inner, step| wrap(step, build::body(inner)))
}

impl Expander<'_> {
    pub(super) fn let_form(&mut self, mut parts: Parts<'_>) -> Fallible<Expr> {
        if let [name, _, ..] = parts.rest
            && name.identifier().is_some()
        {
            return self.named_let(parts);
        }
        let bindings = bindings(&mut parts)?;
        let values = self.values(&bindings);
        self.locals.open();
        let pairs = bindings.iter().zip(values).map(|((name, _), value)| self.bind_to(name, value));
        Ok(Expr::Let(pairs.collect(), Box::new(self.body(parts)?)))
    }

    fn values(&mut self, bindings: &[(Named, &Syntax)]) -> Vec<Expr> {
        let mut values = Vec::new();
        for (name, value) in bindings {
            if self.budget.is_halted() {
                break;
            }
            values.push(build::named(self.expression(value), name.identifier.name()));
        }
        values
    }

    fn bind_to(&mut self, name: &Named, value: Expr) -> (Var, Expr) {
        let variable = self.bind_variable(name, "variable");
        self.calls.note_value(variable, &value);
        self.expect_read(variable);
        (variable, value)
    }

    fn named_let(&mut self, mut parts: Parts<'_>) -> Fallible<Expr> {
        let span = parts.span;
        self.deepen(1, span)?;
        let name = parts.name("a name")?;
        let bindings = bindings(&mut parts)?;
        let values = self.values(&bindings);
        self.locals.open();
        let variable = self.bind_variable(&name, "variable");
        let required = bindings.into_iter().map(|(name, _)| name).collect();
        let body = parts.rest;
        let clause = self.clause(&Formals { required, rest: None }, parts)?;
        let procedure = build::lambda(LambdaKind::Lexical, vec![clause], span);
        let procedure = self.outlined(procedure, body)?;
        self.calls.note_value(variable, &procedure);
        Ok(loop_of(variable, build::named(procedure, name.identifier.name()), values, span))
    }

    pub(super) fn let_star(&mut self, mut parts: Parts<'_>) -> Fallible<Expr> {
        let mut steps = Vec::new();
        for (name, value) in bindings(&mut parts)? {
            self.deepen(1, name.span)?;
            let value = build::named(self.expression(value), name.identifier.name());
            self.locals.open();
            steps.push(self.bind_to(&name, value));
        }
        Ok(nest(steps, self.body(parts)?, |step, body| Expr::Let(vec![step], Box::new(body))))
    }

    pub(super) fn letrec(&mut self, mut parts: Parts<'_>) -> Fallible<Expr> {
        let bindings = bindings(&mut parts)?;
        self.locals.open();
        let variables: Vec<Var> =
            bindings.iter().map(|(name, _)| self.bind_variable(name, "variable")).collect_vec();
        let mut items = Vec::with_capacity(variables.len() + 1);
        for (variable, value) in variables.into_iter().zip(self.values(&bindings)) {
            self.calls.note_value(variable, &value);
            self.expect_read(variable);
            items.push(Item::Define(variable, value));
        }
        items.extend(self.body(parts)?.items);
        Ok(scope_of(Body { items }))
    }

    pub(super) fn let_values(&mut self, mut parts: Parts<'_>, in_turn: bool) -> Fallible<Expr> {
        /// Each binding is a procedure that captures the variables before it, which is quadratic.
        const MOST_NESTED: usize = 16;
        let bindings = parts.list("a list of bindings")?.rest;
        if bindings.len() > MOST_NESTED {
            return self.wide_let_values(bindings, parts, in_turn);
        }
        let (mut producers, mut consumers, mut unbound) = (Vec::new(), Vec::new(), Vec::new());
        for binding in bindings {
            let (formals, producer, span) = self.values_binding(binding, 2)?;
            producers.push((producer, span));
            if in_turn {
                self.locals.open();
                consumers.push(self.bind_formals(&formals));
            } else {
                unbound.push(formals);
            }
        }
        self.locals.open();
        consumers.extend(unbound.iter().map(|formals| self.bind_formals(formals)));
        for consumer in &consumers {
            consumer.parameters.iter().chain(&consumer.rest).for_each(|it| self.expect_read(*it));
        }
        let steps = producers.into_iter().zip(consumers).collect();
        Ok(nest(steps, self.body(parts)?, |((producer, span), consumer), body| {
            build::receive(producer, Clause { body, ..consumer }, span)
        }))
    }

    /// One binding, which puts itself and what follows so many levels deeper.
    fn values_binding(
        &mut self,
        binding: &Syntax,
        levels: usize,
    ) -> Fallible<(Formals, Expr, Span)> {
        let mut binding = Parts::of(binding, "a binding `((name ...) expression)`")?;
        let span = binding.span;
        let formals = Formals::of(binding.next("a list of names")?)?;
        self.budget.take(formals.required.len() * super::DEFINITION_BYTES, span)?;
        self.deepen(levels, span)?;
        Ok((formals, self.expression(binding.last("an expression")?), span))
    }

    /// Gathers the values of each binding in a vector, from which the variables take their own.
    fn wide_let_values(
        &mut self,
        bindings: &[Syntax],
        body: Parts<'_>,
        in_turn: bool,
    ) -> Fallible<Expr> {
        let mut scopes = Vec::new();
        for group in bindings.chunks(if in_turn { 1 } else { bindings.len() }) {
            self.deepen(2, body.span)?;
            let (mut vectors, mut unbound) = (Vec::new(), Vec::new());
            for binding in group {
                let (formals, producer, span) = self.values_binding(binding, 0)?;
                let names = formals.names().map(|name| name.identifier.name());
                let (value, vector) = (
                    self.values_in_vector(names, &formals, producer, span),
                    self.temporary("values"),
                );
                vectors.push((vector, value));
                unbound.push((vector, formals, span));
            }
            self.locals.open();
            let mut variables = Vec::new();
            for (vector, formals, span) in unbound {
                for (index, name) in formals.names().enumerate() {
                    let variable = self.bind_variable(name, "parameter");
                    self.expect_read(variable);
                    variables.push((variable, build::vector_item(vector, index, span)));
                }
            }
            scopes.extend([vectors, variables]);
        }
        Ok(nest(scopes, self.body(body)?, |bindings, body| Expr::Let(bindings, Box::new(body))))
    }
}
