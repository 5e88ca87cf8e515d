//! From core forms to the tree. Frames, links to a frame's bindings and `{rust}` values all become
//! ordinary variables and calls of built-ins here, so no later pass knows of them.

mod frames;
mod instances;
mod links;
mod survey;

use crate::core::{self, Item, Place};
use crate::data::{self, Data, Object};
use crate::sites::Sites;
use crate::tree::{
    self, Clause, Expr, Lambda, LambdaKind, Operator, Statement, Var, Variable, Variables,
};
use crate::{Options, Target};
use scheme_abi::builtins::{self, Builtin, Effect};
use scheme_abi::site::Site;
use scheme_abi::word;
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::datum::{DatumKind, Name};
use scheme_syntax::meter::Meter;
use scheme_syntax::source::{SourceMap, Span};

struct Translator<'a> {
    sources: &'a SourceMap,
    meter: &'a Meter<'a>,
    options: &'a Options,
    variables: Variables,
    data: Data,
    sites: Sites,
    hosts: Vec<Var>,
    /// The frame that an open snippet or `eval` runs in.
    root: Option<Var>,
    /// The scopes that are real frames, if this code has them.
    frames: Option<frames::Frames>,
    links: links::Links,
    instances: instances::Instances,
    /// The scopes of the user's that enclose this point.
    depth: usize,
}

/// About what the tree takes for one core form, and for a variable.
const FORM_BYTES: usize = 192;
const VARIABLE_BYTES: usize = 128;

pub(crate) fn program<'a>(
    program: core::Program,
    sources: &SourceMap,
    options: &Options,
    meter: &'a Meter<'a>,
) -> tree::Program<'a> {
    let core::Program { variables, top_level } = program;
    meter.take(variables.len() * VARIABLE_BYTES);
    let survey = survey::survey(&top_level);
    let framed = options.trace
        || options.target == Target::Eval
        || survey.has_mu
        || survey.has_the_environment;
    let variables = variables.into_iter().map(|variable| Variable {
        name: (!variable.hidden).then_some(variable.name),
        shadows: variable.shadows,
        ..Variable::default()
    });
    let mut translator = Translator {
        sources,
        meter,
        options,
        variables: Variables(variables.collect()),
        data: Data::new(options.target == Target::Eval),
        sites: Sites::default(),
        hosts: Vec::new(),
        root: None,
        frames: framed.then(frames::Frames::default),
        links: links::Links::default(),
        instances: instances::Instances::default(),
        depth: 0,
    };
    let main = translator.main(top_level, &survey);
    let Translator { variables, data, sites, .. } = translator;
    tree::Program {
        meter,
        target: options.target,
        variables,
        data,
        sites,
        main,
        functions: Vec::new(),
        entries: Vec::new(),
    }
}

