//! Walks expressions and bodies in the order that they run.

use super::flow::{Callee, Facts, Origin, Outcome, Path, Value};
use super::procedures::{Activation, Procedure};
use super::survey::Survey;
use super::{Analysis, Fault, Finding, Type};
use crate::core::{Body, Expr, Item, Place, Program, Var};
use crate::lints::Authorship;
use scheme_syntax::source::Span;

pub struct Walker<'a> {
    pub program: &'a Program,
    pub authorship: &'a Authorship<'a>,
    pub survey: Survey,
    pub variables: Vec<Variable<'a>>,
    pub procedures: Vec<Procedure<'a>>,
    pub path: Path<'a>,
    pub activation: Activation<'a>,
    /// Failures here are taken as meant.
    pub is_muted: bool,
    /// Variables that were handed to calls whose results say nothing to us about them.
    pub asked_about: Vec<Var>,
    pub depth: usize,
    findings: Vec<Finding<'a>>,
    cells: Vec<(u32, Var)>,
}

#[derive(Clone)]
pub struct Variable<'a> {
    /// What it holds wherever it is read, and what follows from that being true or false.
    pub bound: Outcome<'a>,
    /// It has one value while it lives, so what is learnt of that stays true.
    pub is_constant: bool,
    /// Its definition is still to come, in the activation with this number.
    pub awaited_in: Option<usize>,
    /// The procedure that it is defined as, while it is awaited.
    pub procedure: Option<usize>,
}

impl<'a> Walker<'a> {
    #[inline]
    pub fn new(program: &'a Program, authorship: &'a Authorship<'a>, traced: bool) -> Self {
        let unknown = Variable {
            bound: Outcome::of(Type::ANY),
            is_constant: false,
            awaited_in: None,
            procedure: None,
        };
        Self {
            program,
            authorship,
            survey: Survey::of(program, traced),
            variables: vec![unknown; program.variables.len()],
            procedures: Vec::new(),
            path: Path::new(program.variables.len()),
            activation: Activation::new(usize::MAX, &[]),
            is_muted: false,
            asked_about: Vec::new(),
            depth: 0,
            findings: Vec::new(),
            cells: Vec::new(),
        }
    }

