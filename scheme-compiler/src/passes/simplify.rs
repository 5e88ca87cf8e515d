//! Propagates constants and copies, and inlines procedures.
//!
//! One walk from the outside in. Every operand is first given a name, so that statements can be
//! hoisted without changing the order of effects. A procedure that is called once is moved to its
//! call, and a small one is copied to each. A larger one is copied where that shows it what it calls.

use super::{fold, open_code};
use crate::data::{Data, Literal};
use crate::number_map::NumberMap;
use crate::sites::Sites;
use crate::tree::{
    self, Clause, Expr, Lambda, LambdaKind, Operator, Program, Statement, Usage, Var, Variables,
};
use scheme_abi::builtins::Builtin;
use scheme_abi::site::Site;
use scheme_abi::word;
use scheme_syntax::collecting::CollectVec;
use std::rc::Rc;

/// The largest procedure that is copied, and the largest that is moved, by [`Expr::size`].
pub(crate) const COPIED_SIZE: usize = 12;
const MOVED_SIZE: usize = 120;
/// The largest that is copied if it calls nothing, and if it would then call a known procedure.
const LEAF_SIZE: usize = 24;
pub(super) const SPECIALIZED_SIZE: usize = 40;
const INLINING_DEPTH: usize = 8;
const SPECIALIZING_DEPTH: usize = 4;

#[inline]
pub(crate) fn simplify(program: &mut Program) {
    let Program { variables, data, sites, main, .. } = program;
    let mut simplifier = Simplifier { variables, data, sites, known: NumberMap::new(), depth: 0 };
    *main = simplifier.closed(main.take(), Use::Value);
}

/// What is known of a variable's value.
pub(super) enum Known {
    Atom(Expr),
    /// Called once, and set aside until that call is reached.
    Waiting(Box<Lambda>),
    Moved,
    Small(Rc<Lambda>),
    /// It has one clause, and calls the parameters at these positions.
    HigherOrder(Rc<Lambda>, Vec<usize>),
    /// Some other lambda, with its number of parameters if that is fixed.
    Procedure(Option<usize>),
    Values(Vec<Expr>),
    /// The items that a list was made with. It may have been changed since.
    List(Vec<Expr>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    Value,
    /// Only whether it is `#f` matters.
    Test,
}

pub(super) struct Simplifier<'a> {
    pub variables: &'a mut Variables,
    pub data: &'a mut Data,
    sites: &'a mut Sites,
    pub known: NumberMap<Var, Known>,
    depth: usize,
}

/// The number of parameters of a lambda that has one clause and no rest.
#[inline]
pub(super) fn fixed_arity(lambda: &Lambda) -> Option<usize> {
    match &lambda.clauses[..] {
        [only] if !only.rest => Some(only.parameters.len()),
        _ => None,
    }
}

/// Binds a clause's parameters in front of its body, whose sites remember the call.
#[inline]
pub(super) fn inline(
    lambda: &Lambda,
    mut clause: Clause,
    arguments: Vec<Expr>,
    call: Site,
    sites: &mut Sites,
) -> Expr {
    relocate(&mut clause.body, &mut |site| match (lambda.kind, &lambda.name) {
        (LambdaKind::Record, _) => call,
        (LambdaKind::Shipped, _) if site == Site::CALLER => call,
        (LambdaKind::Lexical, Some(name)) => sites.inline(site, name, call),
        _ => site,
    });
    let arguments = tree::fit_arguments(arguments, clause.required(), clause.rest);
    let bindings = clause.parameters.into_iter().zip(arguments);
    Expr::block(bindings.map(|(var, value)| Statement::Let(var, value)).collect(), clause.body)
}

#[inline]
fn relocate(expr: &mut Expr, moved: &mut dyn FnMut(Site) -> Site) {
    match expr {
        Expr::Lambda(_) => return,
        Expr::Apply(_, _, site) => *site = moved(*site),
        _ => {}
    }
    expr.each_child(&mut |child| relocate(child, moved));
}

