//! From Scheme's text to the Rust text of its module.

use crate::cargo::search_path::{self, VARIABLE};
use crate::input::Input;
use crate::linking::{Context, Interfaces};
use crate::{emit, remapping, report};
use proc_macro2::{Delimiter, Group, TokenStream};
use quote::quote;
use scheme_compiler::interface::Interface;
use scheme_compiler::lints::{Group as Check, Level, Warning};
use scheme_compiler::{AHEAD_OF_TIME, Options, Request, Target, expand};
use scheme_syntax::datum::Datum;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::meter::Meter;
use scheme_syntax::reader;
use scheme_syntax::source::{SourceId, SourceMap, Span};
use std::fmt::Display;
use std::rc::Rc;

/// Enough for the deepest program that the expander lets through. Only touched pages cost memory.
const STACK_BYTES: usize = 256 << 20;

pub struct Job {
    pub texts: Vec<SourceId>,
    pub options: Options,
    pub uses: Interfaces,
    pub explain: bool,
}

pub struct Compiled {
    /// The caller imports the names that they use.
    pub items: String,
    /// That of a library.
    pub interface: String,
    pub warnings: Vec<Warning>,
}

/// Compiles what a macro was given, as a snippet unless `adjust` says otherwise. `None` if the text
/// is only a guess, or a library that it uses has errors.
pub fn input(
    input: &mut Input,
    context: &Context,
    adjust: impl FnOnce(&mut Options),
) -> Result<Option<Compiled>, TokenStream> {
    if input.positions_missing {
        return Ok(None);
    }
    let Some(job) = job(input, context, adjust)? else { return Ok(None) };
    let Input { sources, anchors, .. } = input;
    let mut compiled =
        job.run(sources).map_err(|errors| report::errors(&errors, sources, anchors))?;
    // Makes cargo build again when the search path changes.
    compiled.items += &format!("const _:Option<&str>=::core::option_env!({VARIABLE:?});");
    Ok(Some(compiled))
}

/// `None` if a library that the input uses has errors.
pub fn job(
    input: &mut Input,
    context: &Context,
    adjust: impl FnOnce(&mut Options),
) -> Result<Option<Job>, TokenStream> {
    let Input { header, sources, anchors, .. } = input;
    let Some(uses) = context.interfaces.clone() else { return Ok(None) };
    let search_path = search_path::folders(sources)
        .map_err(|error| report::errors(&[error], sources, anchors))?;
    let mut options = Options {
        target: if header.frame.is_some() { Target::Open } else { Target::Closed },
        hosts: input.hosts.len(),
        trace: header.trace,
        optimize: !header.unoptimized,
        expansion: expand::Options {
            allow_unbound: header.levels.of(Check::Unbound) == Level::Allow,
            allow_arity: header.levels.of(Check::Arity) == Level::Allow,
            lints: Some(header.levels),
            directory: input.directory.clone(),
            search_path,
            reload: None,
        },
        exports: Vec::new(),
        rename_file: Some(remapping::remapped),
    };
    adjust(&mut options);
    Ok(Some(Job { texts: vec![input.source], options, uses, explain: header.explain }))
}

fn internal(what: &str) -> Vec<Diagnostic> {
    vec![Diagnostic::new(Span::default(), format!("internal error in inline-scheme: {what}"))]
}

/// Runs the compiler, or a part of it. A panic there becomes an error.
pub fn on_large_stack<T: Send>(
    work: impl FnOnce() -> Result<T, Vec<Diagnostic>> + Send,
) -> Result<T, Vec<Diagnostic>> {
    std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
        let thread = builder.spawn_scoped(scope, work);
        let joined = thread.map_err(|error| internal(&error.to_string()))?.join();
        joined.unwrap_or_else(|_| Err(internal("the compiler stopped; please report this snippet")))
    })
}

impl Job {
    pub fn run(&self, sources: &mut SourceMap) -> Result<Compiled, Vec<Diagnostic>> {
        on_large_stack(|| self.run_here(sources))
    }

    pub fn forms(&self, sources: &SourceMap) -> Result<Vec<Datum>, Vec<Diagnostic>> {
        let mut forms = Vec::new();
        for text in &self.texts {
            forms.append(&mut reader::read_all(sources, *text)?);
        }
        Ok(forms)
    }

    /// Those of `#![use]`.
    pub fn libraries(&self) -> Result<Vec<Rc<Interface>>, Vec<Diagnostic>> {
        self.uses.read().ok_or_else(|| internal("an interface can't be read"))
    }

    fn run_here(&self, sources: &mut SourceMap) -> Result<Compiled, Vec<Diagnostic>> {
        let (forms, uses) = (self.forms(sources)?, &self.libraries()?);
        let explain = &|title: &str, result: &dyn Display| {
            if self.explain {
                eprintln!(";;; {title}\n{}\n", result.to_string().trim_end());
            }
        };
        let (options, meter, ahead) = (&self.options, &Meter::unlimited(), Some(&AHEAD_OF_TIME));
        let request =
            Request { forms, sources, options, frames: None, uses, meter, ahead, explain };
        let output = scheme_compiler::compile(request)?;
        let interface = output.interface.as_ref().map(|it| it.to_text()).unwrap_or_default();
        let mut items = emit::unit(&output.unit, options.target);
        items += &match options.target {
            Target::Builtins => emit::builtins(&output.unit),
            _ => emit::snippet(&output, uses, &interface),
        };
        if self.explain {
            explain("emit Rust", &emit::readable(&items));
        }
        Ok(Compiled { items, interface, warnings: output.warnings })
    }
}

/// Makes cargo build again when a file that was read changes.
fn tracking(sources: &SourceMap) -> String {
    let files =
        sources.loaded_files().into_iter().map(|path| emit::string(&path.to_string_lossy()));
    files.map(|path| format!("const _:&[u8]=::core::include_bytes!({path});")).collect()
}

/// The braces of a module of `items`, whose names come from `prelude`. It allows the lints that
/// generated code would trip, and that rustc reports even from another crate's macro.
pub fn module(items: &str, prelude: &TokenStream, sources: &SourceMap) -> Group {
    // `proc_macro2` would first lex it all itself, in unoptimised code.
    let items = format!("{items}{}", tracking(sources)).parse::<proc_macro::TokenStream>();
    let contents = match items.map(TokenStream::from) {
        Ok(items) => {
            quote!(#![allow(unreachable_code, clippy::diverging_sub_expression)] use #prelude::*; #items)
        }
        Err(_) => {
            quote!(::core::compile_error!("internal error in inline-scheme: malformed output");)
        }
    };
    Group::new(Delimiter::Brace, contents)
}
