//! What the names that ship with the crate mean, and which are visible with no `import`.

use super::binding::Binding;
use super::keyword::Keyword;
use scheme_abi::{builtins, libraries};
use std::collections::BTreeSet;
use std::sync::LazyLock;

/// What a program has before it imports anything.
const DECLARATIONS: [Keyword; 2] = [Keyword::Import, Keyword::DefineLibrary];

/// The meaning of any shipped name, exported or not.
pub fn find(name: &str) -> Option<Binding> {
    static MACROS: LazyLock<BTreeSet<&str>> =
        LazyLock::new(|| libraries::ALL.iter().flat_map(|library| library.macro_names()).collect());
    builtins::find(name)
        .map(Binding::Builtin)
        .or_else(|| Keyword::find(name).map(Binding::Keyword))
        .or_else(|| MACROS.get(name).map(|name| Binding::Shipped(name)))
        .or_else(|| libraries::constant(name).map(Binding::Constant))
}

/// Every name that is visible with no `import`, in order.
pub fn default_names() -> Vec<&'static str> {
    let defaults = libraries::ALL.iter().filter(|library| library.is_default);
    let names =
        defaults.flat_map(|library| library.exports()).chain(DECLARATIONS.map(Keyword::name));
    names.collect::<BTreeSet<_>>().into_iter().collect()
}

pub fn is_declaration(binding: &Binding) -> bool {
    matches!(binding, Binding::Keyword(keyword) if DECLARATIONS.contains(keyword))
}

#[cfg(test)]
mod tests {
    use super::{builtins, find, libraries};

    #[test]
    fn every_export_has_a_meaning() {
        let exports = libraries::ALL.iter().flat_map(|library| library.exports());
        assert_eq!(exports.filter(|name| find(name).is_none()).collect::<Vec<_>>(), [""; 0]);
    }

    #[test]
    fn a_builtin_is_exported_unless_it_is_internal() {
        for builtin in builtins::all() {
            let is_exported = !libraries::exporters(builtin.name).is_empty();
            assert_ne!(is_exported, builtin.name.starts_with('%'), "{}", builtin.name);
        }
    }
}
