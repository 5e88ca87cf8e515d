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
    snippet::expand(tokens.into(), input::Form::Inline).into()
}

#[proc_macro]
pub fn include_scheme(tokens: TokenStream) -> TokenStream {
    snippet::expand(tokens.into(), input::Form::File).into()
}

#[proc_macro]
pub fn scheme_functions(tokens: TokenStream) -> TokenStream {
    items::expand(tokens.into()).into()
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
