//! The procedural macros of `inline-scheme`, which re-exports and documents them.
#![forbid(unsafe_code)]

mod builtins;
mod cargo;
mod compile;
mod derive;
mod editor;
mod emit;
mod input;
mod items;
mod library;
mod linking;
mod module;
mod remapping;
mod report;
mod rustc;
mod snippet;

use proc_macro::TokenStream;

#[proc_macro]
pub fn scheme(tokens: TokenStream) -> TokenStream {
    linking::expand("scheme", tokens.into(), snippet::inline).into()
}

#[proc_macro]
pub fn include_scheme(tokens: TokenStream) -> TokenStream {
    linking::expand("include_scheme", tokens.into(), snippet::file).into()
}

#[proc_macro]
pub fn scheme_functions(tokens: TokenStream) -> TokenStream {
    linking::expand("scheme_functions", tokens.into(), items::expand).into()
}

#[proc_macro]
pub fn scheme_library(tokens: TokenStream) -> TokenStream {
    linking::expand("scheme_library", tokens.into(), library::expand).into()
}

#[proc_macro_attribute]
pub fn scheme_module(options: TokenStream, item: TokenStream) -> TokenStream {
    module::expand(options.into(), item.into()).into()
}

#[proc_macro_derive(SchemeObject, attributes(scheme))]
pub fn derive_scheme_object(item: TokenStream) -> TokenStream {
    derive::object::expand(item.into()).into()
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
pub fn builtins(paths: TokenStream) -> TokenStream {
    builtins::expand(paths.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn codes(_: TokenStream) -> TokenStream {
    builtins::codes().into()
}
