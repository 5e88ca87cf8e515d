//! `define` and `define-values`, and where a definition puts its value.

use super::record::RecordType;
use crate::Target;
use crate::core::{Body, Clause, Expr, Free, Item, LambdaKind, Place, Var, Variable};
use crate::expand::binding::{Binding, Top};
use crate::expand::build;
use crate::expand::expander::Expander;
use crate::expand::expression::value_of;
use crate::expand::identifier::IdentifierMap;
use crate::expand::keyword::Keyword;
use crate::expand::shape::{self, Fallible, Formals, Named, Parts};
use crate::expand::syntax::Syntax;
use crate::expand::top_scope::ENTRY_BYTES;
use crate::lints::Note;
use scheme_abi::builtins::Builtin;
use scheme_abi::libraries;
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::datum::Name;
use scheme_syntax::source::Span;

/// A definition whose names are bound.
pub enum Definition {
    Variable(Defined, Syntax),
    Shared(Defined, Syntax),
    Procedure(Defined, Formals),
    Values(Vec<Defined>, Formals, Syntax),
    Record(RecordType),
}

pub struct Defined {
    pub name: Name,
    span: Span,
    destination: Destination,
}

enum Destination {
    New(Var),
    /// Until it is defined it has the value of a constant or of a library's variable.
    Replacing(Var, Binding),
    Again(Var),
    /// In a library that `eval` expands, it may have an imported value until it is defined.
    Free(Free, Option<Binding>),
}

impl Destination {
    fn variable(&self) -> Option<Var> {
        match self {
            Self::New(variable) | Self::Replacing(variable, _) | Self::Again(variable) => {
                Some(*variable)
            }
            Self::Free(..) => None,
        }
    }
}

/// The items of a body.
#[derive(Default)]
pub struct Output {
    /// Definitions that give variables the values they have before their own definitions run.
    first: Vec<Item>,
    pub items: Vec<Item>,
}

impl Output {
    pub fn into_items(mut self) -> Vec<Item> {
        if self.first.is_empty() {
            return self.items;
        }
        self.first.append(&mut self.items);
        self.first
    }
}

