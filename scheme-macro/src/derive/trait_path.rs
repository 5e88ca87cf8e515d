//! How a derived implementation names its trait, through which it reaches all else that it needs.
//! Unlike a `macro_rules!` macro, a derive has no `$crate`.

use crate::cargo::crate_name;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::Path;

/// `given` is the crate's path from `#[scheme(crate = …)]`.
pub fn find(name: &str, given: Option<&Path>) -> TokenStream {
    let name = Ident::new(name, Span::call_site());
    if let Some(path) = given {
        return quote!(#path::#name);
    }
    let in_crate = |dependency: &str| {
        let dependency = syn::parse_str(dependency)
            .unwrap_or_else(|_| Ident::new_raw(dependency, Span::call_site()));
        quote!(::#dependency::#name)
    };
    match crate_name::find() {
        Some(dependency) => in_crate(&dependency),
        None => as_written().unwrap_or_else(|| in_crate(crate_name::USUAL)),
    }
}

/// The path that stands in `#[derive(…)]`. The trait has the derive's name, so whatever imports or
/// re-exports the one brings the other along.
fn as_written() -> Option<TokenStream> {
    let text = Span::call_site().source_text()?;
    let (start, text) = match text.strip_prefix("$crate") {
        // The span says whose macro this is.
        Some(rest) => (Some(Ident::new("$crate", Span::call_site())), rest),
        None => (None, text.as_str()),
    };
    let path: Path = syn::parse_str(text).ok()?;
    Some(quote!(#start #path))
}
