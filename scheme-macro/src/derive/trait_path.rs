//! How a derived implementation names its trait, through which it reaches all else that it needs.
//! Unlike a `macro_rules!` macro, a derive has no `$crate`.

use crate::cargo::crate_name;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::Path;

/// `given` is the crate's path from `#[scheme(crate = …)]`.
pub fn find(name: &str, given: Option<&Path>) -> TokenStream {
    let name = Ident::new(name, Span::call_site());
    let in_crate = |path: TokenStream| quote!(#path::#name);
    known_crate(given).map(in_crate).or_else(as_written).unwrap_or_else(|| in_crate(usual_crate()))
}

/// The facade's module for generated code, for what needs more than a trait.
pub fn private(given: Option<&Path>) -> TokenStream {
    let facade = known_crate(given).unwrap_or_else(usual_crate);
    quote!(#facade::__private)
}

fn known_crate(given: Option<&Path>) -> Option<TokenStream> {
    given.map(|path| quote!(#path)).or_else(|| crate_name::find().map(|name| dependency(&name)))
}

fn usual_crate() -> TokenStream {
    dependency(crate_name::USUAL)
}

fn dependency(name: &str) -> TokenStream {
    let name = syn::parse_str(name).unwrap_or_else(|_| Ident::new_raw(name, Span::call_site()));
    quote!(::#name)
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
