//! What the expander keeps with a run-time frame.

use super::binding::Binding;
use super::dialect::DIALECT_MARK;
use super::identifier::{Identifier, IdentifierMap};
use super::library::{Library, LibraryName};
use super::linked::LinkedLibrary;
use super::memory::{Charge, Ledger};
use super::top_scope::{ENTRY_BYTES, TopScope};
use crate::hidden::Numbering;
use crate::interface::Interface;
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::datum::Name;
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

/// The macros and imported keywords of one frame; in a global frame, its libraries too. It holds
/// no Scheme value and no cycle.
#[derive(Default)]
pub struct SyntaxTable {
    keywords: RefCell<IdentifierMap<Kept>>,
    pub(super) libraries: RefCell<HashMap<LibraryName, Rc<Library>>>,
    /// The linked libraries that the host has imported here.
    importable: RefCell<Vec<Rc<Interface>>>,
    /// In a global frame, those of all its frames, and those that they use.
    pub(super) loaded: RefCell<Vec<Rc<LinkedLibrary>>>,
    /// Numbers the frame's hidden variables.
    pub numbering: Numbering,
    pub(super) ledger: Ledger,
}

struct Kept {
    binding: Binding,
    /// Where a macro was defined.
    _scope: Option<Rc<TopScope>>,
    _charge: Charge,
}

impl SyntaxTable {
    /// Drops the macro of this name, which would hide a variable defined other than by `eval`.
    pub fn forget(&self, name: &str) {
        self.keywords.borrow_mut().remove(&Identifier::symbol(name.into()));
    }

    /// The names of its macros and keywords, in no order.
    pub fn names(&self) -> Vec<Name> {
        let keywords = self.keywords.borrow();
        let names = keywords.keys().map(|identifier| identifier.name().clone());
        names.filter(|name| &**name != DIALECT_MARK).collect_vec()
    }

    /// Whether its frame has the textbook's dialect.
    pub fn has_dialect(&self) -> bool {
        self.find(&Identifier::symbol(DIALECT_MARK.into())).is_some()
    }

    /// About the memory that it keeps alive.
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.ledger.bytes()
    }

    /// Lets code in the frame import `library`, in place of any other of its name.
    pub fn offer(&self, library: Rc<Interface>) {
        let importable = &mut *self.importable.borrow_mut();
        importable.retain(|other| other.name != library.name);
        importable.push(library);
    }

    pub(super) fn find_linked(&self, name: &LibraryName) -> Option<Rc<Interface>> {
        self.importable.borrow().iter().find(|library| library.name == name.0).cloned()
    }

    pub(super) fn find(&self, identifier: &Identifier) -> Option<Binding> {
        self.keywords.borrow().get(identifier).map(|kept| kept.binding.clone())
    }
}

/// What a frame's table gets from one form once its libraries have run: the macros that it gives
/// the frame, those that its variables replace, and the libraries of a reload.
pub struct MacroChanges {
    table: Rc<SyntaxTable>,
    changes: Vec<(Identifier, Option<Kept>)>,
    pub(super) libraries: Vec<(LibraryName, Rc<Library>)>,
}

impl MacroChanges {
    pub(super) fn new(table: Rc<SyntaxTable>, bindings: Vec<(Identifier, Binding)>) -> Self {
        let change = |(identifier, binding): (Identifier, Binding)| {
            let kept = binding.is_syntax().then(|| Kept {
                _scope: match &binding {
                    Binding::Macro(rules) => rules.environment.top.scope(),
                    _ => None,
                },
                _charge: table.ledger.charge(ENTRY_BYTES + identifier.bytes()),
                binding,
            });
            (identifier, kept)
        };
        let changes = bindings.into_iter().map(change).collect();
        Self { table, changes, libraries: Vec::new() }
    }

    pub fn apply(self) {
        self.table.libraries.borrow_mut().extend(self.libraries);
        let keywords = &mut *self.table.keywords.borrow_mut();
        for (identifier, kept) in self.changes {
            match kept {
                Some(kept) => keywords.insert(identifier, kept),
                None => keywords.remove(&identifier),
            };
        }
    }
}
