//! From the tree to flat functions. This file has the control flow, and `values` the rest.

mod values;

use super::captures::{Captures, closures_of, find_captures};
use super::{
    Block, Clause, End, Function, FunctionId, Instance, Label, Literal, Register, STEP_BYTES, Step,
    Value,
};
use crate::Target;
use crate::number_map::NumberMap;
use crate::tree::{self, Expr, LambdaKind, Operator, Program, Statement, Var, Variables};
use scheme_abi::word;
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::meter::{Meter, Stop};

/// About what a function takes besides its steps, through to its bytecode.
const FUNCTION_BYTES: usize = 1024;

pub(crate) fn flatten(mut program: Program) -> Result<super::Program, Stop> {
    let captures = find_captures(&mut program);
    let Program { meter, target, variables, data, sites, main, functions, mut entries } = program;
    let flattened = (0..).map(FunctionId).zip(functions).map(|(id, function)| {
        meter.take(FUNCTION_BYTES + 2 * function.lambda.parameters.len());
        meter.outcome()?;
        let (values, steps) = Default::default();
        let flattener = Flattener {
            meter,
            target,
            variables: &variables,
            captures: &captures,
            id,
            kind: function.lambda.kind,
            values,
            steps,
            registers: 0,
            labels: 0,
        };
        Ok(flattener.function(function))
    });
    let functions: Vec<Function> = flattened.collect::<Result<_, _>>()?;
    meter.outcome()?;
    let Expr::Closure(main) = main else { unreachable!("lambdas are lifted") };
    for (_, entry) in &mut entries {
        entry.function.take_if(|function| !captures.of(*function).is_empty());
    }
    let own = variables.0.iter().find(|variable| variable.instance == Some(Instance::Own));
    let cells = own.map_or(0, |instance| instance.slots);
    Ok(super::Program { functions, main, data, sites, target, cells, entries })
}

struct Flattener<'a> {
    meter: &'a Meter<'a>,
    target: Target,
    variables: &'a Variables,
    captures: &'a Captures,
    id: FunctionId,
    kind: LambdaKind,
    values: NumberMap<Var, Value>,
    /// The block being built.
    steps: Vec<Step>,
    registers: u32,
    labels: u32,
}

/// Where an expression's value goes.
#[derive(Clone, Copy)]
enum Exit {
    Return,
    Jump(Label),
    /// The value isn't wanted.
    Skip(Label),
    /// To the first label if it is true, or else to the second.
    Branch(Label, Label),
}

