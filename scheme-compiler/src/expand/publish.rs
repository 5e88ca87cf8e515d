//! Works out the interface of a library that is compiled by itself.
//!
//! Other code reaches its exports, whatever their macros name, and whatever the copies of its small
//! procedures name. Each of those variables gets a cell.

use super::binding::Binding;
use super::expander::Expander;
use super::identifier::{Identifier, IdentifierMap};
use super::keyword::Keyword;
use super::library::{Exports, LibraryName};
use super::rules::Macro;
use super::shape::{Fallible, problem};
use crate::core::{Expr, Item, Place, Var};
use crate::interface::{self, Interface, Linked, Meaning, Outside, Reference, Variable};
use scheme_abi::libraries;
use scheme_syntax::datum::{Datum, DatumKind, Name};
use scheme_syntax::meter::narrow;
use scheme_syntax::source::{Location, Span};
use std::collections::HashMap;
use std::rc::Rc;

struct Publisher<'a> {
    expander: &'a Expander<'a>,
    /// The variables in the order of their cells.
    variables: Vec<Var>,
    cells: HashMap<Var, usize>,
    macros: Vec<Rc<Macro>>,
    /// The variables that macros name, and whether one of those macros has a `set!`.
    named_by_macros: Vec<Var>,
    macros_assign: bool,
    /// The variables that follow `set!` in a macro.
    set_by_macros: Vec<Var>,
}

impl Expander<'_> {
    /// Adds to the library's `items` the code that fills the cells.
    pub(super) fn publish(
        &self,
        name: LibraryName,
        exports: &Exports,
        items: &mut Vec<Item>,
    ) -> Fallible<Interface> {
        let (variables, cells, macros, named_by_macros, set_by_macros) = Default::default();
        let mut publisher = Publisher {
            expander: self,
            variables,
            cells,
            macros,
            named_by_macros,
            macros_assign: false,
            set_by_macros,
        };
        let mut interface = Interface { name: name.0, ..Interface::default() };
        for (name, binding) in exports {
            interface.exports.push((name.clone(), publisher.meaning(binding)));
        }
        // Each may add to those that wait.
        while let Some(rules) = publisher.macros.get(interface.macros.len()).cloned() {
            interface.macros.push(publisher.written_macro(&rules)?);
        }
        let mut definitions = vec![None; self.variables.len()];
        for item in items.iter() {
            if let Item::Define(var, value) = item {
                definitions[var.0 as usize] = Some(value);
            }
        }
        while let Some(&var) = publisher.variables.get(interface.variables.len()) {
            interface.variables.push(publisher.variable(var, definitions[var.0 as usize]));
        }
        for (cell, (variable, known)) in
            publisher.variables.iter().zip(&interface.variables).enumerate()
        {
            let (cell, variable, is_assigned) = (narrow(cell), *variable, known.is_assigned);
            items.push(Item::Expr(Expr::Publish { cell, variable, is_assigned }));
        }
        items.push(Item::Expr(Expr::Unspecified));
        Ok(interface)
    }
}

