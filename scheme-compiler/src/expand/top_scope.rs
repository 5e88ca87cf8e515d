//! The top level of a program or a library.
//!
//! A macro refers to its top level weakly, since that holds the macro. In `eval`, where macros
//! outlive their expansion, whatever else holds a macro keeps its top level alive too.

use super::binding::{Binding, Top};
use super::identifier::{Identifier, IdentifierMap};
use super::memory::{Charge, Ledger};
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::datum::Name;
use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

/// About the memory of one name with its meaning, besides the name's text.
pub const ENTRY_BYTES: usize = 256;

/// A name may be a macro, then another, then a variable, so each meaning is kept with the position
/// of the form that gave it.
#[derive(Default)]
pub struct TopScope {
    entries: RefCell<IdentifierMap<Vec<Entry>>>,
    /// The position of the form being expanded.
    pub position: Cell<usize>,
    /// The scopes that it keeps alive, by address. They were sealed before it, so there is no cycle.
    kept: RefCell<HashMap<usize, Rc<TopScope>>>,
    seal: OnceCell<Charge>,
}

#[derive(Clone)]
pub struct Entry {
    position: usize,
    pub binding: Binding,
    pub imported: bool,
}

impl TopScope {
    /// The meaning given last before this point, and the one given next.
    pub fn around(&self, identifier: &Identifier) -> (Option<Entry>, Option<Entry>) {
        let (all, position) = (self.entries.borrow(), self.position.get());
        let Some(entries) = all.get(identifier) else { return (None, None) };
        let count = match entries.last() {
            Some(last) if last.position <= position => return (Some(last.clone()), None),
            _ => entries.partition_point(|entry| entry.position <= position),
        };
        (entries[..count].last().cloned(), entries.get(count).cloned())
    }

    pub fn bind(&self, identifier: &Identifier, binding: Binding, imported: bool) {
        if let Binding::Macro(rules) = &binding {
            self.keep_alive(&rules.environment.top);
        }
        let all = &mut *self.entries.borrow_mut();
        let entries = all.entry(identifier.clone()).or_insert_with(|| Vec::with_capacity(1));
        // Procedures written earlier call the program's own version of an imported variable.
        if !imported && !binding.is_syntax() {
            entries.pop_if(|entry| entry.imported && !entry.binding.is_syntax());
        }
        entries.push(Entry { position: self.position.get(), binding, imported });
    }

    /// Imports a name in place of any import of it, for the code before this point too.
    pub fn replace_import(&self, identifier: &Identifier, binding: Binding) {
        if let Some(entries) = self.entries.borrow_mut().get_mut(identifier) {
            entries.pop_if(|entry| entry.imported);
        }
        self.bind(identifier, binding, true);
    }

    /// The names that it defines, but for those that a macro made up, with their last meanings.
    pub fn definitions(&self) -> Vec<(Name, Binding)> {
        let own = |(name, entries): (&Identifier, &Vec<Entry>)| {
            let entry = entries.last().filter(|it| !it.imported && name.alias().is_none())?;
            Some((name.name().clone(), entry.binding.clone()))
        };
        self.entries.borrow().iter().filter_map(own).collect_vec()
    }

    /// Each name with its last meaning.
    pub fn bindings(&self) -> Vec<(Identifier, Binding)> {
        let last = |(name, entries): (&Identifier, &Vec<Entry>)| {
            Some((name.clone(), entries.last()?.binding.clone()))
        };
        self.entries.borrow().iter().filter_map(last).collect_vec()
    }

    /// The plain name whose own definition gave `binding`.
    pub fn defined_name(&self, binding: &Binding) -> Option<Name> {
        let is_it = |entry: &Entry| !entry.imported && entry.binding.is_same(binding);
        let all = self.entries.borrow();
        let found = all
            .iter()
            .find(|(name, entries)| name.alias().is_none() && entries.last().is_some_and(is_it));
        found.map(|(identifier, _)| identifier.name().clone())
    }

    pub fn keep_alive(&self, top: &Top) {
        if let Some(other) = top.scope().filter(|other| other.seal.get().is_some()) {
            self.kept.borrow_mut().insert(Rc::as_ptr(&other).addr(), other);
        }
    }

    /// Readies it to outlive its expansion, with the last meanings of the names that are `wanted`.
    pub fn seal(&self, ledger: &Ledger, wanted: impl Fn(&Identifier) -> bool) {
        let all = &mut *self.entries.borrow_mut();
        all.retain(|identifier, _| wanted(identifier));
        all.shrink_to_fit();
        let mut bytes = size_of::<Self>();
        for (identifier, entries) in all {
            entries.drain(..entries.len().saturating_sub(1));
            entries.shrink_to_fit();
            bytes += ENTRY_BYTES + identifier.bytes();
        }
        self.seal.get_or_init(|| ledger.charge(bytes));
    }
}

/// In a loop, since each library may keep the one before it.
impl Drop for TopScope {
    fn drop(&mut self) {
        let mut waiting: Vec<Rc<Self>> = self.kept.take().into_values().collect_vec();
        while let Some(scope) = waiting.pop() {
            if let Some(scope) = Rc::into_inner(scope) {
                waiting.extend(scope.kept.take().into_values());
            }
        }
    }
}