impl Simplifier<'_> {
    /// Simplifies an expression whose statements can't be hoisted.
    #[inline]
    fn closed(&mut self, expr: Expr, used: Use) -> Expr {
        let mut statements = Vec::new();
        let value = self.expr(expr, used, &mut statements);
        Expr::block(statements, value)
    }

    #[inline]
    pub fn expr(&mut self, expr: Expr, used: Use, out: &mut Vec<Statement>) -> Expr {
        match expr {
            Expr::Get(var) => match self.known.get(&var) {
                Some(Known::Atom(atom)) => atom.clone(),
                _ => expr,
            },
            Expr::Lambda(mut lambda) => {
                self.lambda(&mut lambda);
                Expr::Lambda(lambda)
            }
            Expr::If(parts) => {
                let [test, then, otherwise] = *parts;
                match self.expr(test, Use::Test, out) {
                    Expr::Literal(Literal::Immediate(word::FALSE)) => {
                        self.expr(otherwise, used, out)
                    }
                    Expr::Literal(_) | Expr::Builtin(_) | Expr::Unspecified => {
                        self.expr(then, used, out)
                    }
                    test => {
                        Expr::branch(test, self.closed(then, used), self.closed(otherwise, used))
                    }
                }
            }
            Expr::Apply(Operator::Builtin(Builtin::not), mut operands, _)
                if operands.len() == 1 && used == Use::Test =>
            {
                self.expr(Expr::branch(operands[0].take(), Expr::FALSE, Expr::TRUE), used, out)
            }
            Expr::Apply(operator, operands, site) => {
                self.apply(operator, operands, site, used, out)
            }
            Expr::Block(statements, value) => self.block(statements, *value, used, out),
            other => other,
        }
    }

    #[inline]
    fn lambda(&mut self, lambda: &mut Lambda) {
        for clause in &mut lambda.clauses {
            clause.body = self.closed(clause.body.take(), Use::Value);
        }
    }

    #[inline]
    fn block(
        &mut self,
        mut statements: Vec<Statement>,
        mut value: Expr,
        used: Use,
        out: &mut Vec<Statement>,
    ) -> Expr {
        self.absorb_last(&mut statements, &mut value, used);
        let mut waiting = Vec::new();
        for statement in statements {
            match statement {
                Statement::Let(var, lambda @ Expr::Lambda(_)) => {
                    self.fix(vec![(var, lambda)], out, &mut waiting)
                }
                Statement::Let(var, value) | Statement::Define(var, value) => {
                    let value = self.expr(value, Use::Value, out);
                    self.bind(var, value, out);
                }
                Statement::Do(effect) => {
                    let effect = self.expr(effect, Use::Value, out);
                    out.push(Statement::Do(effect));
                }
                Statement::Fix(group) => self.fix(group, out, &mut waiting),
            }
        }
        let value = self.expr(value, used, out);
        // Later ones may call earlier ones, and take them along.
        for (var, place) in waiting.into_iter().rev() {
            if let Some(Known::Waiting(mut lambda)) = self.known.remove(&var) {
                self.lambda(&mut lambda);
                out[place] = Statement::Fix(vec![(var, Expr::Lambda(lambda))]);
            }
        }
        value
    }

    /// Puts the last binding's value where it is used, if that is the very next thing to run.
    #[inline]
    fn absorb_last(&mut self, statements: &mut Vec<Statement>, value: &mut Expr, used: Use) {
        let Some(Statement::Let(var, bound)) = statements.last_mut() else { return };
        let is_var = |expr: &Expr| matches!(expr, Expr::Get(other) if other == var);
        match (self.variables[*var].usage.map(|usage| usage.uses), &mut *value) {
            (Some(1), Expr::If(parts)) if is_var(&parts[0]) => parts[0] = bound.take(),
            (Some(2), Expr::If(parts))
                if used == Use::Test && is_var(&parts[0]) && is_var(&parts[1]) =>
            {
                (parts[0], parts[1]) = (bound.take(), Expr::TRUE);
            }
            _ => return,
        }
        statements.pop();
    }

    /// Binds a value that is simplified already.
    #[inline]
    fn bind(&mut self, var: Var, mut value: Expr, out: &mut Vec<Statement>) {
        match &mut value {
            // Procedures reach a variable in a record more cheaply than a loose one.
            Expr::Get(other)
                if self.variables[var].record.is_some()
                    && self.variables[*other].record.is_none() => {}
            atom if atom.is_atom() => {
                self.known.insert(var, Known::Atom(value));
                return;
            }
            Expr::Lambda(lambda) => {
                self.learn(var, lambda);
                return out.push(Statement::Fix(vec![(var, value)]));
            }
            Expr::Apply(Operator::Builtin(Builtin::values), operands, _) => {
                self.known.insert(var, Known::Values(operands.clone()));
            }
            Expr::Apply(Operator::Builtin(Builtin::list), operands, _) => {
                self.known.insert(var, Known::List(operands.clone()));
            }
            _ => {}
        }
        out.push(Statement::Let(var, value));
    }

    #[inline]
    fn learn(&mut self, var: Var, lambda: &mut Lambda) {
        let size = size(lambda, SPECIALIZED_SIZE);
        let known = if lambda.kind == LambdaKind::Record
            || size <= COPIED_SIZE
            || size <= LEAF_SIZE && is_leaf(lambda)
        {
            Known::Small(Rc::new(lambda.clone()))
        } else if size <= SPECIALIZED_SIZE
            && let [clause @ Clause { rest: false, .. }] = &mut lambda.clauses[..]
            && let called @ [_, ..] = &(0..clause.parameters.len())
                .filter(|at| calls_parameter(clause, *at))
                .collect_vec()[..]
        {
            Known::HigherOrder(Rc::new(lambda.clone()), called.to_vec())
        } else {
            Known::Procedure(fixed_arity(lambda))
        };
        self.known.insert(var, known);
    }

    #[inline]
    fn fix(
        &mut self,
        mut group: Vec<(Var, Expr)>,
        out: &mut Vec<Statement>,
        waiting: &mut Vec<(Var, usize)>,
    ) {
        if let [(var, Expr::Lambda(lambda))] = &mut group[..]
            && self.variables[*var].usage == Some(Usage { uses: 1, calls: 1, recursive: false })
            && size(lambda, MOVED_SIZE) <= MOVED_SIZE
            && let Some((var, Expr::Lambda(lambda))) = group.pop()
        {
            self.known.insert(var, Known::Waiting(lambda));
            waiting.push((var, out.len()));
            return out.push(Statement::Do(Expr::Unspecified));
        }
        for (var, value) in &group {
            if let Expr::Lambda(lambda) = value {
                self.known.insert(*var, Known::Procedure(fixed_arity(lambda)));
            }
        }
        let alone = group.len() == 1;
        for (var, value) in &mut group {
            let Expr::Lambda(lambda) = value else { continue };
            self.lambda(lambda);
            if alone
                && size(lambda, SPECIALIZED_SIZE) <= SPECIALIZED_SIZE
                && !mentions(lambda, *var)
                || lambda.kind == LambdaKind::Record
            {
                self.learn(*var, lambda);
            }
        }
        out.push(Statement::Fix(group));
    }

    /// Simplifies an operand, and names it unless it is an atom.
    #[inline]
    pub fn atom(&mut self, operand: Expr, out: &mut Vec<Statement>) -> Expr {
        let value = self.expr(operand, Use::Value, out);
        if value.is_atom() {
            return value;
        }
        let var = self.variables.temporary();
        self.bind(var, value, out);
        Expr::Get(var)
    }

    #[inline]
    fn apply(
        &mut self,
        operator: Operator,
        mut operands: Vec<Expr>,
        site: Site,
        used: Use,
        out: &mut Vec<Statement>,
    ) -> Expr {
        operands.iter_mut().for_each(|operand| *operand = self.atom(operand.take(), out));
        match (operator, operands.first()) {
            (Operator::Builtin(builtin), _) => self.builtin(builtin, operands, site, used, out),
            (Operator::Call, Some(&Expr::Builtin(builtin))) => {
                self.builtin(builtin, operands.split_off(1), site, used, out)
            }
            (Operator::Call, Some(&Expr::Get(callee))) => {
                match self.take_clause(callee, &operands[1..]) {
                    Some((lambda, clause)) => {
                        let body = inline(&lambda, clause, operands.split_off(1), site, self.sites);
                        self.depth += 1;
                        let value = self.expr(body, used, out);
                        self.depth -= 1;
                        value
                    }
                    None => Expr::Apply(operator, operands, site),
                }
            }
            _ => Expr::Apply(operator, operands, site),
        }
    }

    /// The clause to put in place of a call of `callee`, if there is to be one.
    #[inline]
    fn take_clause(&mut self, callee: Var, arguments: &[Expr]) -> Option<(Rc<Lambda>, Clause)> {
        let count = arguments.len();
        if let Known::HigherOrder(lambda, called) = self.known.get(&callee)? {
            let clause = &lambda.clauses[lambda.clause_for(count)?];
            let gains = called.iter().any(|at| open_code::is_known(self, &arguments[*at]));
            return (gains && self.depth < SPECIALIZING_DEPTH)
                .then(|| (lambda.clone(), clause.copy(self.variables)));
        }
        match self.known.get_mut(&callee)? {
            Known::Small(lambda)
                if self.depth < INLINING_DEPTH || lambda.kind == LambdaKind::Record =>
            {
                Some((
                    lambda.clone(),
                    lambda.clauses[lambda.clause_for(count)?].copy(self.variables),
                ))
            }
            // Once a call is left in place it may be copied, so the procedure must stay.
            Known::Waiting(lambda) => {
                let usage = self.variables[callee].usage.take();
                let position = lambda
                    .clause_for(count)
                    .filter(|_| usage.is_some() && self.depth < INLINING_DEPTH)?;
                let Some(Known::Waiting(mut lambda)) = self.known.insert(callee, Known::Moved)
                else {
                    return None;
                };
                let clause = lambda.clauses.swap_remove(position);
                Some((Rc::from(lambda), clause))
            }
            _ => None,
        }
    }

    /// A call of a built-in whose operands are atoms.
    #[inline]
    fn builtin(
        &mut self,
        builtin: Builtin,
        operands: Vec<Expr>,
        site: Site,
        used: Use,
        out: &mut Vec<Statement>,
    ) -> Expr {
        if builtin.arity.accepts(operands.len()) {
            let folded = fold::fold(builtin, &operands);
            if let Some(value) = folded.or_else(|| open_code::open_values(self, builtin, &operands))
            {
                return value;
            }
            if let Some(opened) = open_code::open_code(self, builtin, &operands, site, out.last()) {
                return self.expr(opened, used, out);
            }
        }
        Expr::Apply(Operator::Builtin(builtin), operands, site)
    }
}

