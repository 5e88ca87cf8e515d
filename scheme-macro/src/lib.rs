//! The procedural macros of `inline-scheme`, which re-exports and documents them.
#![forbid(unsafe_code)]

mod cargo;
mod compile;
mod derive;
mod emit;
mod input;
mod items;
mod library;
mod remapping;
mod report;
mod rustc;
mod snippet;

use proc_macro::TokenStream;

#[proc_macro]
pub fn scheme(tokens: TokenStream) -> TokenStream {
    let (private, tokens) = split_crate(tokens);
    snippet::expand(tokens, input::Form::Inline, &private).into()
}

#[proc_macro]
pub fn include_scheme(tokens: TokenStream) -> TokenStream {
    let (private, tokens) = split_crate(tokens);
    snippet::expand(tokens, input::Form::File, &private).into()
}

#[proc_macro]
pub fn scheme_functions(tokens: TokenStream) -> TokenStream {
    let (private, tokens) = split_crate(tokens);
    items::expand(tokens, &private).into()
}

/// The path of the module for generated code, and what the user wrote. The facade's macros put
/// their `$crate` first, which is right under any name, and through any other crate's macro.
fn split_crate(tokens: TokenStream) -> (proc_macro2::TokenStream, proc_macro2::TokenStream) {
    let mut tokens = proc_macro2::TokenStream::from(tokens).into_iter();
    let facade = tokens.next();
    (quote::quote!(#facade::__private), tokens.collect())
}

#[proc_macro_derive(IntoScheme, attributes(scheme))]
pub fn derive_into_scheme(item: TokenStream) -> TokenStream {
    derive::expand(item.into(), derive::Direction::Into).into()
}

#[proc_macro_derive(FromScheme, attributes(scheme))]
pub fn derive_from_scheme(item: TokenStream) -> TokenStream {
    derive::expand(item.into(), derive::Direction::From).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn library(paths: TokenStream) -> TokenStream {
    library::expand(paths.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn codes(_: TokenStream) -> TokenStream {
    library::codes().into()
}
