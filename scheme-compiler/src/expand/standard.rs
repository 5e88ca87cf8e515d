//! The shipped libraries: their names, what they export, and what is visible with no import.

use super::binding::Binding;
use super::keyword::Keyword;
use super::shipped;
use scheme_abi::builtins::{self, Builtin, Library};

/// Every shipped library, with its name as `import` spells it.
pub const LIBRARIES: &[(Library, &str)] = &[
    (Library::Base, "(scheme base)"),
    (Library::CaseLambda, "(scheme case-lambda)"),
    (Library::Char, "(scheme char)"),
    (Library::Complex, "(scheme complex)"),
    (Library::Cxr, "(scheme cxr)"),
    (Library::Eval, "(scheme eval)"),
    (Library::File, "(scheme file)"),
    (Library::Inexact, "(scheme inexact)"),
    (Library::Lazy, "(scheme lazy)"),
    (Library::Load, "(scheme load)"),
    (Library::ProcessContext, "(scheme process-context)"),
    (Library::Read, "(scheme read)"),
    (Library::Repl, "(scheme repl)"),
    (Library::Time, "(scheme time)"),
    (Library::Write, "(scheme write)"),
    (Library::R5rs, "(scheme r5rs)"),
    (Library::Srfi1, "(srfi 1)"),
    (Library::Srfi2, "(srfi 2)"),
    (Library::Srfi8, "(srfi 8)"),
    (Library::Srfi26, "(srfi 26)"),
    (Library::Srfi41, "(srfi 41)"),
    (Library::Srfi48, "(srfi 48)"),
    (Library::Srfi69, "(srfi 69)"),
    (Library::Srfi132, "(srfi 132)"),
    (Library::Srfi151, "(srfi 151)"),
    (Library::Textbook, "(inline-scheme textbook)"),
    (Library::Interop, "(inline-scheme interop)"),
];

/// The name that `import` knows a library by.
pub fn library_name(library: Library) -> &'static str {
    LIBRARIES.iter().find(|(other, _)| *other == library).map_or("", |(_, name)| name)
}

pub fn find_library(name: &str) -> Option<Library> {
    LIBRARIES.iter().find(|(_, other)| *other == name).map(|(library, _)| *library)
}

/// Whether what these libraries export is visible with no `import`.
pub fn is_default(libraries: &[Library]) -> bool {
    use Library::{Interop, Srfi1, Textbook};
    libraries.iter().any(|&library| library <= Srfi1 || matches!(library, Textbook | Interop))
}

/// Whether what these libraries export touches files or the process, so that a sandbox lacks it.
pub fn reaches_host(libraries: &[Library]) -> bool {
    use Library::{File, Load, ProcessContext};
    libraries.iter().any(|library| matches!(library, File | Load | ProcessContext))
}

/// A name that ships with the crate.
pub struct Standard {
    pub name: &'static str,
    pub binding: Binding,
    pub libraries: &'static [Library],
}

impl From<Keyword> for Standard {
    fn from(keyword: Keyword) -> Self {
        let binding = Binding::Keyword(keyword);
        Self { name: keyword.name(), binding, libraries: keyword.libraries() }
    }
}

impl From<&'static Builtin> for Standard {
    fn from(row: &'static Builtin) -> Self {
        Self { name: row.name, binding: Binding::Builtin(row), libraries: row.libraries }
    }
}

fn macros_and_constants() -> impl Iterator<Item = Standard> {
    let constants: [(_, _, &[Library]); _] = [
        ("nil", Binding::Nil, &[Library::Textbook]),
        ("true", Binding::Boolean(true), &[Library::Textbook]),
        ("false", Binding::Boolean(false), &[Library::Textbook]),
        ("the-empty-stream", Binding::EmptyStream, &[Library::Textbook]),
        ("stream-null", Binding::EmptyStream, &[Library::Srfi41]),
    ];
    let constants =
        constants.map(|(name, binding, libraries)| Standard { name, binding, libraries });
    shipped::MACROS
        .iter()
        .map(|&(name, libraries)| Standard { name, binding: Binding::Shipped(name), libraries })
        .chain(constants)
}

pub fn all() -> impl Iterator<Item = Standard> {
    let keywords = Keyword::ALL.iter().map(|&keyword| Standard::from(keyword));
    keywords.chain(macros_and_constants()).chain(builtins::all().map(Standard::from))
}

pub fn find(name: &str) -> Option<Standard> {
    builtins::find(name)
        .map(Standard::from)
        .or_else(|| Keyword::find(name).map(Standard::from))
        .or_else(|| macros_and_constants().find(|standard| standard.name == name))
}

fn sorted_names(keep: impl Fn(&Standard) -> bool) -> Vec<&'static str> {
    let mut names: Vec<_> = all().filter(keep).map(|standard| standard.name).collect();
    names.sort_unstable();
    names
}

/// The procedures, keywords and constants that a shipped library exports, in order.
pub fn exports(library: Library) -> Vec<&'static str> {
    sorted_names(|standard| standard.libraries.contains(&library))
}

/// Every name that is visible with no `import`, in order.
pub fn default_names() -> Vec<&'static str> {
    sorted_names(|standard| is_default(standard.libraries) || is_declaration(&standard.binding))
}

/// Whether it is one of the two keywords that a program has before it imports anything.
pub fn is_declaration(binding: &Binding) -> bool {
    matches!(binding, Binding::Keyword(Keyword::Import | Keyword::DefineLibrary))
}
