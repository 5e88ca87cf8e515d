//! Lifts every lambda out to a function of its own.
//!
//! A clause that is called by name becomes a *direct* function, which needs no closure and checks
//! no count. If its lambda is also used as a value, that value is a small procedure that calls it.

use crate::interface::Entry;
use crate::number_map::NumberMap;
use crate::tree::{
    self, Clause, Expr, Function, FunctionId, Lambda, Operator, Program, Statement, Var, Variables,
};
use scheme_abi::builtins::{self, Builtin};
use scheme_abi::site::Site;
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::meter::{Meter, narrow};

pub(crate) fn lift_lambdas(program: &mut Program) {
    let (meter, variables) = (program.meter, &mut program.variables);
    let (named, functions, entries) = Default::default();
    let mut lifter = Lifter { meter, variables, named, functions, entries };
    lifter.count(&mut program.main);
    lifter.expr(&mut program.main);
    program.functions = lifter.functions.into_iter().flatten().collect();
    program.entries = lifter.entries;
}

struct Lifter<'a> {
    meter: &'a Meter<'a>,
    variables: &'a mut Variables,
    named: NumberMap<Var, Named>,
    /// Each has its place reserved before its body is lifted.
    functions: Vec<Option<Function>>,
    entries: Vec<(u32, Entry)>,
}

/// A variable of a `Fix`.
#[derive(Default)]
struct Named {
    clauses: Vec<NamedClause>,
    uses: usize,
    calls: usize,
    export: Option<Builtin>,
}

struct NamedClause {
    required: usize,
    rest: bool,
    called: bool,
    function: Option<FunctionId>,
}

impl Named {
    fn clause_for(&mut self, count: usize) -> Option<&mut NamedClause> {
        self.clauses
            .iter_mut()
            .find(|clause| count == clause.required || clause.rest && count > clause.required)
    }
}

