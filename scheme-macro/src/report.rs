//! Turns diagnostics into the errors and warnings that rustc shows on the tokens at fault.

use crate::input::Anchors;
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use scheme_compiler::lints::Warning;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::source::SourceMap;

/// A `compile_error!` statement for each diagnostic. rustc can't point into a string or another
/// file, so an error there carries its own position and excerpt.
pub fn errors(diagnostics: &[Diagnostic], sources: &SourceMap, anchors: &Anchors) -> TokenStream {
    let error = |diagnostic: &Diagnostic| {
        let (first, last, text) = place(diagnostic, sources, anchors);
        compile_error(first, last, &text)
    };
    diagnostics.iter().map(error).collect()
}

/// An item for each warning. A macro can't warn on stable Rust, but it can use what is deprecated.
/// Naming `warnings` in the attribute keeps a crate's `#![deny(warnings)]` from making it an error.
pub fn warnings(warnings: &[Warning], sources: &SourceMap, anchors: &Anchors) -> TokenStream {
    let warning = |Warning { group, diagnostic }: &Warning| {
        let (token, _, text) = place(diagnostic, sources, anchors);
        let name = Ident::new(group.name(), Span::call_site());
        let used = Ident::new(group.name(), token);
        // rustc shows where the level is set, which would otherwise be the whole snippet.
        let level =
            quote_spanned!(Span::call_site().located_at(token)=> #[warn(warnings, deprecated)]);
        quote! {
            #level
            const _: () = {
                struct Scheme;
                impl Scheme {
                    #[deprecated(note = #text)]
                    const fn #name() {}
                }
                Scheme::#used()
            };
        }
    };
    warnings.iter().map(warning).collect()
}

/// The first and the last token to show a diagnostic on, and its text.
fn place(diagnostic: &Diagnostic, sources: &SourceMap, anchors: &Anchors) -> (Span, Span, String) {
    if let Some(token) = anchors.name(diagnostic.span.source) {
        return (token, token, diagnostic.render_without_place(sources));
    }
    let text = if sources.is_rebuilt(diagnostic.span.source) {
        diagnostic.render_without_place(sources)
    } else {
        diagnostic.render(sources)
    };
    let (first, last) = anchors.tokens(diagnostic.span, sources);
    (first, last, text)
}

/// A `compile_error!` statement for a fault in the Rust part of a macro's input.
pub fn error_at(span: Span, message: &str, help: &str) -> TokenStream {
    let diagnostic = Diagnostic::new(Default::default(), message).with_help(help);
    compile_error(span, span, &diagnostic.render(&SourceMap::default()))
}

/// A path whose tokens have other spans, so that errors in its use are shown there.
pub fn respanned(path: &TokenStream, respan: impl Fn(Span) -> Span) -> TokenStream {
    let moved = |mut token: TokenTree| {
        token.set_span(respan(token.span()));
        token
    };
    path.clone().into_iter().map(moved).collect()
}

/// Spans can't be joined on stable Rust, but rustc underlines from a call's first token to its last.
fn compile_error(first: Span, last: Span, text: &str) -> TokenStream {
    let mut text = Literal::string(text);
    text.set_span(last);
    let mut call = quote_spanned!(first=> ::core::compile_error!);
    call.extend(quote_spanned!(last=> { #text }));
    call
}