    #[inline]
    pub fn run(mut self) -> Analysis<'a> {
        self.body(&self.program.top_level);
        let (mut variables, mut signatures) = (Vec::new(), Vec::new());
        for index in 0..self.variables.len() {
            let value = self.variables[index].bound.value.clone();
            let is_plain = self.program.variables[index].shadows.is_none();
            signatures.push(self.signatures_of(&value).filter(|_| is_plain).unwrap_or_default());
            variables.push(if is_plain { value.kind } else { value.kind.join(&Type::PROCEDURE) });
        }
        let Self {
            program, authorship, survey: Survey { shows_frames, .. }, findings, cells, ..
        } = self;
        Analysis { program, authorship, shows_frames, variables, signatures, findings, cells }
    }

    #[inline]
    pub fn report(&mut self, span: Span, part: usize, fault: Fault<'a>) {
        let Authorship { calls, references, .. } = self.authorship;
        let is_written = match fault {
            Fault::TooEarly { read_at: None, .. } => references.contains(&span),
            _ => calls.get(&span).is_some_and(|call| part < call.parts.len()),
        };
        if is_written && !self.is_muted {
            self.findings.push(Finding { span, part, fault });
        }
    }

    #[inline]
    pub fn expr(&mut self, expr: &'a Expr) -> Outcome<'a> {
        self.depth += 1;
        let outcome = match expr {
            Expr::Get(Place::Local(variable), span) => self.read(*variable, *span),
            Expr::If(test, then, otherwise) => self.conditional(test, then, otherwise),
            Expr::Call(operator, operands, span) => self.call(operator, operands, *span),
            Expr::Sequence(exprs) => self.sequence(exprs),
            Expr::Let(bindings, body) => self.scope(bindings, body),
            _ => Outcome::new(self.plain(expr)),
        };
        self.depth -= 1;
        outcome
    }

    /// An expression whose truth says nothing of any variable.
    #[inline]
    fn plain(&mut self, expr: &'a Expr) -> Value<'a> {
        match expr {
            Expr::Unspecified => Value::of(Type::UNSPECIFIED),
            Expr::Constant(datum) => {
                let kind = Type::of_constant(&datum.kind);
                Value { literal: Some(datum), ..Value::made(kind, datum.span) }
            }
            Expr::Builtin(builtin) => {
                Value { callee: Some(Callee::Builtin(*builtin)), ..Value::of(Type::PROCEDURE) }
            }
            Expr::Get(Place::Linked(linked), span) if !linked.variable().is_assigned => {
                let value = Value::made(linked.variable().kind.clone(), *span);
                Value { callee: Some(Callee::Linked(linked)), ..value }
            }
            Expr::Lambda(lambda) => {
                let (number, value) = self.add_procedure(lambda);
                self.walk_procedure(number, false);
                value
            }
            Expr::Set(_, value, span) => {
                self.expr(value);
                Value::made(Type::UNSPECIFIED, *span)
            }
            Expr::DefineFree(_, value) => {
                self.expr(value);
                Value::of(Type::ANY)
            }
            Expr::Publish { cell, variable, .. } => {
                self.cells.push((*cell, *variable));
                Value::of(Type::ANY)
            }
            _ => Value::of(Type::ANY),
        }
    }

    #[inline]
    pub fn known(&self, variable: Var) -> &Value<'a> {
        self.path.get(variable).unwrap_or(&self.variables[variable.0 as usize].bound.value)
    }

    #[inline]
    pub fn learn(&mut self, facts: &Facts<'a>) {
        for (variable, value) in &facts.0 {
            let mut narrowed = self.known(*variable).narrowed(&value.kind, value.origin);
            narrowed.is_guarded |= value.is_guarded;
            if !narrowed.kind.is_never() {
                self.path.set(*variable, narrowed);
            }
        }
    }

    /// The variable that `expr` reads, if facts about it last.
    #[inline]
    pub fn constant_in(&self, expr: &Expr) -> Option<Var> {
        let Expr::Get(Place::Local(variable), _) = expr else { return None };
        self.variables[variable.0 as usize].is_constant.then_some(*variable)
    }

    #[inline]
    fn read(&mut self, variable: Var, span: Span) -> Outcome<'a> {
        let index = variable.0 as usize;
        if self.variables[index].awaited_in.is_some() {
            self.hoist(variable);
            if self.program.variables[index].shadows.is_some() {
                return Outcome::of(Type::ANY);
            }
            self.read_early(variable, span, None);
        }
        let value = self.known(variable).clone();
        let mut outcome = self.variables[index].bound.clone();
        if self.variables[index].is_constant && value.kind.overlaps(&Type::FALSE) {
            let truthy = Type::ANY.without(&Type::FALSE);
            outcome.if_true.add(variable, value.narrowed(&truthy, value.origin));
            outcome.if_false.add(variable, value.narrowed(&Type::FALSE, Origin::Tested(span)));
        }
        Outcome { value, ..outcome }
    }

    #[inline]
    fn conditional(&mut self, test: &'a Expr, then: &'a Expr, otherwise: &'a Expr) -> Outcome<'a> {
        let asked = self.asked_about.len();
        let test = self.expr(test);
        let mut guarded = Facts::default();
        for variable in self.asked_about.split_off(asked) {
            guarded.add(variable, Value { is_guarded: true, ..self.known(variable).clone() });
        }
        let then = self.branch(test.given(true), &guarded, then);
        let otherwise = self.branch(test.given(false), &guarded, otherwise);
        self.merge(then, otherwise)
    }

    /// What `expr` gives under these facts, and all that is learnt on the way. `None` if it is never
    /// reached, or never returns.
    #[inline]
    fn branch(
        &mut self,
        given: Option<&Facts<'a>>,
        guarded: &Facts<'a>,
        expr: &'a Expr,
    ) -> Option<Box<(Outcome<'a>, Facts<'a>)>> {
        let mark = self.path.mark();
        self.learn(given?);
        self.learn(guarded);
        self.activation.open_branches += 1;
        let outcome = self.expr(expr);
        self.activation.open_branches -= 1;
        let learnt = self.path.rewind(mark);
        (!outcome.value.kind.is_never()).then(|| Box::new((outcome, learnt)))
    }

    #[inline]
    fn merge(
        &mut self,
        one: Option<Box<(Outcome<'a>, Facts<'a>)>>,
        other: Option<Box<(Outcome<'a>, Facts<'a>)>>,
    ) -> Outcome<'a> {
        let given = |truth| {
            let [one, other] = [&one, &other].map(|branch| {
                let (outcome, learnt) = branch.as_deref()?;
                Some(learnt.and(outcome.given(truth)?))
            });
            Facts::either(one, other)
        };
        let (if_true, if_false) = (given(true), given(false));
        let values = one.iter().chain(&other).map(|branch| &branch.0.value);
        let value = values.fold(Value::of(Type::NEVER), |all, value| all.join(value));
        self.learn(&Facts::either(one.map(|it| it.1), other.map(|it| it.1)));
        Outcome { value, if_true, if_false }
    }

    #[inline]
    fn sequence(&mut self, exprs: &'a [Expr]) -> Outcome<'a> {
        let mut last = Outcome::of(Type::UNSPECIFIED);
        for expr in exprs {
            if !last.value.kind.is_never() {
                last = self.expr(expr);
            }
        }
        last
    }

    #[inline]
    fn scope(&mut self, bindings: &'a [(Var, Expr)], body: &'a Body) -> Outcome<'a> {
        for (variable, value) in bindings {
            let outcome = self.expr(value);
            if outcome.value.kind.is_never() {
                return outcome;
            }
            self.bind(*variable, outcome, true);
        }
        self.body(body)
    }

    /// Unless it is `bound_once`, a continuation may run the definition again.
    #[inline]
    pub fn bind(&mut self, variable: Var, mut bound: Outcome<'a>, bound_once: bool) {
        let assigned = &self.survey.assigned[variable.0 as usize];
        if let Some(kind) = assigned {
            bound = Outcome::of(bound.value.kind.join(kind));
        } else if !bound_once {
            bound = Outcome::new(bound.value);
        }
        let is_constant = bound_once && assigned.is_none();
        self.variables[variable.0 as usize] =
            Variable { bound, is_constant, awaited_in: None, procedure: None };
    }

    #[inline]
    pub fn body(&mut self, body: &'a Body) -> Outcome<'a> {
        let mut procedures = self.announce(body).into_iter();
        let (exits, mut last) = (self.activation.exits, Outcome::of(Type::UNSPECIFIED));
        for item in &body.items {
            last = match item {
                Item::Expr(expr) => self.expr(expr),
                Item::Define(variable, Expr::Lambda(_)) => {
                    let (number, value) = procedures.next().expect("each procedure was announced");
                    self.bind(*variable, Outcome::new(value), self.activation.exits == exits);
                    self.walk_procedure(number, false);
                    Outcome::of(Type::ANY)
                }
                Item::Define(variable, value) => {
                    let outcome = self.expr(value);
                    let rest = if outcome.value.kind.is_never() { Type::NEVER } else { Type::ANY };
                    self.bind(*variable, outcome, self.activation.exits == exits);
                    Outcome::of(rest)
                }
            };
            if last.value.kind.is_never() {
                break;
            }
        }
        last
    }

    /// Notes the definitions that are to come, and gives the values of those of procedures.
    #[inline]
    fn announce(&mut self, body: &'a Body) -> Vec<(usize, Value<'a>)> {
        let mut procedures = Vec::new();
        for item in &body.items {
            let Item::Define(variable, value) = item else { continue };
            if let Expr::Lambda(lambda) = value {
                let (number, value) = self.add_procedure(lambda);
                self.bind(*variable, Outcome::new(value.clone()), false);
                self.variables[variable.0 as usize].procedure = Some(number);
                procedures.push((number, value));
            }
            self.variables[variable.0 as usize].awaited_in = Some(self.activation.number);
        }
        procedures
    }
}
