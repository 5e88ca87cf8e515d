//! The tree that the passes rewrite. Each form says which pass brings or removes it.

mod print;
mod walk;

use crate::Target;
pub(crate) use crate::core::{LambdaKind, Var};
use crate::data::{Data, Instance, Literal};
use crate::interface::Entry;
use crate::sites::Sites;
use scheme_abi::builtins::Builtin;
use scheme_abi::site::Site;
use scheme_abi::word;
use scheme_syntax::datum::Name;
use scheme_syntax::meter::{Meter, narrow};

pub(crate) struct Program<'a> {
    pub meter: &'a Meter<'a>,
    pub target: Target,
    pub variables: Variables,
    pub data: Data,
    pub sites: Sites,
    /// A `Lambda`, until "lift lambdas" makes it a `Closure`.
    pub main: Expr,
    /// Filled by "lift lambdas".
    pub functions: Vec<Function>,
    /// Likewise: for each clause of a library's published procedures, the cell and the function.
    pub entries: Vec<(u32, Entry)>,
}

#[derive(Default)]
pub(crate) struct Variables(pub Vec<Variable>);

#[derive(Clone, Default)]
pub(crate) struct Variable {
    /// None for the compiler's own.
    pub name: Option<Name>,
    pub shadows: Option<Builtin>,
    pub assigned: bool,
    /// It may be read before its definition has run.
    pub early: bool,
    /// The record that holds the definitions of a large body, so that procedures capture one
    /// variable and not many.
    pub record: Option<Var>,
    /// For such a record, the slots taken so far.
    pub slots: u32,
    /// If so, nothing binds or captures it: it is a record that each thread has one of.
    pub instance: Option<Instance>,
    /// Its slot in its record, if it is assigned. A library chooses those that other code knows of.
    pub cell: Option<u32>,
    /// Counted by "remove dead"; `None` for a variable made since.
    pub usage: Option<Usage>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Usage {
    pub uses: u32,
    /// The uses as an operator.
    pub calls: u32,
    pub recursive: bool,
}

#[derive(Clone, Default)]
pub(crate) enum Expr {
    #[default]
    Unspecified,
    Literal(Literal),
    Builtin(Builtin),
    Get(Var),
    /// Reads a defined variable. Removed by "box assigned", as is `Set`.
    Read(Var, Site),
    Set(Var, Box<Expr>),
    If(Box<[Expr; 3]>),
    /// Removed by "lift lambdas", which brings `Closure`.
    Lambda(Box<Lambda>),
    Closure(FunctionId),
    /// The operands run from left to right.
    Apply(Operator, Vec<Expr>, Site),
    Block(Vec<Statement>, Box<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    /// Calls the first operand.
    Call,
    /// Calls the second operand, with the first as the frame for a `mu`.
    CallInFrame,
    /// Brought by "lift lambdas".
    Direct(FunctionId),
    /// A direct function of the linked library with this index.
    Linked(u32, FunctionId),
    /// With a number of operands that may be wrong.
    Builtin(Builtin),
    /// A box with the operand.
    Box,
    /// The record of a large body.
    Scope,
    Load(u32),
    Store(u32),
    /// A `Store` into a library's instance, of a value that other code may call by name.
    Publish(u32),
    /// Does nothing, but makes the enclosing procedures capture the operand.
    Keep,
    /// What follows is too rare to be worth native code.
    Rare,
    /// The operands are the built-ins that are written in Scheme.
    Export,
}

#[derive(Clone)]
pub(crate) enum Statement {
    Let(Var, Expr),
    Do(Expr),
    /// Has the meaning of `letrec*`. Removed by "order definitions", which brings `Fix`.
    Define(Var, Expr),
    /// Mutually recursive procedures: each a `Lambda` or, later, a `Closure`.
    Fix(Vec<(Var, Expr)>),
}

#[derive(Clone)]
pub(crate) struct Lambda {
    pub name: Option<Name>,
    pub kind: LambdaKind,
    /// As the source has them.
    pub parameters: Name,
    /// The start of its body, if a diagram may show that.
    pub outline: Option<Name>,
    pub clauses: Vec<Clause>,
}

#[derive(Clone)]
pub(crate) struct Clause {
    /// With the rest parameter last, if it has one.
    pub parameters: Vec<Var>,
    pub rest: bool,
    pub body: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FunctionId(pub u32);

/// A lambda that has been lifted out of its place.
pub(crate) struct Function {
    pub lambda: Lambda,
    /// Only ever called by name, with a known count. It has one clause, without a rest.
    pub direct: bool,
    pub export: Option<Builtin>,
}

impl Variables {
    pub fn add(&mut self, variable: Variable) -> Var {
        self.0.push(variable);
        Var(narrow(self.0.len() - 1))
    }

