//! What the expander keeps with a run-time frame.

use super::binding::Binding;
use super::identifier::{Identifier, IdentifierMap};
use super::library::{Library, LibraryName};
use super::memory::{Charge, Ledger};
use super::top_scope::{ENTRY_BYTES, TopScope};
use crate::hidden::Numbering;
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
        self.keywords.borrow().keys().map(|identifier| identifier.name().clone()).collect_vec()
    }

    /// About the memory that it keeps alive.
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.ledger.bytes()
    }

    pub(super) fn find(&self, identifier: &Identifier) -> Option<Binding> {
        self.keywords.borrow().get(identifier).map(|kept| kept.binding.clone())
    }
}

/// The macros that one form gives a frame, and those that its variables replace.
pub struct MacroChanges {
    table: Rc<SyntaxTable>,
    changes: Vec<(Identifier, Option<Kept>)>,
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
        Self { table, changes }
    }

    pub fn apply(self) {
        let keywords = &mut *self.table.keywords.borrow_mut();
        for (identifier, kept) in self.changes {
            match kept {
                Some(kept) => keywords.insert(identifier, kept),
                None => keywords.remove(&identifier),
            };
        }
    }
}
