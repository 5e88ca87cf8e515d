//! The free names of an open snippet or of `eval`.
//!
//! Each is linked once to a binding of the frame, so a reference is a load. For calls, an open
//! snippet also assumes that the commonest standard procedures and its own top-level procedures
//! stay what they were. One cheap test guards that, and then the call is compiled as in a closed
//! snippet. If the test ever fails, the general call beside it runs from the function's bytecode.

use super::survey::Survey;
use super::{Translator, finish_block};
use crate::Target;
use crate::core::{self, Body, Free, Item, Place};
use crate::data::{Literal, Object};
use crate::tree::{Expr, LambdaKind, Operator, Statement, Var, Variable};
use scheme_abi::builtins::{self, Builtin};
use scheme_abi::bytecode::SCOPE_CAPTURE;
use scheme_abi::site::Site;
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::datum::Name;
use std::collections::{HashMap, HashSet};

#[derive(Default)]
pub(super) struct Links {
    bindings: HashMap<Free, Expr>,
    /// Runs before the snippet's own forms.
    prologue: Vec<Statement>,
    assumptions: Option<Assumptions>,
}

struct Assumptions {
    /// The snippet's record, whose first slot is its frame.
    record: Var,
    /// What `%intact?` tests.
    token: Var,
    standard: HashSet<Name>,
    written: HashSet<Name>,
    /// Own procedures that are surely defined by the time the present form can run.
    own: HashMap<Name, Var>,
}

impl Links {
    pub(super) fn record(&self) -> Option<Var> {
        self.assumptions.as_ref().map(|assumptions| assumptions.record)
    }
}

/// The top-level forms, with those of any `begin` spliced in.
fn splice(item: Item, items: &mut Vec<Item>) {
    match item {
        Item::Expr(core::Expr::Sequence(exprs)) => {
            exprs.into_iter().for_each(|expr| splice(Item::Expr(expr), items))
        }
        other => items.push(other),
    }
}

/// Whether running the form can call none of the user's procedures.
fn is_inert(item: &Item) -> bool {
    let (Item::Define(_, expr) | Item::Expr(expr)) = item;
    let value = if let core::Expr::DefineFree(_, value) = expr { value } else { expr };
    match value {
        core::Expr::Call(operator, ..) => {
            matches!(**operator, core::Expr::Builtin(Builtin::make_record_type))
        }
        other => {
            matches!(other, core::Expr::Lambda(_) | core::Expr::Constant(_) | core::Expr::Host(_))
        }
    }
}