#[inline]
fn size(lambda: &mut Lambda, most: usize) -> usize {
    lambda.clauses.iter_mut().map(|clause| clause.body.size(most)).sum()
}

#[inline]
fn mentions(lambda: &mut Lambda, var: Var) -> bool {
    let mut found = false;
    for clause in &mut lambda.clauses {
        clause.body.walk(&mut |expr| found |= matches!(expr, Expr::Get(other) if *other == var));
    }
    found
}

#[inline]
fn is_leaf(lambda: &mut Lambda) -> bool {
    let mut calls = false;
    for clause in &mut lambda.clauses {
        clause.body.walk(&mut |expr| {
            calls |= match expr {
                Expr::Apply(Operator::Builtin(builtin), ..) => builtin.effect.may_suspend(),
                Expr::Apply(operator, ..) => {
                    matches!(
                        operator,
                        Operator::Call | Operator::CallInFrame | Operator::Linked(..)
                    )
                }
                _ => false,
            }
        });
    }
    !calls
}

#[inline]
pub(super) fn calls_parameter(clause: &mut Clause, position: usize) -> bool {
    let (parameter, mut found) = (clause.parameters[position], false);
    clause.body.walk(&mut |expr| {
        found |= matches!(expr, Expr::Apply(Operator::Call, operands, _)
            if matches!(operands[0], Expr::Get(callee) if callee == parameter));
    });
    found
}