impl Expander<'_> {
    pub(in crate::expand) fn scan_define(&mut self, mut parts: Parts<'_>) -> Fallible<Definition> {
        let first = parts.next("a name and a value")?;
        if let Some(([name, ..], _)) = first.parts() {
            let target = self.declare(&Named::of(name, "the procedure's name")?);
            return Ok(Definition::Procedure(target, Formals::of(&first.after(1))?));
        }
        let target = self.declare(&Named::of(first, "a name")?);
        Ok(Definition::Variable(target, parts.last("a value")?.clone()))
    }

    pub(in crate::expand) fn scan_define_shared(
        &mut self,
        mut parts: Parts<'_>,
    ) -> Fallible<Definition> {
        let target = self.declare(&parts.name("a name")?);
        Ok(Definition::Shared(target, parts.last("a value")?.clone()))
    }

    pub(in crate::expand) fn scan_define_values(
        &mut self,
        mut parts: Parts<'_>,
    ) -> Fallible<Definition> {
        let formals = Formals::of(parts.next("a list of names")?)?;
        self.budget.take(formals.required.len() * super::DEFINITION_BYTES, parts.span)?;
        check_distinct(formals.names(), "variable")?;
        let meter = self.budget.meter;
        let names = formals.names().take_while(|_| meter.work(1));
        let targets = names.map(|name| self.declare(name)).collect_vec();
        Ok(Definition::Values(targets, formals, parts.last("an expression")?.clone()))
    }

    /// Binds the name of a definition in the body or top level that is being scanned.
    pub(super) fn declare(&mut self, name: &Named) -> Defined {
        self.budget.spend_on_copy(name.identifier.name().len(), name.span);
        let destination = match self.locals.level() {
            0 => self.declare_at_top(name),
            _ => Destination::New(self.bind_variable(name, "definition of")),
        };
        Defined { name: name.identifier.name().clone(), span: name.span, destination }
    }

    fn declare_at_top(&mut self, named: &Named) -> Destination {
        let identifier = &named.identifier;
        let earlier = self.top_scope.around(identifier).0;
        self.budget.meter.take(2 * ENTRY_BYTES);
        let earlier = match earlier.map(|entry| (entry.binding, entry.imported)) {
            Some((Binding::Variable(variable), false)) => return Destination::Again(variable),
            Some((Binding::Free(free), false)) => return Destination::Free(free, None),
            _ if self.is_in_shipped_source() => None,
            Some((binding, _)) => Some(binding),
            None if self.target == Target::Builtins => None,
            None => self.inherited(identifier, &self.top).filter(
                |it| !matches!(it, Binding::Builtin(row) if libraries::gives_way(row.name)),
            ),
        };
        let name = identifier.name().clone();
        let in_library = matches!(self.top, Top::Library(_));
        let hidden = in_library || identifier.alias().is_some();
        if self.frames.is_some() || self.is_open() && !hidden {
            let table = hidden.then(|| self.keeping_table()).flatten();
            let free = Free { name, frames_up: 0, hidden: table.map(|it| it.numbering.variable()) };
            self.top_scope.bind(identifier, Binding::Free(free.clone()), false);
            self.note_binder(named, &Binding::Free(free.clone()));
            // An open snippet's frame has the default names, but not the dialect's.
            let is_dialects =
                |it: &Binding| matches!(it, Binding::Variable(_)) && self.is_in_dialect();
            let earlier = earlier.filter(|it| in_library && !it.is_syntax() || is_dialects(it));
            return Destination::Free(free, earlier);
        }
        let shadows = if let Some(Binding::Builtin(row)) = earlier { Some(row) } else { None };
        let variable = self.new_variable(Variable { name, hidden, shadows });
        self.top_scope.bind(identifier, Binding::Variable(variable), false);
        self.note_binder(named, &Binding::Variable(variable));
        match earlier {
            Some(value @ (Binding::Variable(_) | Binding::Linked(_) | Binding::Constant(_))) => {
                Destination::Replacing(variable, value)
            }
            _ => Destination::New(variable),
        }
    }

    pub(in crate::expand) fn finish_definition(
        &mut self,
        definition: Definition,
        form: &Syntax,
        keyword: Keyword,
        output: &mut Output,
    ) {
        let (span, depth, outer) = (form.span, self.depth, self.enter_form(keyword, form));
        let notes = self.notes.len();
        self.depth += if keyword == Keyword::Define { 1 } else { super::WRAPPING + 1 };
        match definition {
            Definition::Variable(target, value) => {
                let value = self.expression(&value);
                self.define(target, value, notes, output);
            }
            Definition::Shared(target, value) => {
                let value = build::named(self.expression(&value), &target.name);
                let value = self.shared(&target.name, value, span);
                self.store(target, value, output);
            }
            Definition::Procedure(target, formals) => {
                let value = self.nested(span, |this| {
                    this.defined_procedure(&formals, form)
                        .map_err(|problem| shape::explain(problem, keyword, form))
                });
                self.define(target, value, notes, output);
            }
            Definition::Values(targets, formals, value) => {
                let value = self.expression(&value);
                self.store_values(targets, &formals, value, span, output);
            }
            Definition::Record(record) => self.finish_record_type(record, span, output),
        }
        self.depth = depth;
        self.is_in_macros_form = outer;
    }

    /// Stores the value of a `define`, whose expansion began after so many notes.
    fn define(&mut self, target: Defined, value: Expr, since: usize, output: &mut Output) {
        if let Some(variable) = target.destination.variable() {
            let procedure_since = matches!(value, Expr::Lambda(_)).then_some(since);
            self.expect_read(variable);
            self.note(Note::Definition { variable, span: target.span, procedure_since });
        }
        self.store(target, value, output);
    }

    fn defined_procedure(&mut self, formals: &Formals, form: &Syntax) -> Fallible<Expr> {
        let mut body = Parts::operands(form)?;
        body.optional();
        let forms = body.rest;
        let clause = self.clause(formals, body)?;
        self.outlined(build::lambda(LambdaKind::Lexical, vec![clause], form.span), forms)
    }

    /// Gathers the values in a vector, from which each variable takes its own.
    fn store_values(
        &mut self,
        targets: Vec<Defined>,
        formals: &Formals,
        producer: Expr,
        span: Span,
        output: &mut Output,
    ) {
        targets
            .iter()
            .filter_map(|it| it.destination.variable())
            .for_each(|it| self.expect_read(it));
        let names = targets.iter().map(|target| &target.name);
        let gathered = self.values_in_vector(names, formals, producer, span);
        let vector = self.temporary("values");
        let stores = targets.into_iter().enumerate().take_while(|_| self.budget.meter.work(4));
        let stores =
            stores.map(|(index, target)| (target, build::vector_item(vector, index, span)));
        let stores = stores.collect();
        self.store_using(vector, gathered, stores, output);
    }

    /// The vector of what `formals`, which have these names, would get from `producer`.
    pub(super) fn values_in_vector<'n>(
        &mut self,
        names: impl Iterator<Item = &'n Name>,
        formals: &Formals,
        producer: Expr,
        span: Span,
    ) -> Expr {
        let mut parameters: Vec<Var> = names.map(|name| self.temporary(name.clone())).collect_vec();
        let values = parameters.iter().map(|&parameter| build::get(parameter, span)).collect_vec();
        let body = build::body(build::call_builtin(Builtin::vector, values, span));
        let rest = parameters.pop_if(|_| formals.rest.is_some());
        build::receive(producer, Clause { parameters, rest, body }, span)
    }

    /// Defines a temporary, and then the variables whose values use it.
    pub(super) fn store_using(
        &mut self,
        temporary: Var,
        value: Expr,
        stores: Vec<(Defined, Expr)>,
        output: &mut Output,
    ) {
        let start = output.items.len();
        let meter = self.budget.meter;
        for (target, value) in stores.into_iter().take_while(|_| meter.work(4)) {
            self.store(target, value, output);
        }
        // The top level of `eval` has no variables of its own.
        if self.frames.is_some() && self.locals.level() == 0 {
            let body = Box::new(Body { items: output.items.split_off(start) });
            output.items.push(Item::Expr(Expr::Let(vec![(temporary, value)], body)));
        } else {
            output.items.insert(start, Item::Define(temporary, value));
        }
    }

    fn store(&mut self, target: Defined, value: Expr, output: &mut Output) {
        let value = build::named(value, &target.name);
        let variable = match target.destination {
            Destination::Free(free, earlier) => {
                if let Some(earlier) = earlier {
                    let earlier = Box::new(value_of(earlier, target.span));
                    output.first.push(Item::Expr(Expr::DefineFree(free.clone(), earlier)));
                }
                return output.items.push(Item::Expr(Expr::DefineFree(free, Box::new(value))));
            }
            Destination::Again(variable) => variable,
            Destination::Replacing(variable, earlier) if self.calls.is_used(variable) => {
                output.first.push(Item::Define(variable, value_of(earlier, target.span)));
                variable
            }
            Destination::New(variable) | Destination::Replacing(variable, _) => {
                self.calls.note_value(variable, &value);
                return output.items.push(Item::Define(variable, value));
            }
        };
        let place = Place::Local(variable);
        self.calls.note_assignment(&place);
        output.items.push(Item::Expr(Expr::Set(place, Box::new(value), target.span)));
    }
}

pub fn check_distinct<'a>(names: impl Iterator<Item = &'a Named>, what: &str) -> Fallible<()> {
    let mut seen = IdentifierMap::default();
    for name in names {
        if let Some(first) = seen.insert(name.identifier.clone(), name.span) {
            return Err(shape::duplicate(what, name, first).into());
        }
    }
    Ok(())
}
