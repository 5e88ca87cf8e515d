//! `#[scheme(…)]`, and the Scheme names of Rust fields, variants and functions.

use scheme_abi::kebab::kebab_case;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Ident, LitStr, Path};

pub fn is_ours(attribute: &Attribute) -> bool {
    attribute.path().is_ident("scheme")
}

/// What an item's `#[scheme(…)]` attributes say.
#[derive(Default)]
pub struct Options {
    pub rename: Option<LitStr>,
    pub crate_path: Option<Path>,
}

impl Options {
    pub fn parse(attributes: &[Attribute]) -> syn::Result<Self> {
        let mut options = Self::default();
        for attribute in attributes.iter().filter(|attribute| is_ours(attribute)) {
            attribute.parse_nested_meta(|option| {
                let (name, is_repeated) = if option.path.is_ident("rename") {
                    ("rename", options.rename.replace(option.value()?.parse()?).is_some())
                } else if option.path.is_ident("crate") {
                    ("crate", options.crate_path.replace(path(option.value()?)?).is_some())
                } else {
                    let message = "unknown option: write `#[scheme(rename = \"name\")]`";
                    return Err(option.error(message));
                };
                if is_repeated {
                    return Err(option.error(format!("`{name}` is given twice")));
                }
                Ok(())
            })?;
        }
        Ok(options)
    }
}

/// A path, bare or in quotes. Only a bare one can hold `$crate`.
fn path(input: ParseStream<'_>) -> syn::Result<Path> {
    match input.parse::<Option<LitStr>>()? {
        Some(quoted) => quoted.parse_with(Path::parse_mod_style),
        None => Path::parse_mod_style(input),
    }
}

/// What `#[scheme(rename = "…")]` says of a field, a variant or a function, if it is there.
pub fn renamed(attributes: &[Attribute]) -> syn::Result<Option<LitStr>> {
    let options = Options::parse(attributes)?;
    match options.crate_path {
        Some(path) => Err(syn::Error::new_spanned(path, "`crate` goes on a struct or an enum")),
        None => Ok(options.rename),
    }
}

/// The name that is asked for, or else the kebab-case one. It has the span of what gave it.
pub fn scheme_name(rust_name: &Ident, renamed: Option<LitStr>) -> LitStr {
    let kebab = || LitStr::new(&kebab_case(&rust_name.unraw().to_string()), rust_name.span());
    renamed.unwrap_or_else(kebab)
}
