//! `scheme!` and `include_scheme!`.

use crate::cargo::search_path;
use crate::compile::{self, Job};
use crate::input::{self, Form, Input};
use crate::items::exports::Export;
use crate::report;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

pub fn expand(tokens: TokenStream, form: Form) -> TokenStream {
    let mut input = match input::parse(tokens, form) {
        Ok(input) => input,
        Err(errors) => return stub(&errors),
    };
    match compiled(&mut input, Vec::new()) {
        Ok(snippet) => invoke(&snippet, &input),
        Err(errors) => stub(&errors),
    }
}

/// An expression of type `&'static Snippet`, or the errors.
pub fn compiled(input: &mut Input, exports: Vec<Export>) -> Result<TokenStream, TokenStream> {
    if input.positions_missing {
        return Ok(quote!(&::inline_scheme::__private::UNREADABLE));
    }
    let folders = search_path::folders(&mut input.sources)
        .map_err(|error| report::errors(&[error], &input.sources, &input.anchors))?;
    let directory = input.directory.clone();
    let job = Job::snippet(&input.header, input.source, directory, folders, input.hosts.len());
    let job = Job { exports, ..job };
    let items = job.run(&mut input.sources, |_| {
        "pub static SNIPPET:Snippet=unsafe{Snippet::new(&MAIN,&NAMES)};".into()
    });
    let items = items.map_err(|errors| report::errors(&errors, &input.sources, &input.anchors))?;
    // In a module of its own, the code sees none of the caller's names, and they see none of it.
    let text = format!(
        "{{mod generated{{{}{items}{}}}&generated::SNIPPET}}",
        compile::ALLOWED,
        compile::tracking(&input.sources)
    );
    text.parse().map_err(
        |_| quote!(::core::compile_error!("internal error in inline-scheme: malformed output");),
    )
}

fn invoke(snippet: &TokenStream, input: &Input) -> TokenStream {
    let private = quote!(::inline_scheme::__private);
    let frame = input.header.frame.iter().map(|frame| quote!(#private::frame_value(&(#frame))));
    if input.hosts.is_empty() {
        return quote!(#private::Snippet::run(#snippet, &[#(#frame),*]));
    }
    let arguments = frame.chain(input.hosts.iter().map(embedded));
    // The statement drops the closures, which ends their borrows before the result is used.
    let result = Ident::new("__scheme_result", Span::mixed_site());
    quote!({
        let #result = #private::Snippet::run_with(#snippet, &[#(&#arguments),*]);
        #result
    })
}

/// Evaluates and converts what stood between braces.
pub fn embedded(host: &TokenStream) -> TokenStream {
    let tokens: Vec<_> = host.clone().into_iter().collect();
    let name = match &tokens[..] {
        [TokenTree::Ident(name)] => {
            let name = name.to_string();
            quote!(::core::option::Option::Some(#name))
        }
        _ => quote!(::core::option::Option::None),
    };
    // A block would drop its temporaries too early for `{name().as_str()}`.
    let expression = if has_statements(&tokens) { quote!({ #host }) } else { host.clone() };
    quote!(::inline_scheme::__private::embed(#expression, #name))
}

/// Whether `tokens` may be more than one expression. A statement ends in `;` or in a block.
fn has_statements(tokens: &[TokenTree]) -> bool {
    let is_semicolon = |token: &_| matches!(token, TokenTree::Punct(mark) if mark.as_char() == ';');
    let keywords = ["for", "while", "loop", "if", "match", "unsafe", "fn", "struct", "enum"];
    tokens.iter().any(is_semicolon)
        || matches!(tokens, [TokenTree::Ident(first), ..] if keywords.iter().any(|word| first == word))
}

/// The errors, in an expression of the right type so that no others follow from them.
pub fn stub(errors: &TokenStream) -> TokenStream {
    quote!({ #errors ::inline_scheme::__private::Snippet::run(&::inline_scheme::__private::UNREADABLE, &[]) })
}
