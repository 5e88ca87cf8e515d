//! Finds what an identifier means.

use super::binding::{Binding, Environment, Top};
use super::expander::Expander;
use super::identifier::Identifier;
use super::keyword::Keyword;
use super::standard;
use super::syntax::Syntax;
use super::top_scope::Entry;
use crate::Target;
use crate::core::Free;
use scheme_abi::libraries;

pub struct Resolved {
    pub binding: Binding,
    /// The level of the scope that binds it; zero for a top level.
    pub level: usize,
    pub imported: bool,
}

impl From<Binding> for Resolved {
    fn from(binding: Binding) -> Self {
        Self { binding, level: 0, imported: false }
    }
}

impl From<Entry> for Resolved {
    fn from(entry: Entry) -> Self {
        Self { binding: entry.binding, level: 0, imported: entry.imported }
    }
}

impl Expander<'_> {
    pub(super) fn resolve(&self, identifier: &Identifier) -> Resolved {
        self.resolve_from(identifier, &self.top, self.locals.level())
    }

    pub(super) fn resolve_in(&self, identifier: &Identifier, place: &Environment) -> Resolved {
        self.resolve_from(identifier, &place.top, place.level)
    }

    fn resolve_from<'n>(
        &self,
        mut name: &'n Identifier,
        mut top: &'n Top,
        mut level: usize,
    ) -> Resolved {
        self.budget.meter.work(name.generation() + name.name().len() / 64);
        loop {
            if let Some(local) = self.locals.find(name, level) {
                let binding = local.binding.clone();
                return Resolved { binding, level: local.level, imported: false };
            }
            if let Some(resolved) = self.resolve_at_top(name, top) {
                return resolved;
            }
            let Some(alias) = name.alias() else { break };
            (name, top, level) = (&alias.original, &alias.environment.top, alias.environment.level);
        }
        let name = name.name().clone();
        Resolved::from(match top {
            Top::Program(_, depth) if self.is_open() => {
                Binding::Free(Free::named(name, self.frames_up(*depth)))
            }
            _ => Binding::Unbound(name),
        })
    }

    fn resolve_at_top(&self, identifier: &Identifier, top: &Top) -> Option<Resolved> {
        // An earlier form of `eval` has kept what its macros introduced, and its frame has the rest.
        let (earlier, later) = match top {
            Top::Program(_, depth) if identifier.alias().is_none() => {
                match self.frames_up(*depth) {
                    0 => self.program.around(identifier),
                    _ => (None, None),
                }
            }
            _ => top.scope().map_or((None, None), |scope| scope.around(identifier)),
        };
        if let Some(entry) = earlier {
            return Some(entry.into());
        }
        let inherited = match (self.inherited(identifier, top), later) {
            (Some(inherited), Some(later)) if !yields_to(&inherited, identifier, &later) => {
                inherited
            }
            (_, Some(later)) => return Some(later.into()),
            (inherited, None) => inherited?,
        };
        // An inherited variable is one of shipped source, which a used library exports again.
        let imported = matches!(inherited, Binding::Linked(_) | Binding::Variable(_));
        Some(Resolved { imported, ..inherited.into() })
    }

    /// What a name means at a top level that has not defined or imported it.
    pub(super) fn inherited(&self, identifier: &Identifier, top: &Top) -> Option<Binding> {
        if identifier.alias().is_some() || matches!(top, Top::Library(_)) {
            return None;
        }
        if let Top::Program(_, depth) = top
            && let Some(binding) =
                self.used.export(identifier).or_else(|| self.find_in_frames(identifier, *depth))
        {
            return Some(binding);
        }
        let standard = standard::find(identifier.name())?;
        let is_visible = matches!(top, Top::Standard)
            || self.target == Target::Builtins
            || standard::is_declaration(&standard)
            || self.sees_defaults
                && libraries::is_default(identifier.name())
                && (!self.is_open() || standard.is_syntax());
        is_visible.then_some(standard)
    }

    pub(super) fn is_keyword(&self, syntax: &Syntax, keyword: Keyword) -> bool {
        syntax.identifier().is_some_and(|identifier| match self.resolve(identifier).binding {
            Binding::Keyword(other) => other == keyword,
            // So that importing just `cond` is enough to write `else`.
            Binding::Unbound(name) => &*name == keyword.name(),
            _ => false,
        })
    }
}

/// Whether code that stands before a top-level definition means that definition. Standard syntax
/// holds until it is replaced, but portable code can't know our own keywords.
fn yields_to(inherited: &Binding, identifier: &Identifier, later: &Entry) -> bool {
    let is_ours = || {
        libraries::inline_scheme_textbook::LIBRARY
            .exports()
            .any(|name| name == &**identifier.name())
    };
    if inherited.is_syntax() {
        return is_ours();
    }
    let is_standard = matches!(inherited, Binding::Builtin(_) | Binding::Free(_));
    !later.binding.is_syntax() || is_standard && libraries::gives_way(identifier.name())
}
