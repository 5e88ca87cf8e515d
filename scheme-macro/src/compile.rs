//! From a snippet's text to the Rust text of its module.

use crate::input::Header;
use crate::{emit, remapping};
use proc_macro2::TokenStream;
use quote::quote;
use scheme_compiler::{AHEAD_OF_TIME, Options, Request, Target, Unit, expand};
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::meter::Meter;
use scheme_syntax::reader;
use scheme_syntax::source::{SourceId, SourceMap, Span};
use std::fmt::Display;
use std::path::PathBuf;

/// Enough for the deepest program that the expander lets through. Only touched pages cost memory.
const STACK_BYTES: usize = 256 << 20;

pub struct Job {
    pub texts: Vec<SourceId>,
    pub options: Options,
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
        let (allow_unbound, allow_arity) = (header.allow_unbound, header.allow_arity);
        let options = Options {
            target: if header.frame.is_some() { Target::Open } else { Target::Closed },
            hosts,
            trace: header.trace,
            optimize: !header.unoptimized,
            expansion: expand::Options { allow_unbound, allow_arity, directory, search_path },
            exports: Vec::new(),
            rename_file: Some(remapping::remapped),
        };
        Self { texts: vec![source], options, explain: header.explain }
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
        let explain = &|title: &str, result: &dyn Display| {
            if self.explain {
                eprintln!(";;; {title}\n{}\n", result.to_string().trim_end());
            }
        };
        let (options, meter, ahead) = (&self.options, &Meter::unlimited(), Some(&AHEAD_OF_TIME));
        let request = Request { forms, sources, options, frames: None, meter, ahead, explain };
        let unit = scheme_compiler::compile(request)?.unit;
        let items = emit::unit(&unit) + &finish(&unit);
        if self.explain {
            explain("emit Rust", &emit::readable(&items));
        }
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
    // `proc_macro2` would first lex it all itself, in unoptimised code.
    let items = format!("{items}{}", tracking(sources)).parse::<proc_macro::TokenStream>();
    match items.map(TokenStream::from) {
        Ok(items) => quote!(mod generated { #![allow(unreachable_code)] use #prelude::*; #items }),
        Err(_) => {
            quote!(::core::compile_error!("internal error in inline-scheme: malformed output");)
        }
    }
}
