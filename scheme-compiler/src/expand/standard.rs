//! What the names that ship with the crate mean, and which are visible with no `import`.

use super::binding::Binding;
use super::keyword::Keyword;
use super::library::Exports;
use scheme_abi::{builtins, libraries};
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::sorting::sort_by;
use std::sync::LazyLock;

/// What a program has before it imports anything.
const DECLARATIONS: [Keyword; 2] = [Keyword::Import, Keyword::DefineLibrary];

/// The meaning of any shipped name, exported or not.
pub fn find(name: &str) -> Option<Binding> {
    static MACROS: LazyLock<Vec<&str>> = LazyLock::new(|| {
        let mut names = Vec::new();
        libraries::ALL.iter().for_each(|library| names.extend(library.macro_names()));
        sort_by(&mut names, Ord::cmp);
        names
    });
    builtins::find(name)
        .map(Binding::Builtin)
        .or_else(|| Keyword::find(name).map(Binding::Keyword))
        .or_else(|| MACROS.binary_search(&name).ok().map(|at| Binding::Shipped(MACROS[at])))
        .or_else(|| libraries::constant(name).map(Binding::Constant))
}

/// Every name that is visible with no `import`, in order.
pub fn default_names() -> Vec<&'static str> {
    let mut names = DECLARATIONS.map(Keyword::name).to_vec();
    names.extend(libraries::inline_scheme_default::LIBRARY.exports());
    sort_by(&mut names, Ord::cmp);
    names
}

/// Those of [`libraries::INTERNAL`].
pub fn internal_exports() -> Exports {
    let hidden = builtins::all().map(|builtin| builtin.name).filter(|name| name.starts_with('%'));
    let names = hidden.chain(libraries::inline_scheme_default::LIBRARY.own_exports());
    let names = names
        .chain([Keyword::DefineShared, Keyword::DerivedLambda, Keyword::Place].map(Keyword::name));
    names.filter_map(|name| Some((name.into(), find(name)?))).collect_vec()
}

pub fn is_declaration(binding: &Binding) -> bool {
    matches!(binding, Binding::Keyword(keyword) if DECLARATIONS.contains(keyword) || keyword.name().starts_with("#%"))
}

#[cfg(test)]
mod tests {
    use super::{builtins, find, libraries};

    #[test]
    fn every_export_has_a_meaning() {
        let exports = libraries::ALL.iter().flat_map(|library| library.own_exports());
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
