//! Finds each library, and expands it once.

use super::binding::{Binding, Top};
use super::expander::Expander;
use super::files::Stamp;
use super::keyword::Keyword;
use super::limits::FILE_DEPTH_LIMIT;
use super::memory::Charge;
use super::shape::{self, Fallible, Parts, Problem};
use super::source_library::Shipping;
use super::standard;
use super::syntax::{Syntax, SyntaxKind};
use super::top_scope::{ENTRY_BYTES, TopScope};
use crate::core::{Body, Item, Program};
use crate::hidden::Hidden;
use scheme_abi::libraries;
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::datum::{DatumKind, Name, Number};
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::source::Span;
use std::collections::{HashMap, HashSet, VecDeque};
use std::mem;
use std::path::{PathBuf, absolute};
use std::rc::{Rc, Weak};

pub type Exports = Vec<(Name, Binding)>;

/// A library that has been expanded. In `eval` the global frame keeps it.
pub struct Library {
    pub exports: Exports,
    pub scope: Rc<TopScope>,
    /// In `eval`, the variable that holds its body until that has run.
    instance: Option<Hidden>,
    /// What it was made from, if it was found in a file.
    origin: Option<(Vec<Stamp>, Vec<Weak<Library>>)>,
    /// In `eval`, the file that has its form, however that was read.
    pub file: Option<PathBuf>,
    _charge: Option<Charge>,
}

/// The code of a library in `eval`, which runs when the library is first imported.
pub struct LibraryBody {
    pub name: String,
    pub instance: Hidden,
    /// The instances of the libraries that must run before it.
    pub imports: Vec<Hidden>,
    pub program: Program,
}

/// The libraries and the files that one top level has taken in.
#[derive(Default)]
pub struct Needs {
    pub imports: Vec<Rc<Library>>,
    pub files: Vec<Stamp>,
    /// The operands of its `#%provide` forms.
    pub provided: Vec<Syntax>,
}

impl Needs {
    pub fn instances(&self) -> Vec<Hidden> {
        self.imports.iter().filter_map(|library| library.instance.clone()).collect_vec()
    }
}

/// What one expansion knows of libraries.
#[derive(Default)]
pub struct Linking {
    /// Inline libraries that nothing has imported yet, and the order in which all were declared.
    declared: HashMap<LibraryName, Syntax>,
    declaration_order: VecDeque<LibraryName>,
    pub expanded: HashMap<LibraryName, Rc<Library>>,
    /// Libraries of earlier expansions whose files have been found unchanged.
    unchanged: HashSet<*const Library>,
    /// The hashes of the files that have been read.
    pub texts: HashSet<u64>,
    /// The chain of imports that is being followed.
    pub loading: Vec<LibraryName>,
    /// Those of the present top level.
    pub needs: Needs,
    /// The libraries' code, each after those that it imports. `eval` has it apart from the program's.
    pub items: Vec<Item>,
    pub bodies: Vec<LibraryBody>,
    pub shipping: Shipping,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct LibraryName(pub Vec<Name>, pub Owner);

/// A program may have a library of its own beside the shipped one of that name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Owner {
    User,
    Crate,
    /// A file that `#%require` names. Its path is the one part of the name.
    File,
}

impl LibraryName {
    pub fn of(name: &Syntax) -> Fallible<Self> {
        let part = |part: &Syntax| match &part.kind {
            SyntaxKind::Identifier(identifier) => Ok(identifier.name().clone()),
            SyntaxKind::Atom(DatumKind::Number(Number::Integer(number @ 0..))) => {
                Ok(number.to_string().into())
            }
            _ => Err(shape::expected("a word or a whole number in a library's name", part)),
        };
        let parts = Parts::of(name, "a library's name in brackets")?.some("a library's name")?;
        shape::try_map(parts, part).map(|parts| Self(parts, Owner::User))
    }

