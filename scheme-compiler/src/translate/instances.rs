//! The variables of linked libraries, which are in the cells of their instances.
//!
//! A library keeps all its top-level variables there, so its procedures capture nothing, and other
//! code can call them as direct functions. Such code also gets a copy of each small procedure that
//! it calls, for "simplify" to inline.

use super::{Translator, finish_block};
use crate::Target;
use crate::core::{self, Free, Item};
use crate::data::{Instance, Object};
use crate::interface::{Entry, Interface, Linked, Small, Term};
use crate::tree::{self, Clause, Expr, Lambda, LambdaKind, Operator, Statement, Var, Variable};
use scheme_abi::builtins::{self, Builtin};
use scheme_abi::site::Site;
use scheme_syntax::meter::narrow;
use scheme_syntax::source::Location;
use std::rc::Rc;

/// How many copies may be under way within each other.
const COPYING_DEPTH: usize = 4;

#[derive(Default)]
pub(super) struct Instances {
    own: Option<Var>,
    /// For each of the unit's libraries.
    linked: Vec<Library>,
    copies: Vec<Statement>,
    depth: usize,
}

struct Library {
    instance: Expr,
    /// The copy of the procedure in each cell, once there is one.
    copies: Vec<Option<Var>>,
}

impl Instances {
    /// The definitions of the copies.
    pub(super) fn take_copies(&mut self) -> Vec<Statement> {
        std::mem::take(&mut self.copies)
    }
}

fn entry_for(linked: &Linked, count: usize) -> Option<Entry> {
    let accepts = |entry: &&Entry| count == entry.required || entry.rest && count > entry.required;
    linked.variable().entries.iter().find(accepts).copied()
}