impl Translator<'_> {
    pub(super) fn open_top_level(
        &mut self,
        top_level: Body,
        survey: &Survey,
        hosts: Vec<Statement>,
    ) -> Expr {
        self.links.prologue = hosts;
        if let (Some(root), None, true) = (self.root, &self.frames, self.options.optimize) {
            self.begin_assuming(root, survey);
        }
        let mut items = Vec::new();
        top_level.items.into_iter().for_each(|item| splice(item, &mut items));
        let mut statements = Vec::new();
        let mut items = items.into_iter().peekable();
        while let Some(first) = items.next() {
            let mut run = vec![first];
            while is_inert(&run[0])
                && let Some(item) = items.next_if(is_inert)
            {
                run.push(item);
            }
            let own: Vec<Option<Var>> =
                run.iter().map(|item| self.own_procedure(item, survey)).collect_vec();
            for (item, own) in run.into_iter().zip(own) {
                self.top_level_item(item, own, &mut statements);
            }
        }
        let mut all = std::mem::take(&mut self.links.prologue);
        all.append(&mut statements);
        finish_block(all)
    }

    fn begin_assuming(&mut self, root: Var, survey: &Survey) {
        let record = self.variables.add(Variable {
            name: Some(SCOPE_CAPTURE.into()),
            slots: 1,
            ..Variable::default()
        });
        let token = self.variables.temporary();
        let keep_frame =
            Expr::internal(Operator::Store(0), vec![Expr::Get(record), Expr::Get(root)]);
        let prologue = &mut self.links.prologue;
        prologue.insert(0, Statement::Let(record, Expr::internal(Operator::Scope, Vec::new())));
        prologue.push(Statement::Do(keep_frame));
        prologue.push(Statement::Define(
            token,
            Expr::builtin(Builtin::assumptions, Vec::new(), Site::HOST),
        ));
        let written = survey.writes.keys().cloned().collect();
        let (standard, own) = Default::default();
        self.links.assumptions = Some(Assumptions { record, token, standard, written, own });
    }

    /// A variable for the procedure that this form defines, if nothing else here writes its name.
    fn own_procedure(&mut self, item: &Item, survey: &Survey) -> Option<Var> {
        let Item::Expr(core::Expr::DefineFree(free, value)) = item else { return None };
        let is_procedure =
            matches!(&**value, core::Expr::Lambda(lambda) if lambda.kind != LambdaKind::Mu);
        let assumptions = self.links.assumptions.as_mut()?;
        (is_procedure && survey.writes.get(&free.name) == Some(&1)).then(|| {
            *assumptions.own.entry(free.name.clone()).or_insert(self.variables.temporary())
        })
    }

    fn top_level_item(&mut self, item: Item, own: Option<Var>, statements: &mut Vec<Statement>) {
        match (item, own) {
            (Item::Expr(core::Expr::DefineFree(free, value)), Some(own)) => {
                statements.push(Statement::Define(own, self.expr(*value)));
                statements.push(Statement::Do(self.define_free(&free, Expr::Get(own))));
                statements.push(self.assume(&free, Expr::Get(own)));
            }
            (item, _) => statements.push(self.item(item)),
        }
    }

    fn token(&self) -> Expr {
        self.links
            .assumptions
            .as_ref()
            .map_or(Expr::FALSE, |assumptions| Expr::Get(assumptions.token))
    }

    fn assume(&mut self, free: &Free, value: Expr) -> Statement {
        Statement::Do(Expr::builtin(
            Builtin::assume,
            vec![self.token(), self.link(free), value],
            Site::HOST,
        ))
    }

    /// The binding that stands for `free`.
    pub(super) fn link(&mut self, free: &Free) -> Expr {
        if let Some(binding) = self.links.bindings.get(free) {
            return binding.clone();
        }
        let binding = match self.root {
            Some(root) if self.options.target == Target::Open => {
                let (var, name) = (self.variables.temporary(), self.symbol(&free.name));
                let link = Expr::builtin(Builtin::link, vec![Expr::Get(root), name], Site::HOST);
                self.links.prologue.push(Statement::Define(var, link));
                Expr::Get(var)
            }
            _ => Expr::Literal(self.data.add(Object::Link(free.clone()))),
        };
        self.links.bindings.insert(free.clone(), binding.clone());
        binding
    }

    pub(super) fn define_free(&mut self, free: &Free, value: Expr) -> Expr {
        Expr::builtin(Builtin::linked_define, vec![self.link(free), value], Site::HOST)
    }

    pub(super) fn import_free(&mut self, free: &Free, exported: &Free) -> Expr {
        Expr::builtin(
            Builtin::linked_import,
            vec![self.link(free), self.link(exported)],
            Site::HOST,
        )
    }

    pub(super) fn access_free(&mut self, free: &Free, value: Option<Expr>, site: Site) -> Expr {
        let can_be_shadowed = free.frames_up == 0 && free.hidden.is_none();
        let route = self.route_to(None).filter(|&(_, hops)| hops > 0 && can_be_shadowed);
        let (frame, hops) =
            route.map_or((Expr::FALSE, 0), |(frame, hops)| (Expr::Get(frame), hops));
        let mut operands = vec![frame, Expr::count(hops), self.link(free)];
        let name = if value.is_some() { Builtin::linked_set } else { Builtin::linked_ref };
        operands.extend(value);
        Expr::builtin(name, operands, site)
    }

    /// What this operator is while the snippet's assumptions hold.
    pub(super) fn assumed_operator(&mut self, operator: &core::Expr, count: usize) -> Option<Expr> {
        let core::Expr::Get(Place::Free(free), _) = operator else { return None };
        let assumptions = self.links.assumptions.as_mut().filter(|_| self.depth > 0)?;
        if let Some(own) = assumptions.own.get(&free.name) {
            return Some(Expr::Get(*own));
        }
        let builtin = builtins::find(&free.name)
            .filter(|builtin| builtin.is_assumed && builtin.arity.accepts(count))?;
        if assumptions.written.contains(&free.name) {
            return None;
        }
        if assumptions.standard.insert(free.name.clone()) {
            let assume = self.assume(free, Expr::Builtin(builtin));
            self.links.prologue.push(assume);
        }
        Some(Expr::Builtin(builtin))
    }

    pub(super) fn guard(
        &mut self,
        assumed: Expr,
        general: Expr,
        mut arguments: Vec<Expr>,
        call: &dyn Fn(Expr, Vec<Expr>) -> Expr,
    ) -> Expr {
        let mut statements = Vec::new();
        for argument in &mut arguments {
            if !matches!(argument, Expr::Literal(Literal::Immediate(_) | Literal::Symbol(_))) {
                let var = self.variables.temporary();
                statements.push(Statement::Let(var, std::mem::replace(argument, Expr::Get(var))));
            }
        }
        let intact = Expr::builtin(Builtin::is_intact, vec![self.token()], Site::HOST);
        let rare = vec![Statement::Do(Expr::internal(Operator::Rare, Vec::new()))];
        let general = Expr::block(rare, call(general, arguments.clone()));
        Expr::block(statements, Expr::branch(intact, call(assumed, arguments), general))
    }
}