    fn bytes(&self) -> usize {
        self.0.iter().map(|part| size_of::<Name>() + part.len()).fold(0, usize::saturating_add)
    }

    pub fn defined_by(form: &Syntax) -> Fallible<Self> {
        Self::of(Parts::operands(form)?.next("a library's name")?)
    }
}

impl std::fmt::Display for LibraryName {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let parts = self.0.join(" ");
        if self.1 == Owner::File { write!(f, "`{parts}`") } else { write!(f, "({parts})") }
    }
}

impl Expander<'_> {
    pub(super) fn declare_library(&mut self, form: &Syntax) -> Fallible<()> {
        let name =
            LibraryName::defined_by(form).inspect_err(|_| self.unbound.all_excused = true)?;
        self.budget.spend(16 + name.bytes() / 4, form.span)?;
        // At a prompt a library may be defined anew.
        let is_taken = libraries::is_reserved(&name.to_string())
            || self.find_linked(&name).is_some()
            || self.linking.declared.contains_key(&name)
            || self.frames.is_none() && self.linking.expanded.contains_key(&name);
        if is_taken {
            let error =
                Diagnostic::new(form.span, format!("the library {name} is already defined"));
            return Err(error.with_help("give this one another name").into());
        }
        self.linking.declaration_order.push_back(name.clone());
        self.linking.declared.insert(name, form.clone());
        Ok(())
    }

    /// Expands the one form of a library that is compiled by itself.
    pub(super) fn lone_library(&mut self, forms: &[Syntax]) -> Fallible<(LibraryName, Exports)> {
        const WHAT: &str = "one `(define-library (name ...) ...)` and nothing else";
        let form = match forms {
            [] => return Err(shape::problem(Span::default(), format!("expected {WHAT}"))),
            [form, ..] if !is_library_form(form) => return Err(shape::expected(WHAT, form)),
            [_, extra, ..] => return Err(shape::expected(WHAT, extra)),
            [form] => form,
        };
        let name = LibraryName::defined_by(form)?;
        Ok((name.clone(), self.expand_library(name, form, None)?.exports.clone()))
    }

    /// The library that an earlier form of `eval` made.
    pub(super) fn kept_library(&self, name: &LibraryName) -> Option<Rc<Library>> {
        self.frames?.library_table().libraries.borrow().get(name).cloned()
    }

    /// Their code runs only if a later form of `eval` imports them.
    pub(super) fn expand_unimported_libraries(&mut self) {
        let imported = self.linking.items.len();
        while let Some(name) = self.linking.declaration_order.pop_front() {
            if let Some(form) = self.linking.declared.remove(&name)
                && let Err(problem) = self.expand_library(name, &form, None)
            {
                self.report(*problem);
            }
        }
        self.linking.items.truncate(imported);
    }

    pub(super) fn library_exists(&self, written: &Syntax) -> Fallible<bool> {
        let name = LibraryName::of(written)?;
        self.budget.spend(200 + name.bytes() / 4, written.span)?;
        Ok(match self.find_shipped(&name, written.span) {
            _ if self.find_linked(&name).is_some() => true,
            Some(library) => self.check_available(library, written.span).is_ok(),
            None => self.has_own_library(&name, written.span),
        })
    }

    fn has_own_library(&self, name: &LibraryName, span: Span) -> bool {
        self.linking.declared.contains_key(name)
            || self.linking.expanded.contains_key(name)
            || self.linking.loading.contains(name)
            || self.kept_library(name).is_some()
            || self.find_library_file(name, span).is_ok()
    }

    /// The shipped library of this name, unless the program has one to take its place.
    pub(super) fn find_shipped(
        &self,
        name: &LibraryName,
        span: Span,
    ) -> Option<&'static libraries::Library> {
        let spelt = name.to_string();
        libraries::find(&spelt).filter(|_| {
            libraries::is_reserved(&spelt)
                || self.is_in_shipped_source()
                || !self.has_own_library(name, span)
        })
    }

    pub(super) fn library_exports(&mut self, written: &Syntax) -> Fallible<Exports> {
        let (name, span) = (LibraryName::of(written)?, written.span);
        self.budget.spend(name.bytes() / 4, span)?;
        if self.is_in_shipped_source() {
            if name.to_string() == libraries::INTERNAL {
                return Ok(standard::internal_exports());
            }
        } else if let Some(library) = self.find_linked(&name) {
            return self.import_linked(&library, span);
        }
        if let Some(library) = self.find_shipped(&name, span) {
            return self.shipped_exports(library, span);
        }
        self.own_library_exports(name, span)
    }

    /// Those of one of the program's own libraries.
    pub(super) fn own_library_exports(
        &mut self,
        name: LibraryName,
        span: Span,
    ) -> Fallible<Exports> {
        if let Some(start) = self.linking.loading.iter().position(|other| *other == name) {
            return Err(import_cycle(&self.linking.loading[start..], span));
        }
        if self.linking.loading.len() == FILE_DEPTH_LIMIT {
            let message = format!("imports nest more than {FILE_DEPTH_LIMIT} deep");
            return self.budget.halt(Diagnostic::new(span, message));
        }
        let library = self.library_named(name, span)?;
        Ok(self.linking.needs.imports.push_mut(library).exports.clone())
    }

    fn library_named(&mut self, name: LibraryName, span: Span) -> Fallible<Rc<Library>> {
        if let Some(form) = self.linking.declared.remove(&name) {
            return self.expand_library(name, &form, None);
        }
        if let Some(library) = self.linking.expanded.get(&name) {
            return Ok(library.clone());
        }
        if let Some(library) = self.kept_library(&name)
            && !self.is_outdated(&library)
        {
            return Ok(library);
        }
        let (form, file) = match name.1 {
            Owner::File => self.read_module(&name.0[0], span)?,
            _ => self.read_library(&name, &self.find_library_file(&name, span)?, span)?,
        };
        self.expand_library(name, &form, Some(file))
    }

    /// Whether a library's body has not run yet, or has failed, and its source has changed since.
    fn is_outdated(&mut self, library: &Rc<Library>) -> bool {
        let (mut waiting, mut seen) = (vec![Rc::downgrade(library)], HashSet::new());
        while let Some(next) = waiting.pop() {
            let Some(library) = next.upgrade() else { return true };
            let has_run = |instance| self.frames.is_some_and(|frames| frames.has_run(instance));
            if let Some((files, imports)) = &library.origin
                && !library.instance.as_ref().is_some_and(has_run)
                && !self.linking.unchanged.contains(&next.as_ptr())
                && seen.insert(next.as_ptr())
            {
                if files.iter().any(|file| self.has_changed(file)) {
                    return true;
                }
                waiting.extend(imports.iter().cloned());
            }
        }
        self.linking.unchanged.extend(seen);
        false
    }

    fn check_available(&self, library: &libraries::Library, span: Span) -> Fallible<()> {
        if let Some(feature) = library.lacks {
            let message =
                format!("{} needs the feature `{feature}` of inline-scheme", library.name);
            let help = format!("add `features = [\"{feature}\"]` to that dependency in Cargo.toml");
            return Err(Diagnostic::new(span, message).with_help(help).into());
        }
        if self.is_sandboxed() && library.reaches_host {
            return Err(super::files::sandboxed(span, library.name));
        }
        Ok(())
    }

    pub(super) fn shipped_exports(
        &mut self,
        library: &libraries::Library,
        span: Span,
    ) -> Fallible<Exports> {
        self.check_available(library, span)?;
        let mut exports = Exports::new();
        if !library.source.is_empty() {
            exports = self.source_exports(library, span)?;
        }
        let (from_source, is_sandboxed) = (exports.len(), self.is_sandboxed());
        for name in library.exports() {
            let is_replaced = exports[..from_source].iter().any(|(other, _)| &**other == name);
            if !(is_replaced || is_sandboxed && libraries::reaches_host(name)) {
                exports.extend(standard::find(name).map(|binding| (name.into(), binding)));
            }
        }
        if library.name == libraries::inline_scheme_sicp::LIBRARY.name {
            super::dialect::add_mark(&mut exports);
        }
        Ok(exports)
    }

    /// What the source of a shipped library exports, without the libraries that it includes.
    pub(super) fn source_exports(
        &mut self,
        library: &libraries::Library,
        span: Span,
    ) -> Fallible<Exports> {
        let library = self.source_library(library, span)?;
        Ok(self.linking.needs.imports.push_mut(library).exports.clone())
    }

    pub(super) fn expand_library(
        &mut self,
        name: LibraryName,
        form: &Syntax,
        file: Option<Stamp>,
    ) -> Fallible<Rc<Library>> {
        let scope = Rc::<TopScope>::default();
        let outer_top = mem::replace(&mut self.top, Top::Library(Rc::downgrade(&scope)));
        let outer_scope = mem::replace(&mut self.top_scope, scope.clone());
        let outer_needs = mem::take(&mut self.linking.needs);
        // In `eval` it is a program of its own.
        let outer_variables =
            self.frames.map(|_| (mem::take(&mut self.variables), mem::take(&mut self.calls)));
        self.linking.loading.push(name.clone());
        let contents = self.inside(form.span, |this| {
            this.budget.begin(form);
            match name.1 {
                Owner::File => this.module_contents(form),
                _ => Ok(this.library_contents(form)),
            }
        });
        self.linking.loading.pop();
        let variables = outer_variables.map(|(variables, calls)| {
            self.calls = calls;
            mem::replace(&mut self.variables, variables)
        });
        let mut needs = mem::replace(&mut self.linking.needs, outer_needs);
        let table = self.keeping_table();
        (self.top, self.top_scope) = (outer_top, outer_scope);

        let (mut items, exports) = contents?;
        if name.1 == Owner::Crate {
            super::source_library::mark_entries(&mut items, &exports, &scope);
        }
        let mut library =
            Library { exports, scope, instance: None, origin: None, file: None, _charge: None };
        if let Some((table, variables)) = table.zip(variables) {
            library.scope.seal(&table.ledger, |_| true);
            let names = library.exports.iter().map(|(name, _)| name.len()).sum::<usize>();
            let entries = 1 + library.exports.len() + needs.files.len() + needs.imports.len();
            library._charge =
                Some(table.ledger.charge(name.bytes() + names + entries * ENTRY_BYTES));
            self.linking.bodies.push(LibraryBody {
                name: name.to_string(),
                instance: library.instance.insert(table.numbering.variable()).clone(),
                imports: needs.instances(),
                program: Program { variables, top_level: Body { items } },
            });
            library.file = self.sources.path(form.span.source).and_then(|it| absolute(it).ok());
            library.origin = file.map(|file| {
                needs.files.push(file);
                (needs.files, needs.imports.iter().map(Rc::downgrade).collect_vec())
            });
        } else if name.1 == Owner::Crate {
            self.linking.shipping.items.extend(items);
        } else {
            self.linking.items.extend(items);
        }
        Ok(self.linking.expanded.entry(name).insert_entry(Rc::new(library)).get().clone())
    }
}

pub fn is_library_form(form: &Syntax) -> bool {
    form.head().is_some_and(|head| &**head.name() == Keyword::DefineLibrary.name())
}

fn import_cycle(chain: &[LibraryName], span: Span) -> Problem {
    let names: Vec<String> = chain.iter().chain(&chain[..1]).map(ToString::to_string).collect();
    Diagnostic::new(span, format!("import cycle: {}", names.join(" imports ")))
        .with_help("move what they share into a library of its own")
        .into()
}
