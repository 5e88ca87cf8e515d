//! The hidden macros of the crates that hold our own Scheme.

use crate::cargo::package_directory;
use crate::compile::{self, Job};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use scheme_abi::builtins::{self, Builtin};
use scheme_compiler::flat::Function;
use scheme_compiler::{Options, Target, Unit};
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
        let options = Options { target: Target::Library, optimize: true, ..Options::default() };
        Job { texts, options, explain: false }.run(&mut sources, exports)
    });
    match items {
        Ok(items) => {
            let module = compile::module(&items, &quote!(crate::prelude), &sources);
            quote!(pub #module)
        }
        Err(errors) => {
            let messages = errors.iter().map(|error| error.render(&sources));
            quote!(#(::core::compile_error!(#messages);)*)
        }
    }
}

/// A module for each export, as primitives have.
fn exports(unit: &Unit) -> String {
    let modules = unit.functions.iter().enumerate().filter_map(|(id, function)| {
        let row = function.export?;
        Some(match fits(row, function) {
            true => format!(
                "pub mod {}{{pub use super::super::{{C{id} as CODE,f{id} as entry}};}}",
                row.rust_name
            ),
            false => format!(
                "compile_error!(\"`{}` and its row disagree on the arity\");",
                row.rust_name
            ),
        })
    });
    format!("pub mod exports{{{}}}", modules.collect::<String>())
}

/// An array with the code of every row, from the modules in `b`.
pub fn codes() -> TokenStream {
    let names = builtins::all().map(|row| format_ident!("{}", row.rust_name));
    quote!([#(&b::#names::CODE),*])
}

fn fits(row: Builtin, function: &Function) -> bool {
    let accepts = |count| {
        function
            .clauses
            .iter()
            .any(|clause| count == clause.required || clause.rest && count > clause.required)
    };
    (0..16).all(|count| accepts(count) == row.arity.accepts(count))
}
