//! From a snippet's text to the Rust text of its module.

use crate::input::Header;
use crate::items::exports::{self, Export};
use crate::{emit, remapping};
use proc_macro2::TokenStream;
use quote::quote;
use scheme_compiler::expand::{self, Scope};
use scheme_compiler::flat::Unit;
use scheme_compiler::{Options, Target};
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::meter::Meter;
use scheme_syntax::reader;
use scheme_syntax::source::{SourceId, SourceMap, Span};
use std::path::PathBuf;

/// Enough for the deepest program that the expander lets through. Only touched pages cost memory.
const STACK_BYTES: usize = 256 << 20;

pub struct Job {
    pub texts: Vec<SourceId>,
    /// If there are any, the program gives the list of these procedures.
    pub exports: Vec<Export>,
    pub expansion: expand::Options,
    pub compilation: Options,
    pub explain: bool,
}

impl Job {
    pub fn snippet(
        header: &Header,
        source: SourceId,
        directory: PathBuf,
        search_path: Vec<PathBuf>,
        hosts: usize,
    ) -> Self {
        let (scope, target) = match header.frame {
            Some(_) => (Scope::Open, Target::Open),
            None => (Scope::Closed, Target::Closed),
        };
        let (allow_unbound, allow_arity) = (header.allow_unbound, header.allow_arity);
        Self {
            texts: vec![source],
            exports: Vec::new(),
            expansion: expand::Options {
                scope,
                allow_unbound,
                allow_arity,
                directory,
                search_path,
            },
            compilation: Options {
                target,
                hosts,
                trace: header.trace,
                optimize: !header.unoptimized,
            },
            explain: header.explain,
        }
    }

    /// The module's items, with whatever `finish` adds for the unit. The caller imports their names.
    pub fn run(
        &self,
        sources: &mut SourceMap,
        finish: fn(&Unit) -> String,
    ) -> Result<String, Vec<Diagnostic>> {
        let internal = |what: &str| {
            vec![Diagnostic::new(
                Span::default(),
                format!("internal error in inline-scheme: {what}"),
            )]
        };
        std::thread::scope(|scope| {
            let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
            let thread = builder.spawn_scoped(scope, || self.run_here(sources, finish));
            let joined = thread.map_err(|error| internal(&error.to_string()))?.join();
            joined.unwrap_or_else(|_| {
                Err(internal("the compiler stopped; please report this snippet"))
            })
        })
    }

    fn run_here(
        &self,
        sources: &mut SourceMap,
        finish: fn(&Unit) -> String,
    ) -> Result<String, Vec<Diagnostic>> {
        let mut forms = Vec::new();
        for text in &self.texts {
            forms.append(&mut reader::read_all(sources, *text)?);
        }
        forms.extend(self.exports.iter().flat_map(Export::forms));
        let mut program = expand::program(&forms, sources, &self.expansion)?;
        exports::gather(&mut program, &self.exports);
        let first = forms.first().map_or(Span::default(), |form| form.span);
        let mut explain = |title: &str, result: &dyn std::fmt::Display| {
            if self.explain {
                eprintln!(";;; {title}\n{result}\n");
            }
        };
        let renamed = remapping::renamed(sources);
        let sources = renamed.as_ref().unwrap_or(sources);
        let meter = Meter::unlimited();
        let unit =
            scheme_compiler::compile(program, sources, self.compilation, &meter, &mut explain)
                .map_err(|stop| vec![Diagnostic::new(first, stop.message())])?;
        let items = emit::unit(&unit) + &finish(&unit);
        explain("emit Rust", &items);
        Ok(items)
    }
}

/// Makes cargo build again when a file that was read changes.
fn tracking(sources: &SourceMap) -> String {
    let files =
        sources.loaded_files().into_iter().map(|path| emit::string(&path.to_string_lossy()));
    files.map(|path| format!("const _:&[u8]=::core::include_bytes!({path});")).collect()
}

/// A module of `items`, whose names come from `prelude`. It allows the lints that generated code
/// would trip, and that rustc reports even from another crate's macro.
pub fn module(items: &str, prelude: &TokenStream, sources: &SourceMap) -> TokenStream {
    match format!("{items}{}", tracking(sources)).parse::<TokenStream>() {
        Ok(items) => quote!(mod generated { #![allow(unreachable_code)] use #prelude::*; #items }),
        Err(_) => {
            quote!(::core::compile_error!("internal error in inline-scheme: malformed output");)
        }
    }
}
