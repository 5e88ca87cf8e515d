//! The libraries that ship as source. Each program expands its own copy of the code that it needs,
//! and the copies on a thread share their record types and state.

use super::binding::Binding;
use super::build;
use super::expander::Expander;
use super::identifier::Identifier;
use super::library::{Exports, Library, LibraryName, Owner};
use super::shape::{Fallible, problem};
use super::syntax::Syntax;
use super::top_scope::TopScope;
use crate::core::{Expr, Item, LambdaKind};
use scheme_abi::builtins::Builtin;
use scheme_abi::libraries;
use scheme_syntax::datum::Name;
use scheme_syntax::reader::{self, Start};
use scheme_syntax::source::Span;
use std::rc::Rc;

/// What one expansion knows of them.
#[derive(Default)]
pub struct Shipping {
    /// Their code, outside `eval`. It goes before all other code.
    pub items: Vec<Item>,
    /// Those of the shared values so far.
    keys: Vec<String>,
}

impl Expander<'_> {
    pub(super) fn is_in_shipped_source(&self) -> bool {
        self.linking.loading.last().is_some_and(|name| name.1 == Owner::Crate)
    }

    pub(super) fn source_library(
        &mut self,
        library: &libraries::Library,
        span: Span,
    ) -> Fallible<Rc<Library>> {
        if let Some(known) = self.known_source(library) {
            return Ok(known);
        }
        self.budget.take(library.source.len(), span)?;
        let source = self.sources.add_shipped(library.name, library.source);
        let start = Start { offset: 0, fold_case: false };
        let data = reader::read_from(self.sources, source, start, self.budget.meter);
        self.budget.check(span)?;
        let data = data.map_err(|mut errors| errors.swap_remove(0))?;
        let forms = self.labels.convert(&data, &self.budget, true)?;
        let form = forms.first().ok_or_else(|| problem(span, "this library has no source"))?;
        self.expand_library(name_of(library), form, None)
    }

    /// The library, if it has been expanded.
    pub(super) fn known_source(&self, library: &libraries::Library) -> Option<Rc<Library>> {
        let name = name_of(library);
        self.linking.expanded.get(&name).cloned().or_else(|| self.kept_library(&name))
    }

    /// At the top level of shipped source, `value` as the first copy on a thread had it.
    pub(super) fn shared(&mut self, name: &str, value: Expr, span: Span) -> Expr {
        let library = self.linking.loading.last();
        let Some(library) = library.filter(|it| it.1 == Owner::Crate && self.locals.level() == 0)
        else {
            return value;
        };
        let (mut key, keys) = (format!("{library} {name}"), &mut self.linking.shipping.keys);
        // A macro may define many things under one name.
        while keys.contains(&key) {
            key.push('\'');
        }
        let name: Name = keys.push_mut(key).as_str().into();
        let symbol = || build::symbol(&name, span);
        let is_known = build::call_builtin(Builtin::is_shared, vec![symbol()], span);
        let offer = build::branch(is_known, Expr::Unspecified, value);
        build::call_builtin(Builtin::share, vec![symbol(), offer], span)
    }

    /// The library of shipped source that has `binding` at its top level, and the name there.
    pub(super) fn source_of(&self, binding: &Binding) -> Option<(Name, Name)> {
        if !matches!(binding, Binding::Variable(_) | Binding::Macro(_)) {
            return None;
        }
        let mut found = None;
        for (library, expanded) in &self.linking.expanded {
            if library.1 == Owner::Crate
                && let Some(name) = expanded.scope.defined_name(binding)
            {
                found = Some((library.to_string().into(), name));
            }
        }
        found
    }

    /// The other way round, and the library whose body must have run.
    pub(super) fn source_binding(
        &mut self,
        library: &str,
        name: &Name,
        span: Span,
    ) -> Fallible<(Binding, Rc<Library>)> {
        let missing = || problem(span, format!("there is no library {library}"));
        let library = self.source_library(libraries::find(library).ok_or_else(missing)?, span)?;
        let entry = library.scope.around(&Identifier::symbol(name.clone())).0;
        Ok((entry.map_or(Binding::Broken, |entry| entry.binding), library))
    }
}

fn name_of(library: &libraries::Library) -> LibraryName {
    LibraryName(vec![library.name.trim_matches(['(', ')']).into()], Owner::Crate)
}

/// Marks the procedures that users' code can call by name: the exports, and the helpers of macros.
pub fn mark_entries(items: &mut [Item], exports: &Exports, scope: &TopScope) {
    let mut entries = exports.clone();
    if exports.iter().any(|(_, binding)| matches!(binding, Binding::Macro(_))) {
        for (_, binding) in scope.bindings() {
            if let Binding::Macro(rules) = binding {
                add_helpers(&rules.form, scope, &mut entries);
            }
        }
    }
    mark(items, &entries);
}

fn add_helpers(form: &Syntax, scope: &TopScope, entries: &mut Exports) {
    if let Some(identifier) = form.identifier()
        && let Some(entry) = scope.around(identifier).0.filter(|entry| !entry.imported)
    {
        // Errors leave out a name that starts so.
        entries.push((format!("%{identifier}").into(), entry.binding));
    }
    for part in form.parts().map_or(&[][..], |(parts, _)| parts) {
        add_helpers(part, scope, entries);
    }
}

fn mark(items: &mut [Item], entries: &Exports) {
    for item in items {
        let (defined, lambda) = match item {
            Item::Define(var, Expr::Lambda(lambda)) => (Binding::Variable(*var), lambda),
            Item::Expr(Expr::DefineFree(free, value)) => match &mut **value {
                Expr::Lambda(lambda) => (Binding::Free(free.clone()), lambda),
                _ => continue,
            },
            // In `eval`, the procedures of a record type.
            Item::Expr(Expr::Let(_, body)) => {
                mark(&mut body.items, entries);
                continue;
            }
            _ => continue,
        };
        let is_it = |binding: &Binding| {
            matches!(binding, Binding::Variable(_) | Binding::Free(_)) && binding.is_same(&defined)
        };
        let names = entries.iter().filter(|(_, binding)| is_it(binding)).map(|(name, _)| name);
        if let Some(name) = names.min_by_key(|name| lambda.name.as_ref() != Some(name)) {
            (lambda.kind, lambda.name) = (LambdaKind::Shipped, Some(name.clone()));
        }
    }
}
