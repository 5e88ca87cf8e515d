//! `scheme!` and `include_scheme!`.

use crate::input::{self, Form, Input};
use crate::linking::Context;
use crate::{compile, report};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use scheme_compiler::core::exports::Export;
use syn::spanned::Spanned;

pub fn inline(tokens: TokenStream, context: &Context) -> TokenStream {
    expand(tokens, Form::Inline, context).unwrap_or_else(|errors| stub(&errors, &context.private))
}

pub fn file(tokens: TokenStream, context: &Context) -> TokenStream {
    expand(tokens, Form::File, context).unwrap_or_else(|errors| stub(&errors, &context.private))
}

fn expand(tokens: TokenStream, form: Form, context: &Context) -> Result<TokenStream, TokenStream> {
    let mut input = input::parse(tokens, form)?;
    let snippet = compiled(&mut input, Vec::new(), context)?;
    Ok(invoke(&snippet, &input, &context.private))
}

/// An expression of type `&'static Snippet`, or the errors.
pub fn compiled(
    input: &mut Input,
    exports: Vec<Export>,
    context: &Context,
) -> Result<TokenStream, TokenStream> {
    let private = &context.private;
    let Some(compiled) = compile::input(input, context, |options| options.exports = exports)?
    else {
        return Ok(quote!(&#private::UNREADABLE));
    };
    // In a module of its own, the code sees none of the caller's names, and they see none of it.
    let module = compile::module(&compiled.items, private, &input.sources);
    let links = context.links(&quote!(__scheme), &TokenStream::new());
    Ok(quote!({ mod __scheme #module #links &__scheme::SNIPPET }))
}

/// Runs definitions that outlast the run, and so own what is in their braces.
pub fn run_lasting(snippet: &TokenStream, input: &Input, private: &TokenStream) -> TokenStream {
    let hosts = input.hosts.iter().map(|host| {
        // So that a loan is refused at its own braces.
        let at = Span::call_site().located_at(host.span());
        let private = report::respanned(private, |_| at);
        let (prepared, name) =
            (embedded(host, &private), Ident::new("prepared", Span::mixed_site().located_at(at)));
        quote!(match #prepared { #name => #private::Lasting::lasting(#name)? })
    });
    quote!(#private::Snippet::run(#snippet, &[#(#hosts),*]))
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
fn embedded(host: &TokenStream, private: &TokenStream) -> TokenStream {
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