impl Lifter<'_> {
    fn called_clause(&mut self, operands: &[Expr]) -> Option<&mut NamedClause> {
        let Expr::Get(callee) = operands[0] else { return None };
        let named = self.named.get_mut(&callee)?;
        self.meter.work(named.clauses.len()).then(|| named.clause_for(operands.len() - 1))?
    }

    /// The clauses of the procedure that a `Publish` stores, if it is a named one.
    fn published(&mut self, operands: &[Expr]) -> &mut [NamedClause] {
        let Expr::Get(var) = operands[1] else { return &mut [] };
        self.named.get_mut(&var).map_or(&mut [], |named| &mut named.clauses)
    }

    fn count(&mut self, main: &mut Expr) {
        main.walk(&mut |expr| match expr {
            Expr::Block(statements, _) => {
                statements.iter().for_each(|statement| self.declare(statement))
            }
            Expr::Get(var) => {
                if let Some(named) = self.named.get_mut(var) {
                    named.uses += 1;
                }
            }
            Expr::Apply(Operator::Call, operands, _) => {
                if let (Some(clause), Expr::Get(callee)) =
                    (self.called_clause(operands), &operands[0])
                {
                    clause.called = true;
                    self.named.entry(*callee).get_or_insert_default().calls += 1;
                }
            }
            Expr::Apply(Operator::Publish(_), operands, _) => {
                self.published(operands).iter_mut().for_each(|clause| clause.called = true);
            }
            Expr::Apply(Operator::Export, exports, _) => {
                for export in exports {
                    if let Expr::Get(var) = *export {
                        let row = self.variables[var].name.as_deref().and_then(builtins::find);
                        self.named.entry(var).get_or_insert_default().export = row;
                    }
                }
            }
            _ => {}
        });
    }

    fn declare(&mut self, statement: &Statement) {
        let Statement::Fix(group) = statement else { return };
        for (var, value) in group {
            let mut named = Named::default();
            if let Expr::Lambda(lambda) = value
                && !lambda.kind.needs_site()
            {
                let describe = |clause: &Clause| NamedClause {
                    required: clause.required(),
                    rest: clause.rest,
                    called: false,
                    function: None,
                };
                named.clauses = lambda.clauses.iter().map(describe).collect_vec();
            }
            self.named.insert(*var, named);
        }
    }

    fn reserve(&mut self) -> FunctionId {
        self.functions.push(None);
        FunctionId(narrow(self.functions.len() - 1))
    }

    fn lift(&mut self, id: FunctionId, mut lambda: Lambda, direct: bool, export: Option<Builtin>) {
        lambda.clauses.iter_mut().for_each(|clause| self.expr(&mut clause.body));
        self.functions[id.0 as usize] = Some(Function { lambda, direct, export });
    }

    fn expr(&mut self, expr: &mut Expr) {
        if !self.meter.work(1) {
            return;
        }
        match expr {
            Expr::Lambda(_) => {
                let id = self.reserve();
                if let Expr::Lambda(lambda) = std::mem::replace(expr, Expr::Closure(id)) {
                    self.lift(id, *lambda, false, None);
                }
            }
            Expr::Block(statements, value) => {
                for statement in statements {
                    match statement {
                        Statement::Fix(group) => *group = self.fix(std::mem::take(group)),
                        _ => statement.each_child(&mut |child| self.expr(child)),
                    }
                }
                self.expr(value);
            }
            Expr::Apply(operator @ Operator::Call, operands, _) => {
                if let Some(&mut NamedClause { required, rest, function: Some(id), .. }) =
                    self.called_clause(operands)
                {
                    *operator = Operator::Direct(id);
                    *operands = tree::fit_arguments(operands.split_off(1), required, rest);
                }
                expr.each_child(&mut |child| self.expr(child));
            }
            Expr::Apply(Operator::Publish(cell), operands, _) => {
                for position in 0..self.published(operands).len() {
                    let NamedClause { required, rest, function, .. } =
                        self.published(operands)[position];
                    self.entries.push((*cell, Entry { required, rest, function }));
                }
                expr.each_child(&mut |child| self.expr(child));
            }
            _ => expr.each_child(&mut |child| self.expr(child)),
        }
    }

    /// Lifts a group, and gives those of its variables that still need a closure.
    fn fix(&mut self, group: Vec<(Var, Expr)>) -> Vec<(Var, Expr)> {
        for (var, _) in &group {
            let mut named = self.named.remove(var).unwrap_or_default();
            for clause in named.clauses.iter_mut().filter(|clause| clause.called) {
                clause.function = Some(self.reserve());
            }
            self.named.insert(*var, named);
        }
        let closures = group.into_iter().filter_map(|(var, value)| {
            let Expr::Lambda(mut lambda) = value else { return None };
            let named = &self.named[&var];
            let (escapes, export) = (named.uses > named.calls, named.export);
            let workers: Vec<_> = named.clauses.iter().map(|clause| clause.function).collect_vec();
            for (position, worker) in workers.into_iter().enumerate() {
                worker.inspect(|worker| self.split_off(&mut lambda, position, *worker));
            }
            // A clause that nothing calls and nothing can reach is dropped with its lambda.
            escapes.then(|| {
                let id = self.reserve();
                self.lift(id, *lambda, false, export);
                (var, Expr::Closure(id))
            })
        });
        closures.collect()
    }

    /// Makes a clause the function `worker`, and leaves a call of that in its place.
    fn split_off(&mut self, lambda: &mut Lambda, position: usize, worker: FunctionId) {
        let clause = &mut lambda.clauses[position];
        let twins: Vec<Var> =
            clause.parameters.iter().map(|var| self.variables.twin(*var)).collect_vec();
        let forward = Expr::Apply(
            Operator::Direct(worker),
            twins.iter().map(|var| Expr::Get(*var)).collect_vec(),
            Site::HOST,
        );
        let parameters = std::mem::replace(&mut clause.parameters, twins);
        let clauses = vec![Clause {
            parameters,
            rest: false,
            body: std::mem::replace(&mut clause.body, forward),
        }];
        let own = Lambda {
            clauses,
            name: lambda.name.clone(),
            kind: lambda.kind,
            parameters: lambda.parameters.clone(),
            outline: None,
        };
        self.lift(worker, own, true, None);
    }
}