impl Flattener<'_> {
    fn function(mut self, function: tree::Function) -> Function {
        let tree::Function { lambda, direct, export } = function;
        let needs = self.captures.of(self.id);
        let mut lines = vec![lambda.name.as_deref().unwrap_or(""), &lambda.parameters];
        let names_captures = !direct && matches!(self.target, Target::Open | Target::Eval);
        let outline = lambda.outline.as_deref().filter(|_| !direct);
        lines.extend(outline.or(names_captures.then_some("")));
        if names_captures {
            lines
                .extend(needs.iter().map(|var| self.variables[*var].name.as_deref().unwrap_or("")));
        }
        let description = lines.iter().map(|line| line.replace('\n', " ")).collect_vec().join("\n");
        self.meter.take(2 * description.len());
        let mut most = 0;
        let clauses = lambda.clauses.into_iter().map(|clause| {
            self.values = NumberMap::new();
            self.registers = if direct { 0 } else { super::FIRST_ARGUMENT };
            let parameters = clause.parameters.iter().chain(if direct { needs } else { &[] });
            for parameter in parameters {
                let register = self.register();
                self.values.insert(*parameter, Value::Register(register));
            }
            let (required, rest) =
                (if direct { self.registers as usize } else { clause.required() }, clause.rest);
            let body = self.block(|flattener| {
                flattener.begin_procedure(direct);
                flattener.finish(clause.body, Exit::Return)
            });
            most = most.max(self.registers);
            Clause { required, rest, body }
        });
        let clauses = clauses.collect();
        Function {
            description,
            kind: lambda.kind,
            direct,
            export,
            clauses,
            registers: most,
            points: 0,
            is_packed: false,
        }
    }

    fn register(&mut self) -> Register {
        self.registers += 1;
        Register(self.registers - 1)
    }

    fn label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels)
    }

    fn block(&mut self, build: impl FnOnce(&mut Self) -> End) -> Block {
        let outer = std::mem::take(&mut self.steps);
        let end = build(self);
        Block { steps: std::mem::replace(&mut self.steps, outer), end }
    }

    fn statement(&mut self, statement: Statement) {
        match statement {
            Statement::Let(var, Expr::Apply(Operator::Scope, ..)) => self.make_record(var),
            Statement::Let(var, value) | Statement::Define(var, value) => {
                let value = self.value(value);
                self.bind(var, value);
            }
            Statement::Do(effect) => self.effect(effect),
            Statement::Fix(_) => self.make_closures(&closures_of(&statement).collect_vec()),
        }
    }

    fn effect(&mut self, effect: Expr) {
        if let Expr::If(_) | Expr::Block(..) = effect {
            match self.enter_blocks(effect) {
                branch @ Expr::If(_) => {
                    self.join(branch, false);
                }
                other => self.effect(other),
            }
        } else if !effect.is_atom() {
            self.value(effect);
        }
    }

    /// Runs the statements in front of an expression, and gives what is left.
    fn enter_blocks(&mut self, mut expr: Expr) -> Expr {
        while let Expr::Block(statements, value) = expr {
            statements.into_iter().for_each(|statement| self.statement(statement));
            expr = *value;
        }
        expr
    }

    /// An `if` that is in no tail position.
    fn join(&mut self, branch: Expr, wanted: bool) -> Option<Register> {
        let label = self.label();
        let exit = if wanted { Exit::Jump(label) } else { Exit::Skip(label) };
        let body = self.block(|flattener| flattener.finish(branch, exit));
        let result = wanted.then(|| self.register());
        self.steps.push(Step::Label(label, result, body));
        result
    }

    /// Ends the present block. A chain of `else if` stays in it, however long.
    fn finish(&mut self, mut expr: Expr, exit: Exit) -> End {
        loop {
            expr = self.enter_blocks(expr);
            let Expr::If(parts) = expr else { return self.finish_simple(expr, exit) };
            if !self.meter.take(4 * STEP_BYTES) {
                return End::Return(values::UNSPECIFIED);
            }
            let [test, then, otherwise] = *parts;
            let nest_then = !otherwise.is_rare() && (!otherwise.is_atom() || then.is_atom());
            let (nested, rest) = if nest_then { (then, otherwise) } else { (otherwise, then) };
            self.side_exit(test, nest_then, nested, exit);
            expr = rest;
        }
    }

    /// Leaves through `nested` if the test's truth is as given.
    fn side_exit(&mut self, test: Expr, truth: bool, nested: Expr, exit: Exit) {
        let test = self.enter_blocks(test);
        if !matches!(test, Expr::If(_)) {
            let test = self.value(test);
            let nested = self.block(|flattener| flattener.finish(nested, exit));
            return self.steps.push(Step::When(test, truth, nested));
        }
        let (taken, passed) = (self.label(), self.label());
        let branch = if truth { Exit::Branch(taken, passed) } else { Exit::Branch(passed, taken) };
        let both = self.block(|flattener| {
            let test = flattener.block(|flattener| flattener.finish(test, branch));
            flattener.steps.push(Step::Label(taken, None, test));
            flattener.finish(nested, exit)
        });
        self.steps.push(Step::Label(passed, None, both));
    }

    fn finish_simple(&mut self, expr: Expr, exit: Exit) -> End {
        match exit {
            Exit::Return => self.tail(expr),
            Exit::Jump(label) => End::Jump(label, Some(self.value(expr))),
            Exit::Skip(label) => {
                self.effect(expr);
                End::Jump(label, None)
            }
            Exit::Branch(yes, no) => match self.value(expr) {
                Value::Literal(Literal::Immediate(word::FALSE)) => End::Jump(no, None),
                Value::Literal(_) => End::Jump(yes, None),
                value => {
                    let leave = Block { steps: Vec::new(), end: End::Jump(no, None) };
                    self.steps.push(Step::When(value, false, leave));
                    End::Jump(yes, None)
                }
            },
        }
    }
}