    pub fn temporary(&mut self) -> Var {
        self.add(Variable::default())
    }

    /// A new variable with the name of `var`.
    pub fn twin(&mut self, var: Var) -> Var {
        self.add(Variable { name: self[var].name.clone(), ..Variable::default() })
    }

    /// Takes the next slot of `record`.
    pub fn next_slot(&mut self, record: Var) -> u32 {
        self[record].slots += 1;
        self[record].slots - 1
    }
}

impl std::ops::Index<Var> for Variables {
    type Output = Variable;

    fn index(&self, var: Var) -> &Variable {
        &self.0[var.0 as usize]
    }
}

impl std::ops::IndexMut<Var> for Variables {
    fn index_mut(&mut self, var: Var) -> &mut Variable {
        &mut self.0[var.0 as usize]
    }
}

impl Expr {
    pub const FALSE: Self = Self::immediate(word::FALSE);
    pub const TRUE: Self = Self::immediate(word::TRUE);
    pub const NIL: Self = Self::immediate(word::NIL);
    pub const UNASSIGNED: Self = Self::immediate(word::UNASSIGNED);

    pub const fn immediate(bits: u64) -> Self {
        Self::Literal(Literal::Immediate(bits))
    }

    pub fn count(count: usize) -> Self {
        Self::immediate(word::encode_fixnum(i64::from(narrow(count))))
    }

    pub fn branch(test: Self, then: Self, otherwise: Self) -> Self {
        Self::If(Box::new([test, then, otherwise]))
    }

    pub fn builtin(builtin: Builtin, operands: Vec<Self>, site: Site) -> Self {
        Self::Apply(Operator::Builtin(builtin), operands, site)
    }

    pub fn call(callee: Self, arguments: impl IntoIterator<Item = Self>, site: Site) -> Self {
        let arguments = arguments.into_iter();
        let mut operands = Vec::with_capacity(1 + arguments.size_hint().0);
        operands.push(callee);
        operands.extend(arguments);
        Self::Apply(Operator::Call, operands, site)
    }

    /// An operation that can't fail.
    pub fn internal(operator: Operator, operands: Vec<Self>) -> Self {
        Self::Apply(operator, operands, Site::HOST)
    }

    pub fn block(statements: Vec<Statement>, value: Self) -> Self {
        if statements.is_empty() { value } else { Self::Block(statements, Box::new(value)) }
    }

    /// A procedure of the compiler's own, with one clause.
    pub fn derived(parameters: Vec<Var>, body: Self) -> Self {
        let clauses = vec![Clause { parameters, rest: false, body }];
        let lambda = Lambda {
            name: None,
            kind: LambdaKind::Derived,
            parameters: "".into(),
            outline: None,
            clauses,
        };
        Self::Lambda(Box::new(lambda))
    }

    /// Whether it can be copied or dropped freely.
    pub fn is_atom(&self) -> bool {
        matches!(self, Self::Unspecified | Self::Literal(_) | Self::Builtin(_) | Self::Get(_))
    }

    pub fn take(&mut self) -> Self {
        std::mem::take(self)
    }
}

impl Lambda {
    /// The position of the clause that a call with `count` arguments runs.
    pub fn clause_for(&self, count: usize) -> Option<usize> {
        self.clauses.iter().position(|clause| clause.accepts(count))
    }
}

impl Clause {
    pub fn required(&self) -> usize {
        self.parameters.len() - usize::from(self.rest)
    }

    pub fn accepts(&self, count: usize) -> bool {
        count == self.required() || self.rest && count > self.required()
    }
}

/// The operands that fill a clause's parameters: with a rest, the extra ones make a list.
pub(crate) fn fit_arguments(mut arguments: Vec<Expr>, required: usize, rest: bool) -> Vec<Expr> {
    if rest {
        let extra = arguments.split_off(required);
        arguments.push(Expr::builtin(Builtin::list, extra, Site::HOST));
    }
    arguments
}