impl Translator<'_> {
    fn main(&mut self, top_level: core::Body, survey: &survey::Survey) -> Expr {
        let open = matches!(self.options.target, Target::Open | Target::Eval);
        self.root = open.then(|| self.frame_variable());
        let mut parameters: Vec<Var> = self.root.into_iter().collect_vec();
        let mut statements = Vec::new();
        if self.options.target != Target::Eval {
            for _ in 0..self.options.hosts {
                let (given, kept) = (self.variables.temporary(), self.variables.temporary());
                parameters.push(given);
                self.hosts.push(kept);
                statements.push(Statement::Define(kept, Expr::Get(given)));
            }
        }
        if self.options.target == Target::Library {
            self.keep_in_instance(&top_level);
        }
        let body = match self.options.target {
            Target::Builtins => self.builtins(top_level),
            Target::Open | Target::Eval => self.open_top_level(top_level, survey, statements),
            Target::Closed | Target::Library if self.frames.is_some() => {
                let body = self.closed_top_frame(top_level, survey.has_the_environment);
                Expr::block(statements, body)
            }
            Target::Closed | Target::Library => self.body(top_level, statements),
        };
        Expr::derived(parameters, Expr::block(self.instances.take_copies(), body))
    }

    fn builtins(&mut self, top_level: core::Body) -> Expr {
        let (mut statements, mut exports) = (Vec::new(), Vec::new());
        for item in top_level.items {
            let Item::Define(var, value) = item else { continue };
            let row = self.variables[var].name.as_deref().and_then(builtins::find);
            self.variables[var].shadows = None;
            if row.is_some_and(|row| row.effect == Effect::Scheme) {
                exports.push(Expr::Get(var));
            }
            statements.push(Statement::Define(var, self.expr(value)));
        }
        Expr::block(statements, Expr::internal(Operator::Export, exports))
    }

    fn site(&mut self, span: Span) -> Site {
        match self.options.target {
            Target::Builtins => Site::LIBRARY,
            _ if self.sources.is_shipped(span.source) => Site::LIBRARY,
            _ => self.sites.at(self.sources, span),
        }
    }

    fn symbol(&mut self, name: &Name) -> Expr {
        Expr::Literal(self.data.symbol(name))
    }

    fn body(&mut self, body: core::Body, mut statements: Vec<Statement>) -> Expr {
        statements.extend(body.items.into_iter().map(|item| self.item(item)));
        finish_block(statements)
    }

    fn item(&mut self, item: Item) -> Statement {
        match item {
            Item::Define(var, value) => {
                let value = self.expr(value);
                self.define_in_frame(var, value)
            }
            Item::Expr(expr) => Statement::Do(self.expr(expr)),
        }
    }

    fn expr(&mut self, expr: core::Expr) -> Expr {
        if !self.meter.take(FORM_BYTES) {
            return Expr::Unspecified;
        }
        match expr {
            core::Expr::Unspecified => Expr::Unspecified,
            core::Expr::Constant(datum) => Expr::Literal(self.data.literal(&datum, self.meter)),
            core::Expr::Host(index) => match self.hosts.get(index as usize) {
                Some(var) => Expr::Get(*var),
                None => Expr::Literal(self.data.add(Object::Host(index))),
            },
            core::Expr::Builtin(builtin) => match self.root.filter(|_| builtin.is_homed) {
                Some(root) => {
                    let operands = vec![Expr::Get(root), self.symbol(&builtin.name.into())];
                    Expr::builtin(Builtin::homed, operands, Site::HOST)
                }
                None => Expr::Builtin(builtin),
            },
            core::Expr::Get(place, span) => self.access(place, None, span),
            core::Expr::Set(place, value, span) => {
                let value = self.expr(*value);
                self.access(place, Some(value), span)
            }
            core::Expr::DefineFree(free, value) => {
                let value = self.expr(*value);
                self.define_free(&free, value)
            }
            core::Expr::Import(free, exported) => self.import_free(&free, &exported),
            core::Expr::Share(free, linked) => self.share_linked(&free, &linked),
            core::Expr::Publish { cell, variable, is_assigned } => {
                self.publish(cell, variable, is_assigned)
            }
            core::Expr::If(test, then, otherwise) => {
                Expr::branch(self.test(*test), self.expr(*then), self.expr(*otherwise))
            }
            core::Expr::Lambda(lambda) => self.lambda(*lambda),
            core::Expr::Call(operator, operands, span) => self.call(*operator, operands, span),
            core::Expr::Sequence(exprs) => {
                finish_block(exprs.into_iter().map(|expr| Statement::Do(self.expr(expr))).collect())
            }
            core::Expr::Let(bindings, body) => {
                let bindings = bindings.into_iter().map(|(var, value)| (var, self.expr(value)));
                let bindings: Vec<(Var, Expr)> = bindings.collect();
                let bound: Vec<Var> = bindings.iter().map(|(var, _)| *var).collect_vec();
                let body = self.scope(frames::Scope::Let, &bound, *body);
                Expr::block(
                    bindings.into_iter().map(|(var, value)| Statement::Let(var, value)).collect(),
                    body,
                )
            }
            core::Expr::TheEnvironment => self.current_frame().map_or(Expr::FALSE, Expr::Get),
        }
    }

    fn exprs(&mut self, exprs: Vec<core::Expr>) -> Vec<Expr> {
        exprs.into_iter().map(|expr| self.expr(expr)).collect()
    }

    /// A read, or with a value an assignment.
    fn access(&mut self, place: Place, value: Option<Expr>, span: Span) -> Expr {
        let site = self.site(span);
        match (place, value) {
            (Place::Local(var), value) if self.is_in_frame(var) => {
                self.access_slot(var, value, site)
            }
            (Place::Local(var), None) => Expr::Read(var, site),
            (Place::Local(var), Some(value)) => {
                self.variables[var].assigned = true;
                Expr::Set(var, Box::new(value))
            }
            (Place::Free(free), value) => self.access_free(&free, value, site),
            (Place::Linked(linked), value) => self.access_linked(&linked, value),
            (Place::Dynamic(name, fallback), value) => {
                self.access_dynamic(&name, fallback, value, site)
            }
            (Place::Unbound(name), value) => {
                let fault = Expr::builtin(Builtin::unbound, vec![self.symbol(&name)], site);
                Expr::block(value.into_iter().map(Statement::Do).collect_vec(), fault)
            }
        }
    }

    /// The test of an `if`. That of a `case` becomes comparisons with constants.
    fn test(&mut self, test: core::Expr) -> Expr {
        if let core::Expr::Call(operator, operands, _) = &test
            && let core::Expr::Builtin(builtin) = **operator
            && matches!(builtin, Builtin::memv | Builtin::memq)
            && let [key @ core::Expr::Get(..), core::Expr::Constant(list)] = &operands[..]
            && let DatumKind::List(items) = &list.kind
            && (1..=128).contains(&items.len())
            && items.iter().all(|item| {
                matches!(item.kind, DatumKind::Symbol(_))
                    || data::immediate(item).is_some_and(|bits| !word::is_nan(bits))
            })
        {
            let var = self.variables.temporary();
            let chain = items.iter().rev().fold(Expr::FALSE, |rest, item| {
                self.meter.take(2 * FORM_BYTES);
                let item = Expr::Literal(self.data.literal(item, self.meter));
                let operands = vec![Expr::Get(var), item];
                Expr::branch(Expr::builtin(Builtin::is_eq, operands, Site::HOST), Expr::TRUE, rest)
            });
            return Expr::block(vec![Statement::Let(var, self.expr(key.clone()))], chain);
        }
        self.expr(test)
    }

    fn call(&mut self, operator: core::Expr, operands: Vec<core::Expr>, span: Span) -> Expr {
        let site = self.site(span);
        if let core::Expr::Get(Place::Linked(linked), _) = &operator
            && self.can_call_by_name(linked, operands.len())
        {
            let arguments = self.exprs(operands);
            return self.call_linked(linked, arguments, site);
        }
        let assumed = self.assumed_operator(&operator, operands.len());
        let callee = self.expr(operator);
        let arguments = self.exprs(operands);
        // Outside all of its scopes, an open snippet has a real frame too. Shipped source has none.
        let has_frame = self.frames.is_some() || self.depth == 0;
        let has_frame = has_frame && !self.sources.is_shipped(span.source);
        let frame = if has_frame { self.current_frame() } else { None };
        let call = |callee: Expr, arguments: Vec<Expr>| match (callee, frame) {
            (Expr::Builtin(builtin), _)
                if builtin.signature.callbacks() == 0 || frame.is_none() =>
            {
                Expr::Apply(Operator::Builtin(builtin), arguments, site)
            }
            (callee, Some(frame)) => {
                let operands = [Expr::Get(frame), callee].into_iter().chain(arguments);
                Expr::Apply(Operator::CallInFrame, operands.collect(), site)
            }
            (callee, None) => Expr::call(callee, arguments, site),
        };
        match assumed {
            Some(assumed) => self.guard(assumed, callee, arguments, &call),
            None => call(callee, arguments),
        }
    }

    fn lambda(&mut self, lambda: core::Lambda) -> Expr {
        let core::Lambda { name, mut kind, clauses, outline, span } = lambda;
        // The insides of shipped source have no frames, and no place in errors. But users' code may
        // get hold of an anonymous procedure, and its faults are then at that code's call.
        if self.sources.is_shipped(span.source) && kind != LambdaKind::Shipped {
            let may_escape = kind == LambdaKind::Lexical && name.is_none();
            kind = if may_escape { LambdaKind::Shipped } else { LambdaKind::Derived };
        }
        if let (Some(name), LambdaKind::Lexical | LambdaKind::Mu) = (&name, kind)
            && self.site(span).is_users()
        {
            self.sites.note_extent(self.sources, span, name);
        }
        // Only code that has to do with frames pays for what diagrams show.
        let outline = outline.filter(|_| self.root.is_some() || self.frames.is_some());
        let shown = clauses.iter().map(|clause| self.describe_parameters(clause));
        let parameters: Name = shown.collect_vec().join(" ").into();
        let clauses = clauses.into_iter().map(|clause| {
            let mut parameters = clause.parameters;
            parameters.extend(clause.rest);
            let caller = (kind == LambdaKind::Mu).then(|| self.variables.temporary());
            let has_rest = clause.rest.is_some();
            let scope = frames::Scope::Call { name: name.clone(), kind, caller, has_rest };
            let mut body = self.scope(scope, &parameters, clause.body);
            let surroundings = self.links.record().or(self.current_frame());
            if let (LambdaKind::Lexical, Some(surroundings)) = (kind, surroundings) {
                // Diagrams find the procedure's frame through this.
                let keep = Expr::internal(Operator::Keep, vec![Expr::Get(surroundings)]);
                body = Expr::block(vec![Statement::Do(keep)], body);
            }
            if kind == LambdaKind::Shipped {
                // Flattening makes the second operand of the site, which inlining may change.
                let operands = vec![self.symbol(name.as_ref().unwrap_or(&"%".into())), Expr::FALSE];
                let enter = Expr::builtin(Builtin::enter_shipped, operands, Site::CALLER);
                body = Expr::block(vec![Statement::Do(enter)], body);
            }
            if let Some(caller) = caller {
                parameters.insert(0, caller);
            }
            Clause { parameters, rest: has_rest, body }
        });
        let lambda = Lambda { clauses: clauses.collect(), name, kind, parameters, outline };
        if kind == LambdaKind::Mu {
            frames::mu(lambda, self.root)
        } else {
            Expr::Lambda(Box::new(lambda))
        }
    }

    fn describe_parameters(&self, clause: &core::Clause) -> String {
        let name = |var: &Var| self.variables[*var].name.as_deref().unwrap_or("_");
        let required = clause.parameters.iter().map(name).collect_vec().join(" ");
        match &clause.rest {
            None => format!("({required})"),
            Some(rest) if required.is_empty() => name(rest).to_owned(),
            Some(rest) => format!("({required} . {})", name(rest)),
        }
    }
}

/// A block whose value is that of its last statement, unless that is a definition.
fn finish_block(mut statements: Vec<Statement>) -> Expr {
    match statements.pop_if(|last| matches!(last, Statement::Do(_))) {
        Some(Statement::Do(value)) => Expr::block(statements, value),
        _ => Expr::block(statements, Expr::Unspecified),
    }
}
