//! Checks the argument counts of calls to known procedures.

use super::expander::Expander;
use crate::core::{Expr, Lambda, Place, Var};
use crate::interface::Formals;
use crate::lints::{Group, Note};
use scheme_abi::builtins::Arity;
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::datum::Name;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::source::Span;
use std::collections::HashSet;
use std::mem;

/// What is known of each variable. Its calls are checked last, as a `set!` may come after them.
#[derive(Default)]
pub struct Calls {
    variables: Vec<Usage>,
    /// Each with its count of operands, and whether it is in an imported file.
    calls: Vec<(Var, usize, Span, bool)>,
    assigned_in_mu: HashSet<Name>,
    /// A frame is given out, so any variable in it may be assigned.
    pub frames_escape: bool,
    pub has_mu: bool,
}

#[derive(Default)]
struct Usage {
    referenced: bool,
    assigned: bool,
    procedure: Option<Signature>,
}

struct Signature {
    /// The parameters of each clause, and its rest parameter.
    clauses: Vec<(Vec<Var>, Option<Var>)>,
    span: Span,
}

impl Signature {
    fn of(lambda: &Lambda) -> Self {
        let clauses = lambda.clauses.iter().map(|clause| (clause.parameters.clone(), clause.rest));
        Self { clauses: clauses.collect_vec(), span: lambda.span }
    }

    fn arities(&self) -> impl Iterator<Item = Arity> {
        self.clauses.iter().map(|(parameters, rest)| Arity {
            least: parameters.len(),
            most: rest.is_none().then_some(parameters.len()),
        })
    }
}

impl Calls {
    pub fn add_variable(&mut self) {
        self.variables.push(Usage::default());
    }

    pub fn note_reference(&mut self, variable: Var) {
        self.variables[variable.0 as usize].referenced = true;
    }

    pub fn is_used(&self, variable: Var) -> bool {
        let usage = &self.variables[variable.0 as usize];
        usage.referenced || usage.assigned
    }

    pub fn is_assigned(&self, variable: Var) -> bool {
        self.variables[variable.0 as usize].assigned
    }

    pub fn note_assignment(&mut self, place: &Place) {
        match place {
            Place::Local(variable) => self.variables[variable.0 as usize].assigned = true,
            Place::Dynamic(name, _) => _ = self.assigned_in_mu.insert(name.clone()),
            Place::Free(_) | Place::Linked(_) | Place::Unbound(_) => {}
        }
    }

    pub fn note_value(&mut self, variable: Var, value: &Expr) {
        if let Expr::Lambda(lambda) = value {
            self.variables[variable.0 as usize].procedure = Some(Signature::of(lambda));
        }
    }
}

impl Expander<'_> {
    pub(super) fn note_call(&mut self, operator: &Expr, count: usize, span: Span) {
        let error = match operator {
            _ if self.options.allow_arity => None,
            Expr::Get(Place::Local(variable), _) => {
                self.calls.calls.push((*variable, count, span, self.is_in_imported_file(span)));
                None
            }
            Expr::Get(Place::Linked(linked), _) => {
                mismatch(&linked.variable().name, &linked.variable().formals, count, span)
            }
            Expr::Builtin(builtin) if !builtin.arity.accepts(count) => {
                Some(wrong_count(builtin.name, &builtin.arity.to_string(), count, span))
            }
            // It has no name to show a right call with, and its parameters are in plain sight.
            Expr::Lambda(lambda) => self
                .mismatch("lambda", &Signature::of(lambda), count, span)
                .map(|error| Diagnostic::new(span, error.message)),
            _ => None,
        };
        if let Some(error) = error {
            self.report_count(error, self.is_in_imported_file(span));
        }
    }

    pub(super) fn check_calls(&mut self) {
        if self.calls.frames_escape {
            return;
        }
        for (variable, count, span, is_imported) in mem::take(&mut self.calls.calls) {
            let usage = &self.calls.variables[variable.0 as usize];
            let variable = &self.variables[variable.0 as usize];
            if let Some(signature) = &usage.procedure
                && !usage.assigned
                && let Some(error) = self.mismatch(&variable.name, signature, count, span)
                && !self.calls.assigned_in_mu.contains(&variable.name)
                // Before its definition has run, the name still means the built-in.
                && !variable.shadows.is_some_and(|builtin| {
                    builtin.arity.accepts(count) && span < signature.span
                })
            {
                self.report_count(error, is_imported);
            }
        }
    }

    fn report_count(&mut self, error: Diagnostic, is_imported: bool) {
        if is_imported {
            self.note(Note::WrongCount(Box::new(error)));
        } else {
            self.report(self.with_header(error, Group::Arity));
        }
    }

    fn mismatch(
        &self,
        name: &str,
        known: &Signature,
        count: usize,
        at: Span,
    ) -> Option<Diagnostic> {
        if known.arities().any(|arity| arity.accepts(count)) {
            return None;
        }
        let error = mismatch(name, &self.formals(known), count, at)?;
        if self.sources.is_shipped(known.span.source) {
            return Some(error);
        }
        Some(error.with_label(known.span, "the procedure is defined here"))
    }

    /// Those of each clause, if the variable's definition is a procedure.
    pub(super) fn formals_of(&self, variable: Var) -> Vec<Formals> {
        let known = self.calls.variables[variable.0 as usize].procedure.as_ref();
        known.map(|known| self.formals(known)).unwrap_or_default()
    }

    fn formals(&self, known: &Signature) -> Vec<Formals> {
        let name = |variable: &Var| self.variables[variable.0 as usize].name.clone();
        let formals = known.clauses.iter().map(|(parameters, rest)| Formals {
            required: parameters.iter().map(name).collect(),
            rest: rest.as_ref().map(name),
        });
        formals.collect()
    }
}

fn mismatch(name: &str, clauses: &[Formals], count: usize, at: Span) -> Option<Diagnostic> {
    if clauses.is_empty() || clauses.iter().any(|formals| formals.arity().accepts(count)) {
        return None;
    }
    let (mut counts, mut shapes) = (Vec::new(), Vec::new());
    for formals in clauses {
        let required: String = formals.required.iter().map(|name| format!(" {name}")).collect();
        let rest = formals.rest.as_ref().map_or(String::new(), |rest| format!(" {rest} ..."));
        counts.push(formals.arity().to_string());
        shapes.push(format!("`({name}{required}{rest})`"));
    }
    let error = wrong_count(name, &counts.join(" or "), count, at);
    Some(error.with_help(format!("write {}", shapes.join(" or "))))
}

fn wrong_count(name: &str, expected: &str, count: usize, span: Span) -> Diagnostic {
    let message = format!("wrong number of arguments: `{name}` takes {expected}, but got {count}");
    Diagnostic::new(span, message)
}
