//! `scheme!` and `include_scheme!`.

use crate::cargo::search_path;
use crate::cargo::search_path::VARIABLE;
use crate::compile::{self, Job};
use crate::input::{self, Form, Input};
use crate::report;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use scheme_compiler::core::exports::Export;
use scheme_syntax::collecting::CollectVec;

/// `private` is the path of the facade's module for generated code.
pub fn expand(tokens: TokenStream, form: Form, private: &TokenStream) -> TokenStream {
    let mut input = match input::parse(tokens, form) {
        Ok(input) => input,
        Err(errors) => return stub(&errors, private),
    };
    match compiled(&mut input, Vec::new(), private) {
        Ok(snippet) => invoke(&snippet, &input, private),
        Err(errors) => stub(&errors, private),
    }
}

/// An expression of type `&'static Snippet`, or the errors.
pub fn compiled(
    input: &mut Input,
    exports: Vec<Export>,
    private: &TokenStream,
) -> Result<TokenStream, TokenStream> {
    if input.positions_missing {
        return Ok(quote!(&#private::UNREADABLE));
    }
    let folders = search_path::folders(&mut input.sources)
        .map_err(|error| report::errors(&[error], &input.sources, &input.anchors))?;
    let directory = input.directory.clone();
    let mut job = Job::snippet(&input.header, input.source, directory, folders, input.hosts.len());
    job.options.exports = exports;
    let items = job.run(&mut input.sources, |_| {
        "pub static SNIPPET:Snippet=unsafe{Snippet::new(&MAIN,&NAMES)};".into()
    });
    let items = items.map_err(|errors| report::errors(&errors, &input.sources, &input.anchors))?;
    // Makes cargo build again when the search path changes.
    let items = format!("{items}const _:Option<&str>=::core::option_env!({VARIABLE:?});");
    // In a module of its own, the code sees none of the caller's names, and they see none of it.
    let module = compile::module(&items, private, &input.sources);
    Ok(quote!({ #module &generated::SNIPPET }))
}

fn invoke(snippet: &TokenStream, input: &Input, private: &TokenStream) -> TokenStream {
    let frame = input.header.frame.iter().map(|frame| quote!(#private::frame_value(&(#frame))));
    if input.hosts.is_empty() {
        return quote!(#private::Snippet::run(#snippet, &[#(#frame),*]));
    }
    let arguments = frame.chain(input.hosts.iter().map(|host| embedded(host, private)));
    // The statement drops the closures, which ends their borrows before the result is used.
    let result = Ident::new("__scheme_result", Span::mixed_site());
    quote!({
        let #result = #private::Snippet::run_with(#snippet, &[#(&#arguments),*]);
        #result
    })
}

/// Evaluates and converts what stood between braces.
pub fn embedded(host: &TokenStream, private: &TokenStream) -> TokenStream {
    let tokens: Vec<_> = host.clone().into_iter().collect_vec();
    let name = match &tokens[..] {
        [TokenTree::Ident(name)] => {
            let name = name.to_string();
            quote!(::core::option::Option::Some(#name))
        }
        _ => quote!(::core::option::Option::None),
    };
    // A block would drop its temporaries too early for `{name().as_str()}`.
    let expression = if has_statements(&tokens) { quote!({ #host }) } else { host.clone() };
    quote!(#private::embed(#expression, #name))
}

/// Whether `tokens` may be more than one expression. A statement ends in `;` or in a block.
fn has_statements(tokens: &[TokenTree]) -> bool {
    let is_semicolon = |token: &_| matches!(token, TokenTree::Punct(mark) if mark.as_char() == ';');
    let keywords = ["for", "while", "loop", "if", "match", "unsafe", "fn", "struct", "enum"];
    tokens.iter().any(is_semicolon)
        || matches!(tokens, [TokenTree::Ident(first), ..] if keywords.iter().any(|word| first == word))
}

/// The errors, in an expression of the right type so that no others follow from them.
pub fn stub(errors: &TokenStream, private: &TokenStream) -> TokenStream {
    quote!({ #errors #private::Snippet::run(&#private::UNREADABLE, &[]) })
}
