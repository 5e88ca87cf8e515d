//! The hidden macros of the crates that hold our own Scheme.

use crate::cargo::package_directory;
use crate::compile::{self, Job};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use scheme_abi::builtins;
use scheme_compiler::{Options, Target};
use scheme_syntax::source::{SourceMap, Span};

/// Takes the files' paths from the package's root. The code gets its names from `crate::prelude`.
pub fn expand(paths: TokenStream) -> TokenStream {
    let package = package_directory();
    let mut sources = SourceMap::default();
    let paths = paths.into_iter().map(|token| token.to_string()).filter(|token| token != ",");
    let texts: Result<Vec<_>, _> = paths
        .map(|path| sources.load(&package.join(path.trim_matches('"')), Span::default()))
        .collect();
    let items = texts.map_err(|error| vec![error]).and_then(|texts| {
        let options = Options { target: Target::Builtins, optimize: true, ..Options::default() };
        Job { texts, options, uses: Default::default(), explain: false }.run(&mut sources)
    });
    match items {
        Ok(compiled) => {
            let module = compile::module(&compiled.items, &quote!(crate::prelude), &sources);
            quote!(pub mod generated #module)
        }
        Err(errors) => {
            let messages = errors.iter().map(|error| error.render(&sources));
            quote!(#(::core::compile_error!(#messages);)*)
        }
    }
}

/// An array with the code of every row, from the modules in `b`.
pub fn codes() -> TokenStream {
    let names = builtins::all().map(|row| format_ident!("{}", row.rust_name));
    quote!([#(&b::#names::CODE),*])
}
