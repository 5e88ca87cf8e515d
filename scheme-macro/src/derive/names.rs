//! `#[scheme(…)]`, and the Scheme names of Rust fields, variants and functions.

use proc_macro2::Span;
use scheme_abi::kebab::kebab_case;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, ExprPath, Ident, LitStr, Path, Token};

pub const MISPLACED_SKIP: &str = "`skip` goes on a field or a variant";
pub const MISPLACED_DEFAULT: &str = "`default` goes on a field, or on a struct that has fields";

pub fn is_ours(attribute: &Attribute) -> bool {
    attribute.path().is_ident("scheme")
}

/// What an item's `#[scheme(…)]` attributes say.
#[derive(Default)]
pub struct Options {
    pub rename: Option<LitStr>,
    pub crate_path: Option<Path>,
    /// Where `skip` is written, if it is.
    pub skip: Option<Span>,
    pub default: Option<DefaultOption>,
}

/// `default`, or `default = function`.
#[derive(Clone)]
pub struct DefaultOption {
    pub span: Span,
    pub function: Option<ExprPath>,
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
                } else if option.path.is_ident("skip") {
                    if !option.input.is_empty() && !option.input.peek(Token![,]) {
                        return Err(option.error("`skip` takes no value"));
                    }
                    ("skip", options.skip.replace(option.path.span()).is_some())
                } else if option.path.is_ident("default") {
                    let equals = option.input.parse::<Option<Token![=]>>()?;
                    let function = equals.map(|_| function(option.input)).transpose()?;
                    let default = DefaultOption { span: option.path.span(), function };
                    ("default", options.default.replace(default).is_some())
                } else {
                    let message = "unknown option: write `rename = \"name\"`, `default` or `skip`";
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

    pub fn refuse_skip_and_default(&self) -> syn::Result<()> {
        match (self.skip, &self.default) {
            (Some(skip), _) => Err(syn::Error::new(skip, MISPLACED_SKIP)),
            (_, Some(default)) => Err(syn::Error::new(default.span, MISPLACED_DEFAULT)),
            _ => Ok(()),
        }
    }

    /// The options of anything but a whole type.
    pub fn parse_inner(attributes: &[Attribute]) -> syn::Result<Self> {
        let options = Self::parse(attributes)?;
        match &options.crate_path {
            Some(path) => Err(syn::Error::new_spanned(path, "`crate` goes on a struct or an enum")),
            None => Ok(options),
        }
    }
}

/// A path, bare or in quotes. Only a bare one can hold `$crate`.
pub fn path(input: ParseStream<'_>) -> syn::Result<Path> {
    match input.parse::<Option<LitStr>>()? {
        Some(quoted) => quoted.parse_with(Path::parse_mod_style),
        None => Path::parse_mod_style(input),
    }
}

/// The path of a function, bare or in quotes.
fn function(input: ParseStream<'_>) -> syn::Result<ExprPath> {
    let span = input.span();
    let path = match input.parse::<Option<LitStr>>()? {
        Some(quoted) => quoted.parse(),
        None => input.parse(),
    };
    path.ok().filter(|_| input.is_empty() || input.peek(Token![,])).ok_or_else(|| {
        syn::Error::new(span, "`default` takes the path of a function, as in `default = Vec::new`")
    })
}

/// What `#[scheme(rename = "…")]` says of a function, which takes no other option.
pub fn renamed(attributes: &[Attribute]) -> syn::Result<Option<LitStr>> {
    let options = Options::parse_inner(attributes)?;
    options.refuse_skip_and_default()?;
    Ok(options.rename)
}

/// The name that is asked for, or else the kebab-case one. It has the span of what gave it.
pub fn scheme_name(rust_name: &Ident, renamed: Option<LitStr>) -> LitStr {
    let kebab = || LitStr::new(&kebab_case(&rust_name.unraw().to_string()), rust_name.span());
    renamed.unwrap_or_else(kebab)
}
