//! The Scheme types that Rust types convert from and to, as far as their spelling shows.

use super::function::{argument_of, bare};
use proc_macro2::Ident;
use scheme_compiler::types::Type;

/// The types that a module declares, each with its name in Scheme if it is a `SchemeObject`.
pub struct Declared<'a> {
    pub types: &'a [(Ident, Option<String>)],
    /// What `Self` is.
    pub owner: Option<&'a Ident>,
    /// The words in its `use` and `type` items, which may give a standard name another meaning.
    pub aliases: &'a [String],
}

impl Declared<'_> {
    pub fn parameter(&self, written: &syn::Type) -> Type {
        if let Some(inner) = argument_of(written, "Option") {
            // `(some x)` is a pair.
            return self.parameter(inner).join(&Type::FALSE).join(&Type::PAIR);
        }
        match bare(written) {
            syn::Type::Reference(reference) => self.parameter(&reference.elem),
            other => self.named(other),
        }
    }

    pub fn result(&self, written: &syn::Type) -> Type {
        match bare(
            argument_of(written, "Result").filter(|_| !self.has_own("Result")).unwrap_or(written),
        ) {
            syn::Type::Reference(reference) => self.result(&reference.elem),
            syn::Type::Tuple(tuple) if tuple.elems.is_empty() => Type::UNSPECIFIED,
            other if argument_of(other, "Vec").is_some() && !self.has_own("Vec") => Type::LIST,
            other => self.named(other),
        }
    }

    fn has_own(&self, name: &str) -> bool {
        self.aliases.iter().any(|word| word == name) || self.types.iter().any(|it| it.0 == name)
    }

    fn named(&self, written: &syn::Type) -> Type {
        let syn::Type::Path(path) = written else { return Type::ANY };
        let Some(mut name) = path.path.get_ident() else { return Type::ANY };
        if name == "Self" {
            name = self.owner.unwrap_or(name);
        }
        if let Some((_, object)) = self.types.iter().find(|(other, _)| other == name) {
            return object.as_deref().map_or(Type::ANY, |name| Type::record(name.into()));
        }
        match name.to_string().as_str() {
            name if self.has_own(name) => Type::ANY,
            "u8" | "u16" => Type::INDEX,
            "i8" | "i16" | "i32" | "i64" | "i128" | "isize" | "u32" | "u64" | "u128" | "usize" => {
                Type::INTEGER
            }
            "f32" | "f64" => Type::REAL,
            "bool" => Type::BOOLEAN,
            "char" => Type::CHAR,
            "str" | "String" => Type::STRING,
            _ => Type::ANY,
        }
    }
}