impl Translator<'_> {
    pub(super) fn keep_in_instance(&mut self, top_level: &core::Body) {
        let own = self.instance_variable(Instance::Own);
        self.instances.own = Some(own);
        for &host in &self.hosts {
            self.variables[host].record = Some(own);
        }
        for item in &top_level.items {
            match item {
                Item::Define(var, _) => self.variables[*var].record = Some(own),
                Item::Expr(core::Expr::Publish { .. }) => self.variables[own].slots += 1,
                Item::Expr(_) => {}
            }
        }
    }

    pub(super) fn publish(&mut self, cell: u32, var: Var, is_assigned: bool) -> Expr {
        let Some(own) = self.instances.own else { unreachable!("only a library publishes") };
        if is_assigned {
            (self.variables[var].assigned, self.variables[var].cell) = (true, Some(cell));
            return Expr::Unspecified;
        }
        Expr::internal(Operator::Publish(cell), vec![Expr::Get(own), Expr::Get(var)])
    }

    fn instance_variable(&mut self, instance: Instance) -> Var {
        self.variables.add(Variable { instance: Some(instance), ..Variable::default() })
    }

    /// Its index among the unit's libraries.
    fn library_index(&mut self, library: &Interface) -> usize {
        let index = self.data.libraries.iter().position(|key| *key == library.key);
        index.unwrap_or_else(|| {
            let index = self.data.libraries.len();
            let instance = match self.options.target {
                Target::Eval => Expr::Literal(self.data.add(Object::Instance(library.key))),
                _ => Expr::Get(self.instance_variable(Instance::Of(narrow(index)))),
            };
            self.data.libraries.push(library.key);
            let copies = vec![None; library.variables.len()];
            self.instances.linked.push(Library { instance, copies });
            index
        })
    }

    fn instance_of(&mut self, linked: &Linked) -> Expr {
        let index = self.library_index(&linked.library);
        self.instances.linked[index].instance.clone()
    }

    /// A read, or with a value an assignment.
    pub(super) fn access_linked(&mut self, linked: &Linked, value: Option<Expr>) -> Expr {
        if let Some(Small::Constant(term)) = &linked.variable().small {
            return self.term(term, &linked.library, &mut Vec::new());
        }
        let (instance, cell) = (self.instance_of(linked), narrow(linked.cell));
        match value {
            Some(value) => Expr::internal(Operator::Store(cell), vec![instance, value]),
            None => Expr::internal(Operator::Load(cell), vec![instance]),
        }
    }

    pub(super) fn share_linked(&mut self, free: &Free, linked: &Linked) -> Expr {
        let operands = vec![self.link(free), self.instance_of(linked), Expr::count(linked.cell)];
        Expr::builtin(Builtin::linked_share, operands, Site::HOST)
    }

    /// Whether a call with `count` arguments has a better way than through the procedure.
    pub(super) fn can_call_by_name(&self, linked: &Linked, count: usize) -> bool {
        let is_direct = entry_for(linked, count).is_some_and(|entry| entry.function.is_some());
        self.options.target != Target::Eval && (is_direct || self.can_copy(linked, count))
    }

    fn can_copy(&self, linked: &Linked, count: usize) -> bool {
        let Some(Small::Procedure { parameters, .. }) = linked.variable().small else {
            return false;
        };
        parameters == count && self.options.optimize && self.instances.depth < COPYING_DEPTH
    }

    pub(super) fn call_linked(
        &mut self,
        linked: &Linked,
        arguments: Vec<Expr>,
        site: Site,
    ) -> Expr {
        let index = self.library_index(&linked.library);
        if self.can_copy(linked, arguments.len()) {
            return Expr::call(Expr::Get(self.copy(linked, index)), arguments, site);
        }
        match entry_for(linked, arguments.len()) {
            Some(Entry { required, rest, function: Some(function) }) => {
                let arguments = tree::fit_arguments(arguments, required, rest);
                Expr::Apply(Operator::Linked(narrow(index), function), arguments, site)
            }
            _ => Expr::call(self.access_linked(linked, None), arguments, site),
        }
    }

    /// The variable of the unit's copy of a small procedure, whose library has this index.
    fn copy(&mut self, linked: &Linked, index: usize) -> Var {
        if let Some(var) = self.instances.linked[index].copies[linked.cell] {
            return var;
        }
        let variable = linked.variable();
        let Some(Small::Procedure { is_record, parameters, body }) = &variable.small else {
            unreachable!("only a small procedure is copied")
        };
        let name = Some(variable.name.clone());
        let var = self.variables.add(Variable { name: name.clone(), ..Variable::default() });
        self.instances.linked[index].copies[linked.cell] = Some(var);

        let mut parameters: Vec<Var> =
            (0..*parameters).map(|_| self.variables.temporary()).collect();
        self.instances.depth += 1;
        let body = self.term(body, &linked.library, &mut parameters);
        self.instances.depth -= 1;
        let kind = if *is_record { LambdaKind::Record } else { LambdaKind::Lexical };
        let clauses = vec![Clause { parameters, rest: false, body }];
        let lambda = Lambda { name, kind, parameters: "".into(), outline: None, clauses };
        self.instances.copies.push(Statement::Define(var, Expr::Lambda(Box::new(lambda))));
        var
    }

    fn terms(&mut self, terms: &[Term], owner: &Rc<Interface>, locals: &mut Vec<Var>) -> Vec<Expr> {
        terms.iter().map(|term| self.term(term, owner, locals)).collect()
    }

    fn term(&mut self, term: &Term, owner: &Rc<Interface>, locals: &mut Vec<Var>) -> Expr {
        match term {
            Term::Immediate(bits) => Expr::immediate(*bits),
            Term::Symbol(name) => self.symbol(name),
            Term::Builtin(name) => Expr::Builtin(builtins::find(name).expect("a built-in's name")),
            Term::Local(index) => Expr::Get(locals[*index]),
            Term::Get(reference) => self.access_linked(&owner.variable(reference), None),
            Term::Set(reference, value) => {
                let value = self.term(value, owner, locals);
                self.access_linked(&owner.variable(reference), Some(value))
            }
            Term::If(parts) => {
                let parts = &mut self.terms(parts, owner, locals);
                Expr::branch(parts[0].take(), parts[1].take(), parts[2].take())
            }
            Term::Sequence(parts) => {
                let parts = self.terms(parts, owner, locals);
                finish_block(parts.into_iter().map(Statement::Do).collect())
            }
            Term::Let(parts) => {
                let (last, outer, mut statements) = (parts.len() - 1, locals.len(), Vec::new());
                for value in self.terms(&parts[..last], owner, locals) {
                    let var = *locals.push_mut(self.variables.temporary());
                    statements.push(Statement::Let(var, value));
                }
                let body = self.term(&parts[last], owner, locals);
                locals.truncate(outer);
                Expr::block(statements, body)
            }
            Term::Call(file, line, column, parts) => {
                let site = self.sites.at_location(Location { file, line: *line, column: *column });
                let arguments = self.terms(&parts[1..], owner, locals);
                match &parts[0] {
                    Term::Get(callee) => self.call_linked(&owner.variable(callee), arguments, site),
                    other => match self.term(other, owner, locals) {
                        Expr::Builtin(builtin) => Expr::builtin(builtin, arguments, site),
                        callee => Expr::call(callee, arguments, site),
                    },
                }
            }
        }
    }
}
