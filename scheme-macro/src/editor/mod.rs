//! What the macros expand to in rust-analyzer, which runs nothing, and wants to know about names.
//!
//! There the Scheme's code is left out. In its place stand its errors, and items that lead from
//! each name to its definition. The Rust in its braces stays, whatever is wrong with the Scheme.

pub mod braces;
pub mod navigation;
mod outline;
pub mod package;

use crate::compile;
use crate::input::Input;
use crate::linking::Context;
use crate::report;
use outline::Outline;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use scheme_compiler::Options;
use std::path::Path;
use std::sync::LazyLock;

/// Whether the macro runs in rust-analyzer's server for macros, and not in rustc.
pub fn is_running() -> bool {
    static IS_RUNNING: LazyLock<bool> = LazyLock::new(|| {
        std::env::args_os().next().is_some_and(|program| is_server(Path::new(&program)))
    });
    *IS_RUNNING
}

fn is_server(program: &Path) -> bool {
    program.file_name().is_some_and(|name| name.to_string_lossy().starts_with("rust-analyzer"))
}

/// Whether it tells macros no lines and no files, as it does by default. Then any text and any
/// folder is a guess, so the Scheme's errors are left to the editor's `cargo check`.
pub fn withholds_places() -> bool {
    is_running() && Span::call_site().local_file().is_none()
}

#[derive(Default)]
pub struct Findings {
    pub errors: TokenStream,
    /// Those of the module `__scheme`, unless the Scheme could not be expanded.
    pub items: Option<TokenStream>,
    /// That of a library.
    pub interface: String,
}

/// Takes the place of [`compile::input`].
pub fn examine(
    input: &mut Input,
    context: &Context,
    adjust: impl FnOnce(&mut Options),
) -> Findings {
    let mut findings = Findings::default();
    let is_guess = withholds_places();
    if input.positions_missing && !is_guess {
        return findings;
    }
    let mut job = match compile::job(input, context, adjust) {
        Ok(Some(job)) => job,
        other => return Findings { errors: other.err().unwrap_or_default(), ..findings },
    };
    if is_guess {
        package::guess_folders(input.sources.text(input.source), &mut job.options.expansion);
    } else if let Err(errors) = job.run(&mut input.sources) {
        findings.errors = report::errors(&errors, &input.sources, &input.anchors);
    }
    if let Some(outline) = Outline::of(job, &mut input.sources) {
        let (private, names) = (&context.private, navigation::items(&outline, input));
        findings.items = Some(quote! {
            use #private::*;
            pub struct Linked;
            pub const LIBRARY: Library = UNREADABLE_LIBRARY;
            #names
        });
        findings.interface = outline.interface;
    }
    findings
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_name_of_the_program_tells_an_editor() {
        assert!(is_server(Path::new("libexec/rust-analyzer-proc-macro-srv")));
        assert!(is_server(Path::new("rust-analyzer-proc-macro-srv.exe")));
        assert!(!is_server(Path::new("rust-analyzer/bin/rustc")));
        assert!(!is_running());
    }
}
