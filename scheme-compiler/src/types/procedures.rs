//! Sums up a procedure, so that its calls need not look inside it.

use super::flow::{Callee, Outcome, Value};
use super::walk::Walker;
use super::{Fault, Signature, Type};
use crate::core::{Clause, Expr, Item, Lambda, LambdaKind, Place, Var};
use scheme_abi::builtins::{Arity, Builtin};
use scheme_syntax::source::Span;
use std::mem;
use std::rc::Rc;

/// Nothing is inferred of further parameters, or further early reads, so each call takes constant work.
const MOST_TRACKED: usize = 16;

/// Deeper in the walk than this, a procedure waits for its turn, so that the stack is bounded.
const DEEPEST_DETOUR: usize = 2_000;

pub struct Procedure<'a> {
    pub lambda: &'a Lambda,
    is_muted: bool,
    /// It is named before its definition, so it may run before the code that precedes it has.
    is_hoisted: bool,
    /// One for each clause, once it has been walked. Empty while it is being walked.
    pub summaries: Option<Vec<Rc<Summary<'a>>>>,
}

pub struct Summary<'a> {
    pub signature: Signature,
    pub result: Value<'a>,
    /// For each need, the first call that has it.
    pub needed_at: Vec<Option<Span>>,
    pub may_exit: bool,
    /// The variables that every call reads, of those that were still to be defined.
    pub reads: Vec<(Var, Span)>,
}

impl Summary<'_> {
    #[inline]
    pub fn of(signature: Signature, may_exit: bool) -> Self {
        let result = Value::of(signature.result.clone());
        Self { signature, result, needed_at: Vec::new(), may_exit, reads: Vec::new() }
    }
}

/// The clause that is being walked, or the top level.
///
/// An *exit* is a point where control may leave without a failure: a call that we can't see into,
/// or an error that the program raises itself. A parameter needs a type if it has it at every exit
/// and at the end.
pub struct Activation<'a> {
    pub number: usize,
    parameters: &'a [Var],
    needs: Vec<Type>,
    needed_at: Vec<Option<Span>>,
    reads: Vec<(Var, Span)>,
    pub exits: usize,
    pub open_branches: usize,
}

impl<'a> Activation<'a> {
    #[inline]
    pub fn new(number: usize, parameters: &'a [Var]) -> Self {
        let parameters = &parameters[..parameters.len().min(MOST_TRACKED)];
        Self {
            number,
            parameters,
            needs: vec![Type::NEVER; parameters.len()],
            needed_at: vec![None; parameters.len()],
            reads: Vec::new(),
            exits: 0,
            open_branches: 0,
        }
    }

    #[inline]
    pub fn note_need(&mut self, variable: Var, call: Span) {
        if let Some(position) = self.parameters.iter().position(|other| *other == variable) {
            self.needed_at[position].get_or_insert(call);
        }
    }
}

#[inline]
pub fn arity_of(clause: &Clause) -> Arity {
    let least = clause.parameters.len();
    Arity { least, most: clause.rest.is_none().then_some(least) }
}

impl<'a> Walker<'a> {
    #[inline]
    pub fn add_procedure(&mut self, lambda: &'a Lambda) -> (usize, Value<'a>) {
        // A test form puts its expression into a thunk.
        let is_wrapper = is_thunk(lambda) && self.authorship.macro_lambdas.contains(&lambda.span);
        let is_muted = self.is_muted || is_wrapper && lambda.kind == LambdaKind::Lexical;
        self.procedures.push(Procedure { lambda, is_muted, is_hoisted: false, summaries: None });
        let number = self.procedures.len() - 1;
        (
            number,
            Value {
                callee: Some(Callee::Own(number)),
                ..Value::made(Type::PROCEDURE, lambda.span)
            },
        )
    }

    /// The variable is named before its definition. `order_definitions` binds a procedure in time.
    #[inline]
    pub fn hoist(&mut self, variable: Var) {
        if let Some(number) = self.variables[variable.0 as usize].procedure {
            self.procedures[number].is_hoisted = true;
            self.walk_procedure(number, true);
        }
    }