impl Publisher<'_> {
    fn meaning(&mut self, binding: &Binding) -> Meaning {
        let standard = |name: &str| Meaning::Standard(name.into());
        // Each user has its own copy, so an import by this route and one by name must agree.
        if let Some((library, name)) = self.expander.source_of(binding) {
            return Meaning::Source(library, name);
        }
        match binding {
            Binding::Variable(var) => Meaning::Variable(self.own(*var)),
            Binding::Linked(linked) => Meaning::Variable(self.linked(linked)),
            Binding::Macro(rules) => Meaning::Macro(self.macro_reference(rules)),
            Binding::Builtin(builtin) => standard(builtin.name),
            Binding::Keyword(keyword) => standard(keyword.name()),
            Binding::Shipped(name) => standard(name),
            Binding::Constant(constant) => standard(libraries::constant_name(*constant)),
            Binding::Free(_) | Binding::Broken | Binding::Unbound(_) => Meaning::Unbound,
        }
    }

    fn own(&mut self, var: Var) -> Reference {
        let index = *self.cells.entry(var).or_insert(self.variables.len());
        if index == self.variables.len() {
            self.variables.push(var);
        }
        Reference { route: Vec::new(), index }
    }

    fn linked(&self, linked: &Linked) -> Reference {
        Reference { route: self.route_to(&linked.library), index: linked.cell }
    }

    fn route_to(&self, library: &Interface) -> Vec<usize> {
        interface::route_to(self.expander.used.uses, library.key).expect("it came by some route")
    }

    fn macro_reference(&mut self, rules: &Rc<Macro>) -> Reference {
        let position = |all: &[Rc<Macro>]| all.iter().position(|other| Rc::ptr_eq(other, rules));
        for library in &self.expander.used.loaded {
            if let Some(index) = position(&library.macros) {
                return Reference { route: self.route_to(&library.interface), index };
            }
        }
        let index = position(&self.macros).unwrap_or_else(|| {
            self.macros.push(rules.clone());
            self.macros.len() - 1
        });
        Reference { route: Vec::new(), index }
    }

    fn written_macro(&mut self, rules: &Macro) -> Fallible<interface::Macro> {
        if rules.form.holds_host() {
            let mut error =
                problem(rules.form.span, "a macro that other code uses can't hold braces");
            error
                .help
                .push("define a variable as the Rust value, and name that in the macro".into());
            return Err(error);
        }
        let (mut positions, mut bound) = (IdentifierMap::<usize>::default(), Vec::new());
        let form = self.expander.datum_as(&rules.form, &mut |identifier: &Identifier| {
            let position = *positions.entry(identifier.clone()).or_insert(bound.len());
            if position == bound.len() {
                let binding = self.expander.resolve_in(identifier, &rules.environment).binding;
                bound.push((identifier.name().clone(), binding));
            }
            position.to_string().into()
        })?;
        self.note_assignments(&form, &bound);
        let mut identifiers = Vec::new();
        for (name, binding) in bound {
            match binding {
                Binding::Variable(var) => self.named_by_macros.push(var),
                Binding::Keyword(Keyword::Set) => self.macros_assign = true,
                _ => {}
            }
            identifiers.push((name, self.meaning(&binding)));
        }
        Ok(interface::Macro { rules: form.to_string(), identifiers })
    }

    fn note_assignments(&mut self, form: &Datum, bound: &[(Name, Binding)]) {
        let binding = |datum: &Datum| match &datum.kind {
            DatumKind::Symbol(position) => Some(&bound[position.parse::<usize>().ok()?].1),
            _ => None,
        };
        let (DatumKind::List(items) | DatumKind::Dotted(items, _)) = &form.kind else { return };
        if let [first, second, ..] = &items[..]
            && let Some(Binding::Keyword(Keyword::Set)) = binding(first)
            && let Some(Binding::Variable(var)) = binding(second)
        {
            self.set_by_macros.push(*var);
        }
        items.iter().for_each(|item| self.note_assignments(item, bound));
    }

    /// One macro may hand a variable to another that assigns it. Allowing that for procedures too
    /// would cost every helper of a macro its direct calls.
    fn variable(&mut self, var: Var, value: Option<&Expr>) -> Variable {
        let is_procedure = matches!(value, Some(Expr::Lambda(_)));
        let mut variable = Variable::named(self.expander.variables[var.0 as usize].name.clone());
        variable.is_assigned = self.expander.calls.is_assigned(var)
            || self.set_by_macros.contains(&var)
            || self.macros_assign && !is_procedure && self.named_by_macros.contains(&var);
        if !variable.is_assigned {
            variable.formals = self.expander.formals_of(var);
            // A copy would make no frame for a `mu` to see.
            let value = value.filter(|_| !self.expander.calls.has_mu);
            variable.small = value.and_then(|value| interface::small_value(var, value, self));
        }
        variable
    }
}

impl Outside for Publisher<'_> {
    fn reference(&mut self, place: &Place) -> Option<Reference> {
        match place {
            Place::Local(var) => Some(self.own(*var)),
            Place::Linked(linked) => Some(self.linked(linked)),
            _ => None,
        }
    }

    fn locate(&self, span: Span) -> Option<Location<'_>> {
        let sources = &self.expander.sources;
        sources.locate(span).filter(|_| !sources.is_shipped(span.source))
    }
}
