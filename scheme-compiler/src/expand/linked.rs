//! The linked libraries that the code may use: their exports and macros, from their interfaces.

use super::binding::{Binding, Environment, Top};
use super::expander::Expander;
use super::identifier::{Identifier, IdentifierMap};
use super::library::{Exports, Library, LibraryName};
use super::memory::Charge;
use super::rules::Macro;
use super::shape::{Fallible, problem};
use super::standard;
use super::top_scope::{ENTRY_BYTES, TopScope};
use crate::core::Item;
use crate::interface::{self, Interface, Meaning};
use scheme_syntax::datum::Name;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::reader;
use scheme_syntax::source::{SourceMap, Span};
use std::rc::{Rc, Weak};

/// An interface, in the expander's terms.
pub struct LinkedLibrary {
    pub interface: Rc<Interface>,
    pub exports: Exports,
    pub macros: Vec<Rc<Macro>>,
    /// The libraries of shipped source that its exports and macros name.
    sources: Vec<Rc<Library>>,
    /// Where the identifiers of its macros are bound.
    _scope: Rc<TopScope>,
    _charge: Option<Charge>,
}

/// What one expansion knows of them.
#[derive(Default)]
pub struct Used<'a> {
    pub uses: &'a [Rc<Interface>],
    /// The positions of those that an `import` has named.
    imported: Vec<usize>,
    /// What a program with no `import` sees of them. A name that two disagree on is unbound.
    visible: Option<IdentifierMap<Binding>>,
    /// With the libraries that they use. In `eval`, the global frame keeps these instead.
    pub loaded: Vec<Rc<LinkedLibrary>>,
}

impl<'a> Used<'a> {
    pub fn new(uses: &'a [Rc<Interface>]) -> Self {
        Self { uses, ..Self::default() }
    }

    pub fn hide_exports(&mut self) {
        self.visible = None;
    }

    pub fn export(&self, identifier: &Identifier) -> Option<Binding> {
        self.visible.as_ref()?.get(identifier).cloned()
    }

    /// The positions of those whose bodies must have run.
    pub fn imports(&self) -> Vec<usize> {
        let is_needed =
            |position: &usize| self.visible.is_some() || self.imported.contains(position);
        (0..self.uses.len()).filter(is_needed).collect()
    }

    /// The names of those that export `name`.
    pub fn exporters(&self, name: &str) -> Vec<String> {
        let exports = |it: &&Rc<Interface>| it.exports.iter().any(|(other, _)| &**other == name);
        self.uses.iter().filter(exports).map(|library| library.spelt_name()).collect()
    }
}