    /// Walks a procedure, unless that has begun. It is a `detour` if the walk is not where the
    /// procedure stands.
    #[inline]
    pub fn walk_procedure(&mut self, number: usize, detour: bool) {
        let Procedure { lambda, is_muted, is_hoisted, ref mut summaries } = self.procedures[number];
        if summaries.is_some() || detour && self.depth > DEEPEST_DETOUR {
            return;
        }
        *summaries = Some(Vec::new());
        let outer = (self.path.epoch, mem::replace(&mut self.is_muted, is_muted));
        if detour || is_hoisted {
            self.path.epoch = number + 1;
        }
        let mut summaries = Vec::new();
        for clause in &lambda.clauses {
            let record =
                self.record_signature(clause).filter(|_| lambda.kind == LambdaKind::Record);
            summaries.push(Rc::new(match record {
                Some(signature) => Summary::of(signature, false),
                None => self.clause(number, clause),
            }));
        }
        (self.path.epoch, self.is_muted) = outer;
        self.procedures[number].summaries = Some(summaries);
    }

    #[inline]
    fn clause(&mut self, number: usize, clause: &'a Clause) -> Summary<'a> {
        let (mark, asked) = (self.path.mark(), self.asked_about.len());
        let outer = mem::replace(&mut self.activation, Activation::new(number, &clause.parameters));
        for parameter in &clause.parameters {
            self.bind(*parameter, Outcome::of(Type::ANY), true);
        }
        if let Some(rest) = clause.rest {
            self.bind(rest, Outcome::of(Type::LIST), true);
        }
        let outcome = self.body(&clause.body);
        let may_exit = self.activation.exits > 0;
        if !outcome.value.kind.is_never() {
            self.exit();
        }
        let tests = [true, false].map(|truth| {
            let first = clause.parameters.first();
            let fact = outcome
                .given(truth)
                .and_then(|facts| facts.0.iter().find(|(variable, _)| Some(variable) == first));
            fact.map_or(Type::ANY, |(_, value)| value.kind.clone())
        });
        self.path.rewind(mark);
        self.asked_about.truncate(asked);
        let Activation { needs, needed_at, reads, .. } = mem::replace(&mut self.activation, outer);
        let signature = Signature { needs, result: outcome.value.kind.clone(), tests };
        Summary { signature, result: outcome.value, needed_at, may_exit, reads }
    }

    /// That of a procedure that `define-record-type` made: one call, which names the type's variable.
    #[inline]
    fn record_signature(&self, clause: &Clause) -> Option<Signature> {
        let [Item::Expr(Expr::Call(operator, operands, _))] = &clause.body.items[..] else {
            return None;
        };
        let Expr::Builtin(builtin) = **operator else { return None };
        let descriptor = operands.get(usize::from(builtin != Builtin::record))?;
        let Expr::Get(Place::Local(descriptor), _) = descriptor else { return None };
        let record = Type::record(self.program.variables[descriptor.0 as usize].name.clone());
        Some(match builtin {
            Builtin::record => Signature::new(Vec::new(), record),
            Builtin::is_record => Signature::recognising(record),
            _ => Signature::new(vec![record], Type::ANY),
        })
    }

    #[inline]
    pub fn exit(&mut self) {
        self.activation.exits += 1;
        for (position, parameter) in self.activation.parameters.iter().enumerate() {
            let need = self.activation.needs[position].join(&self.known(*parameter).kind);
            self.activation.needs[position] = need;
        }
    }

    /// A variable that may still be awaited is read: at `span`, or at `read_at` during the call there.
    #[inline]
    pub fn read_early(&mut self, variable: Var, span: Span, read_at: Option<Span>) {
        let Some(owner) = self.variables[variable.0 as usize].awaited_in else { return };
        let Activation { number, exits, open_branches, ref mut reads, .. } = self.activation;
        if self.survey.assigned[variable.0 as usize].is_some() {
            return;
        }
        if owner != number {
            let is_new = reads.iter().all(|(other, _)| *other != variable);
            let is_value = self.variables[variable.0 as usize].procedure.is_none();
            if exits + open_branches == 0 && reads.len() < MOST_TRACKED && is_new && is_value {
                reads.push((variable, read_at.unwrap_or(span)));
            }
        } else if open_branches == 0 || !self.survey.may_reenter {
            let name = self.program.variables[variable.0 as usize].name.clone();
            self.report(span, 0, Fault::TooEarly { name, read_at });
        }
    }

    /// One for each clause, if `value` is a procedure of the program's own.
    #[inline]
    pub fn signatures_of(&self, value: &Value<'a>) -> Option<Vec<Signature>> {
        let Some(Callee::Own(number)) = value.callee else { return None };
        let summaries = self.procedures[number].summaries.as_ref()?;
        Some(summaries.iter().map(|summary| summary.signature.clone()).collect())
    }
}

#[inline]
pub fn is_thunk(lambda: &Lambda) -> bool {
    matches!(&lambda.clauses[..], [Clause { parameters, rest: None, .. }] if parameters.is_empty())
}