impl Expander<'_> {
    /// Makes the exports of the used libraries visible. In `eval`, gives the code that binds them.
    pub(super) fn see_used_libraries(&mut self, span: Span) -> Fallible<Vec<Item>> {
        let (mut visible, mut code) = (IdentifierMap::<Binding>::default(), Vec::new());
        for interface in self.used.uses {
            for (name, binding) in self.load(interface, span)?.exports.clone() {
                if self.frames.is_some() {
                    code.extend(self.import_to_frame((name, binding), span).map(Item::Expr));
                    continue;
                }
                let known =
                    visible.entry(Identifier::symbol(name.clone())).or_insert(binding.clone());
                if !known.is_same(&binding) {
                    *known = Binding::Unbound(name);
                }
            }
        }
        self.used.visible = Some(visible);
        Ok(code)
    }

    /// The linked library that an `import` of `name` means, if there is one.
    pub(super) fn find_linked(&self, name: &LibraryName) -> Option<Rc<Interface>> {
        let Some(frames) = self.frames else {
            return self.used.uses.iter().find(|library| library.name == name.0).cloned();
        };
        let tables = (0..=frames.depth()).take_while(|_| self.budget.meter.work(1));
        let mut tables = tables.filter_map(|frames_up| frames.table(frames_up));
        tables
            .find_map(|table| table.find_linked(name))
            .or_else(|| frames.library_table().find_linked(name))
    }

    pub(super) fn import_linked(
        &mut self,
        library: &Rc<Interface>,
        span: Span,
    ) -> Fallible<Exports> {
        for (position, other) in self.used.uses.iter().enumerate() {
            if other.key == library.key {
                self.used.imported.push(position);
            } else if other.name == library.name {
                let message =
                    format!("two libraries in `#![use]` are named {}", other.spelt_name());
                return Err(Diagnostic::new(span, message).with_help("rename one of them").into());
            }
        }
        Ok(self.load(library, span)?.exports.clone())
    }

    fn load(&mut self, interface: &Rc<Interface>, span: Span) -> Fallible<Rc<LinkedLibrary>> {
        let table = self.frames.map(|frames| frames.library_table());
        let find = |all: &[Rc<LinkedLibrary>]| {
            all.iter().find(|library| library.interface.key == interface.key).cloned()
        };
        let known =
            table.as_ref().map_or_else(|| find(&self.used.loaded), |it| find(&it.loaded.borrow()));
        if let Some(library) = known {
            // An expansion that failed has kept none of the shipped source that it read.
            if library.sources.iter().all(|source| self.is_current(source)) {
                self.linking.needs.imports.extend(library.sources.iter().cloned());
                return Ok(library);
            }
            if let Some(table) = &table {
                table.loaded.borrow_mut().retain(|other| !Rc::ptr_eq(other, &library));
            }
        }
        let imported = self.linking.needs.imports.len();
        let scope = Rc::<TopScope>::default();
        let (mut macros, mut identifiers) = (Vec::new(), Vec::new());
        for written in &interface.macros {
            let (rules, own) = self.read_macro(written, &scope, span)?;
            macros.push(Rc::new(rules));
            identifiers.push(own);
        }
        let mut entries = interface.exports.len();
        for (written, identifiers) in interface.macros.iter().zip(identifiers) {
            entries += identifiers.len();
            for ((name, meaning), identifier) in written.identifiers.iter().zip(identifiers) {
                let is_foreign = matches!(meaning, Meaning::Variable(it) if !it.route.is_empty())
                    || matches!(meaning, Meaning::Source(..));
                let binding = self.binding_for(name, meaning, interface, &macros, span)?;
                scope.bind(&identifier, binding, is_foreign);
            }
        }
        let mut exports = Exports::new();
        for (name, meaning) in &interface.exports {
            exports
                .push((name.clone(), self.binding_for(name, meaning, interface, &macros, span)?));
        }
        let _charge = table.as_ref().map(|table| table.ledger.charge(entries * ENTRY_BYTES));
        let interface = interface.clone();
        let sources = self.linking.needs.imports[imported..].to_vec();
        let library =
            Rc::new(LinkedLibrary { interface, exports, macros, sources, _scope: scope, _charge });
        match table {
            Some(table) => table.loaded.borrow_mut().push(library.clone()),
            None => self.used.loaded.push(library.clone()),
        }
        Ok(library)
    }

    fn is_current(&self, library: &Rc<Library>) -> bool {
        let is_it = |other| Rc::ptr_eq(other, library);
        self.linking.expanded.values().any(is_it)
            || self.frames.is_some_and(|frames| {
                frames.library_table().libraries.borrow().values().any(|it| Rc::ptr_eq(it, library))
            })
    }

    /// The macro, and its identifiers, which are new and have yet to be bound in `scope`.
    fn read_macro(
        &mut self,
        written: &interface::Macro,
        scope: &Rc<TopScope>,
        span: Span,
    ) -> Fallible<(Macro, Vec<Identifier>)> {
        let nowhere = Environment { top: Top::Library(Weak::new()), level: 0 };
        let fresh =
            |(name, _): &(Name, _)| Identifier::symbol(name.clone()).rename(nowhere.clone(), span);
        let identifiers: Vec<Identifier> = written.identifiers.iter().map(fresh).collect();
        let mut sources = SourceMap::default();
        let source = sources.add("", written.rules.clone());
        let data = reader::read_all(&sources, source)
            .map_err(|_| problem(span, "a macro of this library can't be read"))?;
        let identify = |name: &Name| identifiers[name.parse::<usize>().unwrap_or(0)].clone();
        let forms = self.labels.convert_as(&data, &self.budget, &identify)?;
        let environment = Environment { top: Top::Library(Rc::downgrade(scope)), level: 0 };
        Ok((Macro::new(self, &forms[0], &environment)?.without_spans(), identifiers))
    }

    fn binding_for(
        &mut self,
        name: &Name,
        meaning: &Meaning,
        owner: &Rc<Interface>,
        macros: &[Rc<Macro>],
        span: Span,
    ) -> Fallible<Binding> {
        Ok(match meaning {
            Meaning::Variable(reference) => Binding::Linked(owner.variable(reference)),
            Meaning::Macro(own) if own.route.is_empty() => {
                Binding::Macro(macros[own.index].clone())
            }
            Meaning::Macro(other) => {
                let library = self.load(&owner.follow(&other.route), span)?;
                Binding::Macro(library.macros[other.index].clone())
            }
            Meaning::Standard(name) => standard::find(name).unwrap_or(Binding::Broken),
            Meaning::Source(library, name) => {
                let (binding, library) = self.source_binding(library, name, span)?;
                self.linking.needs.imports.push(library);
                binding
            }
            Meaning::Unbound => Binding::Unbound(name.clone()),
        })
    }
}
